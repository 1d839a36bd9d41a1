import { createEngine } from '../../engine.ts';
import { hostEngine } from '../host.ts';
import type { Reply, Request } from '../protocol.ts';

export type ToChild = Request | { type: 'start'; portfolioPath: string | undefined } | { type: 'stop' };
export type FromChild = Reply | { type: 'ready' };

/** The engine's side of the supervisor. Gives the function that takes the parent's messages. */
export function runEngineChild(post: (message: FromChild) => void): (message: ToChild) => void {
  let receive = (_request: Request): void => {};
  let stop = async (): Promise<void> => {};

  return (message) => {
    if (message.type === 'start') {
      const engine = createEngine({ portfolioPath: message.portfolioPath });
      const host = hostEngine(engine, post);
      receive = (request) => host.receive(request);
      stop = async () => {
        host.dispose();
        await engine.close();
      };
      post({ type: 'ready' });
    } else if (message.type === 'stop') {
      void stop().finally(() => process.exit(0));
    } else {
      receive(message);
    }
  };
}
