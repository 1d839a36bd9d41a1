import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, symlinkSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/built.ts';
import { stage } from './stage.ts';

const DISPLAY = { DISPLAY: ':0', ELECTRON_RUN_AS_NODE: '1' };
const SERVED = 'so the workbench is served to your browser instead.\n';
const OPENS = 'echo "$ELECTRON_RUN_AS_NODE$*"';
const FETCHES = "require('fs').writeFileSync(__dirname + '/path.txt', 'electron')";
const FAILS = "require('fs').appendFileSync(__dirname + '/tries', '.'); throw new Error('The disk is full')";

const withElectron = (installer: string, app: string) =>
  stage({
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/install.js': installer,
    'node_modules/electron/dist/electron': `#!/bin/sh\n${app}`,
  });

describe.runIf(process.platform === 'linux')('with no command', () => {
  test.each([[['--db', 'a.volbench']], [['a.volbench']]])('%j opens the desktop app', (args) => {
    const { folder, run } = withElectron(FETCHES, OPENS);
    expect(run(args, DISPLAY)).toMatchObject({ status: 0, stdout: `${folder} --db=a.volbench\n` });
  });

  test.each([
    ['There is no display for the desktop app', FETCHES, OPENS, { DISPLAY: '', WAYLAND_DISPLAY: '' }],
    ["Electron's binary could not be fetched (The disk is full)", FAILS, OPENS, DISPLAY],
    ['Electron could not start', FETCHES, 'exit 1', DISPLAY],
    ["Electron's sandbox does not run as root", FETCHES, 'echo Running as root without >&2; exit 1', DISPLAY],
  ])('it opens the browser instead, and says: %s', (cause, installer, app, env) => {
    const { stdout, stderr } = withElectron(installer, app).run(['--db', 'a.volbench'], env);
    expect(stderr).toContain(`${cause}, ${SERVED}`);
    expect(JSON.parse(stdout).args).toEqual(['serve', '--open', '--db=a.volbench']);
  });

  test.each([[[]], [['--smoke']]])('%j gives the remedy for a blocked sandbox, and leaves it on', (args) => {
    const { folder, run } = withElectron(FETCHES, 'echo "FATAL: The SUID sandbox helper binary" >&2; kill -TRAP $$');
    const { stderr } = run(args, DISPLAY);
    expect(stderr).toContain(`sudo chmod 4755 '${folder}/node_modules/electron/dist/chrome-sandbox'`);
    expect(stderr).toContain('AppArmor');
    expect(stderr.match(/FATAL/g)).toHaveLength(1);
  });

  test('a failed download waits a day, or for --smoke', () => {
    const { folder, cache, run } = withElectron(FAILS, OPENS);
    const triesAfter = (args: string[]) => {
      expect(run(args, DISPLAY).stderr).toContain('The disk is full');
      return readFileSync(join(folder, 'node_modules/electron/tries')).length;
    };
    expect([triesAfter([]), triesAfter([]), triesAfter(['--smoke'])]).toEqual([1, 1, 2]);
    utimesSync(join(cache, 'electron-failure'), 0, 0);
    expect(triesAfter([])).toBe(3);
  });

  test("--smoke gives Electron's verdict, and never passes without Electron", () => {
    const statusOf = (installer, app) => withElectron(installer, app).run(['--smoke'], DISPLAY).status;
    expect([statusOf(FETCHES, OPENS), statusOf(FETCHES, 'exit 1'), statusOf(FAILS, OPENS)]).toEqual([0, 1, 2]);
  });

  test("Electron's real installer goes through the proxy, and shows its progress and its complaint", async () => {
    const tunnels = [];
    const server = createServer((_, response) => response.end(Buffer.alloc(21e6))).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const { port } = server.address();
    server.on('connect', (request, socket) => {
      tunnels.push(request.url);
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.on('error', () => {});
      socket.pipe(connect(port, '127.0.0.1')).pipe(socket);
    });

    const { folder, launcher, cache } = stage();
    cpSync(join(ROOT, 'node_modules/electron'), join(folder, 'node_modules/electron'), {
      recursive: true,
      filter: (path) => !/electron[\\/](dist|path\.txt)$/.test(path),
    });
    symlinkSync(join(ROOT, 'node_modules/@electron'), join(folder, 'node_modules/@electron'));
    const address = `http://127.0.0.1:${port}`;
    const env = {
      ...DISPLAY,
      HOME: folder,
      VOLBENCH_CACHE: cache,
      ELECTRON_MIRROR: `${address}/`,
      http_proxy: address,
    };
    const { stderr } = await promisify(execFile)(process.execPath, [launcher], { env });
    expect(tunnels).toEqual([`127.0.0.1:${port}`]);
    expect(stderr).toMatch(/^Fetching Electron from .*\n {2}10 of 21 MB\n {2}20 of 21 MB\n.*checksum.*browser instead/);
  });
});
