import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import type { Failure } from '../../engine/runtime/protocol.ts';
import { Supervisor } from '../../engine/runtime/transport/supervisor.ts';
import { loadAssets } from './assets.ts';
import { openInBrowser } from './open-browser.ts';
import { startServer } from './server.ts';
import { spawnEngine } from './spawn-engine.ts';

export interface ServeOptions {
  db?: string;
  port?: number;
  open?: boolean;
}

/** Serves the workbench until the process is told to stop. */
export async function serve({ db, port, open }: ServeOptions, onListening: (url: string) => void): Promise<void> {
  const pageFolder = join(import.meta.dirname, '../renderer');
  if (!existsSync(pageFolder)) throw new InputError('Only the built program can serve: use "npm start -- serve".');

  const stopped = new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  });
  const supervisor = new Supervisor(spawnEngine, db === undefined ? undefined : resolve(db));
  try {
    // Without --db, the page itself says what is wrong, and offers another portfolio.
    const failure = db === undefined ? null : await tryPortfolio(supervisor);
    if (failure) throw failure.kind === 'input' ? new InputError(failure.message) : new Error(failure.message);
    const server = await startServer(supervisor, loadAssets(pageFolder), port);
    onListening(server.url);
    if (open) openInBrowser(server.invite());
    await stopped;
    server.close();
  } finally {
    await supervisor.stop();
  }
}

function tryPortfolio(supervisor: Supervisor): Promise<Failure | null> {
  return new Promise((settle) => {
    const session = supervisor.connect((message) => {
      if (message.type !== 'result' && message.type !== 'failure') return;
      session.close();
      settle(message.type === 'failure' ? message.failure : null);
    });
    session.send({ type: 'call', id: 1, route: 'portfolio.info', input: null });
  });
}
