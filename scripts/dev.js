// `npm run dev`: the window with hot reload, in Electron or else in a browser.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { findDesktop } from '../bin/desktop.js';
import { ROOT } from '../bin/runtime.js';
import { node, tool } from './tools.js';

const found = process.argv.includes('--browser') ? null : await findDesktop({ retry: false });

if (found && 'binary' in found) {
  // What this leaves in out/ is no whole build.
  rmSync(join(ROOT, 'out/.sources'), { force: true });
  process.env.VOLBENCH_DEV = '1';
  delete process.env.ELECTRON_RUN_AS_NODE;
  await tool('electron-vite', 'electron-vite', ['dev', '--watch']);
} else {
  if (found) console.error(`${found.obstacle}, so the workbench is served to your browser instead.`);
  await node(['scripts/dev-server.ts']);
}
