import type { Bridge } from '../../engine/runtime/protocol.ts';
import { connectToServer } from './socket.ts';

declare global {
  interface Window {
    /** Set by Electron's preload, or by the first `connect()` in a browser. */
    volbench?: Bridge;
  }
}

/** The page's one bridge: the desktop app's, or else a link to the server that sent the page. */
export function connect(): Bridge {
  window.volbench ??= connectToServer();
  return window.volbench;
}
