import { join } from 'node:path';
import { utilityProcess } from 'electron';
import type { SpawnEngine } from '../engine/runtime/transport/supervisor.ts';

/** Works only once the app is ready. */
export const spawnEngine: SpawnEngine = ({ onMessage, onExit }) => {
  // An installed app runs the engine from plain files, since threads and native modules cannot rely on the archive.
  const folder = import.meta.dirname.replace(/app\.asar(?=[\\/]out[\\/]main$)/, 'app.asar.unpacked');
  const child = utilityProcess.fork(join(folder, 'utility.js'), [], { serviceName: 'Volbench engine' });
  child.on('message', onMessage);
  child.on('exit', onExit);
  // `exit` follows a fatal error, but an `error` that nobody hears would be thrown in main.
  child.on('error', (type, location) => console.error(`The engine failed: ${type} in ${location}`));
  return { post: (message) => child.postMessage(message), kill: () => child.kill() };
};
