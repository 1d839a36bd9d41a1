import { fork } from 'node:child_process';
import { extname, join } from 'node:path';
import type { SpawnEngine } from '../../engine/runtime/transport/supervisor.ts';

export const spawnEngine: SpawnEngine = ({ onMessage, onExit }) => {
  const child = fork(join(import.meta.dirname, `engine-process${extname(import.meta.filename)}`), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('message', onMessage).on('exit', onExit).on('error', onExit);
  return {
    // A send fails only to a dead child, which `exit` reports.
    post: (message) => child.send(message, () => {}),
    kill: () => child.kill('SIGKILL'),
  };
};
