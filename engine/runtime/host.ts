import { failureOf } from './failure.ts';
import type { Caller, InputOf, Reply, Request, RouteName } from './protocol.ts';

export interface Host {
  receive(request: Request): void;
  /** Cancels this client's calls and posts nothing more. The engine stays open. */
  dispose(): void;
}

/** Serves an engine to one client, over any transport. */
export function hostEngine(engine: Caller, post: (reply: Reply) => void): Host {
  const underWay = new Map<number, AbortController>();
  let disposed = false;

  function reply(message: Reply): void {
    if (!disposed) post(message);
  }

  async function answer(id: number, route: RouteName, input: unknown): Promise<void> {
    const controller = new AbortController();
    underWay.set(id, controller);
    try {
      const output = await engine.call(route, input as InputOf<RouteName>, {
        signal: controller.signal,
        onProgress: (progress) => reply({ type: 'progress', id, progress }),
      });
      reply({ type: 'result', id, output });
    } catch (error) {
      reply({ type: 'failure', id, failure: failureOf(error) });
    } finally {
      // A reloaded window numbers its calls from the start again.
      if (underWay.get(id) === controller) underWay.delete(id);
    }
  }

  return {
    receive(request) {
      if (disposed) return;
      if (request?.type === 'cancel') underWay.get(request.id)?.abort();
      else if (request?.type === 'call') void answer(request.id, request.route, request.input);
    },
    dispose() {
      disposed = true;
      for (const controller of underWay.values()) controller.abort();
    },
  };
}
