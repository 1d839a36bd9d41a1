import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { emitter, strict } from './strict.ts';
import { fakeWindow } from './window.ts';

const PARENT_PORT = pathToFileURL(join(import.meta.dirname, 'parent-port.ts')).href;

/** The part of Electron that main uses, with the rules that its documentation states. Anything else throws. */
export function fakeElectron(browser, { firstInstance = true } = {}) {
  const ready = Promise.withResolvers();
  const exited = Promise.withResolvers();
  const seen = { windows: [], engines: [], menu: [], popups: [], paths: {}, workerAnswered: false };
  let isReady = false;
  const afterReady = (what) => assert(isReady, `${what} cannot be used before the app is ready.`);

  const app = strict('app', {
    ...emitter('second-instance', 'open-file', 'will-quit', 'window-all-closed'),
    whenReady: () => ready.promise,
    requestSingleInstanceLock(data) {
      seen.lockData = JSON.parse(JSON.stringify(data));
      return firstInstance;
    },
    getVersion: () => '0.0.0',
    setAboutPanelOptions() {},
    setPath(name, path) {
      assert(!isReady && existsSync(path), 'setPath needs an existing folder, before the app is ready.');
      seen.paths[name] = path;
    },
    async quit() {
      await Promise.all(seen.windows.map((window) => window.close()));
      if (app.attempt('will-quit')) exited.resolve(0);
    },
    exit: exited.resolve,
  });

  const defaultSession = strict('session', {
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setPermissionRequestHandler: vi.fn(),
    webRequest: strict('webRequest', { onBeforeRequest: vi.fn() }),
  });

  function forkUtility(path, args) {
    afterReady('utilityProcess');
    const child = fork(path, args, { execArgv: ['--import', PARENT_PORT], serialization: 'advanced' });
    const utility = strict('UtilityProcess', {
      ...emitter('message', 'exit', 'error'),
      postMessage: (message) => void child.send(message, () => {}),
      kill: () => child.kill(),
    });
    child.on('message', ({ data, workerAnswered }) => {
      if (workerAnswered) seen.workerAnswered = true;
      else utility.emit('message', data);
    });
    child.on('exit', (code) => utility.emit('exit', code));
    seen.engines.push(child);
    return utility;
  }

  const module = {
    app,
    BrowserWindow: new Proxy(Object, {
      construct(_, [options]) {
        afterReady('BrowserWindow');
        seen.windows.push(fakeWindow(options, browser));
        return seen.windows.at(-1).window;
      },
    }),
    Menu: strict('Menu', {
      buildFromTemplate: (template) => Object.assign([...template], { popup: () => seen.popups.push(template) }),
      setApplicationMenu: (menu) => (seen.menu = menu),
    }),
    dialog: strict('dialog', {
      showSaveDialog: vi.fn(),
      showOpenDialog: vi.fn(),
      showMessageBox: vi.fn(),
      showErrorBox: (_title, cause) => exited.reject(new Error(cause)),
    }),
    session: strict('session', {
      get defaultSession() {
        afterReady('session');
        return defaultSession;
      },
    }),
    utilityProcess: strict('utilityProcess', { fork: forkUtility }),
  };

  /** Runs the built main bundle. As in Electron, `ready` comes only after it has been evaluated. */
  async function launch(folder: string, args: string[], beforeReady?: () => void) {
    vi.resetModules();
    vi.doMock('electron', () => module);
    const { argv } = process;
    process.argv = ['electron', folder, '--some-chromium-switch', ...args];
    await import(join(folder, 'out/main/electron.js')).finally(() => {
      process.argv = argv;
    });
    beforeReady?.();
    isReady = true;
    ready.resolve();
  }

  return { ...module, seen, launch, exited: exited.promise };
}
