import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { InputError } from '../../core/errors.ts';
import { CONTENT_SECURITY_POLICY } from '../../engine/runtime/transport/policy.ts';
import { isRequest } from '../../engine/runtime/transport/request.ts';
import type { Supervisor } from '../../engine/runtime/transport/supervisor.ts';
import { decode, encode, SOCKET_PATH } from '../../engine/runtime/transport/wire.ts';
import { admittedPath } from './access.ts';
import type { Asset } from './assets.ts';

/** Tried first, since a browser keeps the page's settings by port. */
const USUAL_PORT = 8652;
const MAX_MESSAGE_BYTES = 2 ** 30;
const INVALID_DATA = 1007;

const HEADERS = {
  'Content-Security-Policy': `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const newToken = (): string => randomBytes(18).toString('hex');

export interface WorkbenchServer {
  url: string;
  /** An address that leads to `url` once. It is fit for a command line, which other users can read. */
  invite(): string;
  close(): void;
}

/** Serves the page, and its socket to the engine, on loopback. */
export async function startServer(
  supervisor: Pick<Supervisor, 'connect'>,
  assets: Map<string, Asset>,
  port?: number,
): Promise<WorkbenchServer> {
  const token = newToken();
  let invitation: string | null = null;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer((request, response) => {
    if (invitation && admittedPath(request, invitation) === '') {
      invitation = null;
      return response.writeHead(303, { ...HEADERS, Location: `/${token}/` }).end();
    }
    const path = admittedPath(request, token);
    if (path === null) return refuse(response, 403, 'Open the whole address that "volbench serve" printed.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Only GET is served.');
    const asset = assets.get(path);
    if (!asset) return refuse(response, 404, 'There is no such file.');
    response.writeHead(200, { ...HEADERS, 'Content-Type': asset.type, 'Content-Length': asset.bytes.length });
    response.end(asset.bytes);
  });
  server.on('upgrade', (request, socket, head) => {
    if (request.headers.origin !== undefined && admittedPath(request, token) === SOCKET_PATH) {
      sockets.handleUpgrade(request, socket, head, (page) => link(page, supervisor));
    } else {
      socket.on('error', () => socket.destroy());
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
    }
  });

  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0));
  else await listen(server, port);

  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/${token}/`,
    invite: () => {
      invitation = newToken();
      return `${origin}/${invitation}/`;
    },
    close: () => {
      for (const page of sockets.clients) page.terminate();
      server.close().closeAllConnections();
    },
  };
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    throw new InputError(`Port ${port} is ${code === 'EACCES' ? 'reserved' : 'in use'}: choose another with --port.`);
  }
}

function link(page: WebSocket, supervisor: Pick<Supervisor, 'connect'>): void {
  const session = supervisor.connect((message) => page.send(encode(message)));
  page.on('close', () => session.close());
  page.on('error', () => page.terminate());
  page.on('message', (bytes: Buffer) => {
    const request = decodeOrNull(bytes);
    if (isRequest(request)) session.send(request);
    else page.close(INVALID_DATA);
  });
}

function decodeOrNull(bytes: Buffer): unknown {
  try {
    return decode(bytes);
  } catch {
    return null;
  }
}
