import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { decode, encode, SOCKET_PATH } from '../../engine/runtime/transport/wire.ts';
import { ROOT, startServing } from '../support/built.ts';

test('the development server sends the page with hot reload, and links it to an engine run from the sources', async () => {
  const server = await startServing(process.execPath, [join(ROOT, 'scripts/dev-server.ts')], { BROWSER: 'true' });
  onTestFinished(() => server.stop());
  expect(await (await fetch(server.url)).text()).toContain('@react-refresh');

  const socket = new WebSocket(server.url.replace('http', 'ws') + SOCKET_PATH, { origin: new URL(server.url).origin });
  await once(socket, 'open');
  socket.send(encode({ type: 'call', id: 1, route: 'series.list', input: null }));
  expect(decode((await once(socket, 'message'))[0])).toEqual({ type: 'result', id: 1, output: [] });
  socket.close();
});
