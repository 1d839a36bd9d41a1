import type { Bridge, Reply, Request, ShellEvent } from '../../engine/runtime/protocol.ts';
import { decode, encode, SOCKET_PATH } from '../../engine/runtime/transport/wire.ts';

type Message = Reply | ShellEvent;

const FIRST_RETRY_MS = 250;
const SLOWEST_RETRY_MS = 5000;
/** A browser may read a download's address well after the click. */
const DOWNLOAD_LIFE_MS = 60_000;

const LINK_LOST = {
  kind: 'engine-down',
  message: 'The link to "volbench serve" is lost. If you started it again, open the address that it printed.',
} as const;

export function connectToServer(): Bridge {
  const address = new URL(SOCKET_PATH, location.href).href.replace(/^http/, 'ws');
  const listeners = new Set<(message: Message) => void>();
  const pending = new Set<number>();
  const unsent: Request[] = [];
  let lost = false;
  let retryMs = FIRST_RETRY_MS;
  let socket = open();

  function emit(message: Message): void {
    if (message.type === 'result' || message.type === 'failure') pending.delete(message.id);
    for (const listener of [...listeners]) listener(message);
  }

  function open(): WebSocket {
    const next = new WebSocket(address);
    next.binaryType = 'arraybuffer';
    next.onmessage = (event: MessageEvent<ArrayBuffer>) => emit(decode(event.data) as Message);
    next.onopen = () => {
      retryMs = FIRST_RETRY_MS;
      for (const request of unsent.splice(0)) next.send(encode(request));
      if (lost) emit({ type: 'engine', state: 'up' });
      lost = false;
    };
    next.onclose = () => {
      setTimeout(() => {
        socket = open();
      }, retryMs);
      retryMs = Math.min(2 * retryMs, SLOWEST_RETRY_MS);
      const failed = [...pending];
      unsent.length = 0;
      if (!lost) emit({ type: 'engine', state: 'down' });
      lost = true;
      for (const id of failed) emit({ type: 'failure', id, failure: LINK_LOST });
    };
    return next;
  }

  return {
    // A request made while the link is down waits for the next attempt, and fails with it.
    send(request) {
      if (socket.readyState === WebSocket.OPEN) socket.send(encode(request));
      else unsent.push(request);
      if (request.type === 'call') pending.add(request.id);
    },
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    async saveFile(name, bytes) {
      const link = document.createElement('a');
      link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
      link.download = name;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
      return true;
    },
  };
}
