import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, Reply, ShellEvent } from '../engine/runtime/protocol.ts';
import { CHANNELS } from './channels.ts';

const bridge: Bridge = {
  send: (request) => ipcRenderer.send(CHANNELS.request, request),
  listen(listener) {
    // The event would hand the page `ipcRenderer` itself.
    const pass = (_event: unknown, message: Reply | ShellEvent): void => listener(message);
    ipcRenderer.on(CHANNELS.message, pass);
    return () => {
      ipcRenderer.off(CHANNELS.message, pass);
    };
  },
  saveFile: (name, bytes) => ipcRenderer.invoke(CHANNELS.saveFile, name, bytes),
  choosePortfolio: (purpose) => ipcRenderer.invoke(CHANNELS.choosePortfolio, purpose),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('volbench', bridge);
