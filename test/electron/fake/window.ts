import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { emitter, strict } from './strict.ts';

/** Runs in the page. A sandboxed preload is a plain script, whose `require` gives little but `electron`. */
function sandbox(preload) {
  const listeners = new Set();
  window.fromMain = (channel, message) => {
    for (const [name, listener] of [...listeners]) if (name === channel) listener({ sender: 'ipcRenderer' }, message);
  };
  const ipcRenderer = {
    send: (...args) => void window.toMain('send', ...args),
    invoke: (...args) => window.toMain('invoke', ...args),
    on: (...entry) => listeners.add(entry),
    off(channel, listener) {
      for (const entry of listeners) if (entry[0] === channel && entry[1] === listener) listeners.delete(entry);
    },
  };
  // Every file that a test gives the page is made in memory, and those have no path.
  const webUtils = { getPathForFile: () => '' };
  const exposeInMainWorld = (name, api) => Object.defineProperty(window, name, { value: Object.freeze(api) });
  preload((name) => {
    if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}.`);
    return { ipcRenderer, webUtils, contextBridge: { exposeInMainWorld } };
  });
}

/** A BrowserWindow whose page is real: Chromium loads it from file://, after the built preload. */
export function fakeWindow(options, browser) {
  assert(existsSync(options.icon), 'The icon is missing.');
  const preload = readFileSync(options.webPreferences.preload, 'utf8');
  const handlers = new Map();
  const state = { page: null, errors: [], shown: false, destroyed: false, openHandler: null };
  const alive =
    (method) =>
    (...args) => {
      assert(!state.destroyed, 'Object has been destroyed');
      return method(...args);
    };

  const contents = strict('webContents', {
    ...emitter('will-navigate', 'did-navigate', 'render-process-gone', 'context-menu'),
    mainFrame: {},
    ipc: strict('ipc', {
      ...emitter('volbench:request'),
      handle: (channel, handler) => handlers.set(channel, handler),
    }),
    send: alive((channel, message) => {
      // As in Electron, a message to a page that is going away is lost.
      state.page.evaluate((args) => window.fromMain(...args), [channel, structuredClone(message)]).catch(() => {});
    }),
    isDestroyed: () => state.destroyed,
    getURL: alive(() => state.page.url()),
    reload: alive(() => void state.page.reload()),
    executeJavaScript: alive((code) => state.page.evaluate(code)),
    setWindowOpenHandler: (handler) => (state.openHandler = handler),
  });

  const window = strict('BrowserWindow', {
    ...emitter('closed'),
    webContents: contents,
    async loadFile(path) {
      const page = await browser.newPage();
      state.page = page;
      page.on('console', (message) => message.type() === 'error' && state.errors.push(message.text()));
      page.on('pageerror', (error) => state.errors.push(error.message));
      await page.exposeFunction('toMain', (how, channel, ...args) => {
        const event = { senderFrame: contents.mainFrame };
        if (how === 'navigated') return contents.emit('did-navigate');
        return how === 'send' ? contents.ipc.emit(channel, event, ...args) : handlers.get(channel)(event, ...args);
      });
      await page.addInitScript(`toMain('navigated'); (${sandbox})((require) => {\n${preload}\n});`);
      await page.goto(pathToFileURL(path).href);
    },
    show: alive(() => (state.shown = true)),
    isDestroyed: () => state.destroyed,
    isMinimized: alive(() => true),
    restore: vi.fn(),
    focus: vi.fn(),
  });

  async function close() {
    if (state.destroyed) return;
    state.destroyed = true;
    window.emit('closed');
    await state.page?.close();
  }
  return Object.assign(state, { options, window, contents, close });
}
