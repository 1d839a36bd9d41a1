// `npm run dev` in a browser: Vite serves the window, and the engine runs from its sources.
import { Console } from 'node:console';
import { join, relative, sep } from 'node:path';
import react from '@vitejs/plugin-react';
import { createLogger, createServer } from 'vite';
import { ROOT } from '../bin/runtime.js';
import { openInBrowser } from '../cli/serve/open-browser.ts';
import { startServer } from '../cli/serve/server.ts';
import { spawnEngine } from '../cli/serve/spawn-engine.ts';
import { type EngineProcess, Supervisor } from '../engine/runtime/transport/supervisor.ts';
import { SOCKET_PATH } from '../engine/runtime/transport/wire.ts';
import { SOURCE_FOLDERS } from './build.js';

const ENGINE_FOLDERS = SOURCE_FOLDERS.filter((folder) => !['cli', 'electron', 'renderer'].includes(folder));

let engine: EngineProcess | undefined;
let isStale = false;
const supervisor = new Supervisor((events) => {
  isStale = false;
  engine = spawnEngine(events);
  return engine;
});
const { origin, pathname: base } = new URL((await startServer(supervisor, new Map(), 0)).url);

const vite = await createServer({
  configFile: false,
  root: join(ROOT, 'renderer'),
  base,
  plugins: [react()],
  // stdout is for the address.
  customLogger: createLogger('info', { console: new Console(process.stderr), allowClearScreen: false }),
  server: {
    host: '127.0.0.1',
    cors: false,
    // The engine's server admits only its own Host and Origin. The token in `base` still keeps other sites out.
    proxy: { [base + SOCKET_PATH]: { target: origin, ws: true, changeOrigin: true, rewriteWsOrigin: true } },
  },
});

vite.watcher.add(ENGINE_FOLDERS.map((folder) => join(ROOT, folder))).on('change', (path) => {
  if (isStale || !ENGINE_FOLDERS.includes(relative(ROOT, path).split(sep)[0])) return;
  isStale = true;
  console.error(`${relative(ROOT, path)} changed: restarting the engine.`);
  engine?.post({ type: 'stop' });
});
supervisor.connect((message) => {
  if (message.type === 'engine' && message.state === 'up') vite.ws.send({ type: 'full-reload' });
});

const url = (await vite.listen()).resolvedUrls?.local[0] ?? '';
console.log(url);
openInBrowser(url);
