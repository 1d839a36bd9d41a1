import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import { Supervisor } from '../engine/runtime/transport/supervisor.ts';
import { installMenus } from './menu.ts';
import { runSmokeTest } from './smoke.ts';
import { spawnEngine } from './spawn-engine.ts';
import { createWindow, showPage } from './window.ts';

// Not strict, since Chromium's own switches are among the arguments.
const { db, smoke } = parseArgs({
  args: process.argv.slice(1),
  options: { db: { type: 'string' }, smoke: { type: 'boolean' } },
  strict: false,
}).values;

async function runApp(): Promise<void> {
  await app.whenReady();
  const supervisor = new Supervisor(spawnEngine, typeof db === 'string' ? resolve(db) : undefined);
  const window = createWindow(supervisor);
  installMenus(window.webContents);
  app.setAboutPanelOptions({ applicationName: 'Volbench', applicationVersion: app.getVersion() });
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // Closing the window quits, on every system.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void supervisor.stop().then(() => app.exit(0));
  });
  await showPage(window);
}

// Electron is ready only once this module has finished, so nothing here may be awaited.
if (smoke) {
  void runSmokeTest().then((passed) => app.exit(passed ? 0 : 1));
} else if (app.requestSingleInstanceLock()) {
  runApp().catch((error: Error) => {
    dialog.showErrorBox('Volbench could not start', error.message);
    app.exit(1);
  });
} else {
  app.quit();
}
