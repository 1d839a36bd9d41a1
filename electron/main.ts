import { existsSync } from 'node:fs';
import { app, dialog } from 'electron';
import { Supervisor } from '../engine/runtime/transport/supervisor.ts';
import { readArguments } from './arguments.ts';
import { CHANNELS } from './channels.ts';
import { installMenus } from './menu.ts';
import { runSmokeTest } from './smoke.ts';
import { spawnEngine } from './spawn-engine.ts';
import { createWindow, showPage } from './window.ts';

const { smoke, portfolio } = readArguments();

async function runApp(): Promise<void> {
  let firstPortfolio = portfolio;
  let bringForward = (path?: string): void => {
    firstPortfolio = path ?? firstPortfolio;
  };
  // macOS reports a double click this way, before the app is ready if that click started it.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringForward(path);
  });
  // Electron reorders a second launch's arguments, so that launch sends the path itself.
  app.on('second-instance', (_event, _argv, _folder, data) =>
    bringForward((data as { portfolio?: string } | null)?.portfolio || undefined),
  );

  await app.whenReady();
  const supervisor = new Supervisor(spawnEngine, firstPortfolio);
  const window = createWindow(supervisor);
  const page = window.webContents;
  installMenus(page);
  app.setAboutPanelOptions({ applicationName: 'Volbench', applicationVersion: app.getVersion() });

  const pageIsListening = new Promise((resolve) => page.ipc.once(CHANNELS.request, resolve));
  bringForward = async (path) => {
    await pageIsListening;
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path) page.send(CHANNELS.message, { type: 'menu', command: existsSync(path) ? 'open' : 'new', path });
  };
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
} else if (app.requestSingleInstanceLock({ portfolio: portfolio ?? '' })) {
  runApp().catch((error: Error) => {
    dialog.showErrorBox('Volbench could not start', error.message);
    app.exit(1);
  });
} else {
  app.quit();
}
