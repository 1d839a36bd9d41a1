import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { decode, encode } from '../../engine/runtime/transport/wire.ts';
import { builtApp, childPids, isRunning, scratchFolder, startServe, startServing } from '../support/built.ts';

describe('a running server', () => {
  let server;
  let url;
  beforeAll(async () => {
    server = await startServe();
    url = new URL(server.url);
  });
  afterAll(() => server?.stop());

  async function get(path, options = {}) {
    const [response] = await once(request({ host: url.hostname, port: url.port, path, ...options }).end(), 'response');
    return response.resume();
  }
  const statusOf = async (path, options?) => (await get(path, options)).statusCode;
  const openSocket = (path, origin, headers = {}) => new WebSocket(`ws://${url.host}${path}`, { origin, headers });

  test('prints a loopback address with a token, and sends the page under a strict policy', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{36}\/$/);
    const { statusCode, headers } = await get(url.pathname);
    expect(statusCode).toBe(200);
    expect(headers['content-security-policy']).toMatch(
      /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/,
    );
  });

  test.runIf(process.platform === 'linux')('listens on 127.0.0.1 alone', () => {
    const port = Number(url.port).toString(16).toUpperCase().padStart(4, '0');
    expect(readFileSync('/proc/net/tcp', 'utf8')).toContain(`0100007F:${port} 00000000:0000 0A`);
  });

  test('refuses a request without the token, or with another Host or Origin', async () => {
    const refused = await Promise.all([
      statusOf('/'),
      statusOf('/icon.png'),
      statusOf(`/${'0'.repeat(36)}/`),
      statusOf(url.pathname, { headers: { host: `other.example:${url.port}` } }),
      statusOf(url.pathname, { headers: { origin: 'http://other.example' } }),
      statusOf(url.pathname, { headers: { origin: 'null' } }),
    ]);
    expect(refused).toEqual(Array(6).fill(403));
    expect(await statusOf(url.pathname, { headers: { host: `localhost:${url.port}` } })).toBe(200);
    expect(await statusOf(url.pathname, { method: 'POST' })).toBe(405);
  });

  test("serves the page's files and no others", async () => {
    expect(await statusOf(`${url.pathname}icon.png`)).toBe(200);
    for (const path of ['../main/cli.js', '%2e%2e/main/cli.js', '..%5cmain%5ccli.js', '%', 'assets/', '__proto__']) {
      expect(await statusOf(url.pathname + path), path).toBe(404);
    }
  });

  test('opens the socket only to its own page', async () => {
    const path = `${url.pathname}engine`;
    const attempts = [
      openSocket('/engine', url.origin),
      openSocket(path, undefined),
      openSocket(path, 'http://127.0.0.1:1'),
      openSocket(path, `http://other.example:${url.port}`, { host: `other.example:${url.port}` }),
    ];
    await Promise.all(attempts.map((socket) => expect(once(socket, 'open')).rejects.toThrow('403')));
  });

  test('drops a socket that sends nonsense, and goes on answering', async () => {
    const exchange = async (bytes, event) => {
      const socket = openSocket(`${url.pathname}engine`, url.origin);
      await once(socket, 'open');
      socket.send(bytes);
      return (await once(socket, event).finally(() => socket.close()))[0];
    };
    for (const nonsense of ['{"type":"call"}', encode(null), encode({ type: 'stop', id: 1 })]) {
      expect(await exchange(nonsense, 'close')).toBe(1007);
    }
    const reply = await exchange(encode({ type: 'call', id: 4, route: 'series.list', input: null }), 'message');
    expect(decode(reply)).toEqual({ type: 'result', id: 4, output: [] });
  });
});

describe.skipIf(process.platform === 'win32')('stopping', () => {
  test('Ctrl+C closes the portfolio and exits with 0', async () => {
    const path = join(scratchFolder(), 'closed.volbench');
    const server = await startServe(path);
    expect(await server.stop('SIGINT')).toEqual([0, null]);
    expect([existsSync(path), existsSync(`${path}-wal`), server.stderr()]).toEqual([true, false, '']);
  });

  test('a killed server leaves no engine behind', async () => {
    const server = await startServe();
    const [engine] = childPids(server.pid);
    expect(isRunning(engine)).toBe(true);
    await server.stop('SIGKILL');
    await expect.poll(() => isRunning(engine)).toBe(false);
  });
});

test('a file that is no portfolio is refused in one line', async () => {
  const path = join(scratchFolder(), 'prices.csv');
  writeFileSync(path, 'date,close\n'.repeat(100));
  await expect(startServe(path)).rejects.toThrow(/^The server ended with code 2: .*portfolio.*\n$/);
});

test('a port that is taken is refused in one line', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => other.close());
  await once(other, 'listening');
  const args = [join(await builtApp(), 'bin/volbench.js'), 'serve', '--port', String(other.address().port)];
  await expect(startServing(process.execPath, args)).rejects.toThrow(/code 2: .*Port \d+ is in use.*\n$/);
});

test.skipIf(process.platform === 'win32')('--open gives the browser an address that works once', async () => {
  const browser = join(scratchFolder(), 'browser');
  writeFileSync(browser, '#!/bin/sh\necho "$1" > "$0.part" && mv "$0.part" "$0.url"', { mode: 0o755 });
  const args = [join(await builtApp(), 'bin/volbench.js'), 'serve', '--open', '--port', '0'];
  const server = await startServing(process.execPath, args, { BROWSER: browser });
  onTestFinished(() => server.stop());
  await expect.poll(() => existsSync(`${browser}.url`)).toBe(true);
  const invitation = readFileSync(`${browser}.url`, 'utf8').trim();
  expect(await fetch(invitation)).toMatchObject({ status: 200, url: server.url });
  expect((await fetch(invitation)).status).toBe(403);
});
