import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { childPids, isRunning, ROOT, scratchFolder, startServing } from '../support/built.ts';

// Answers as the command line would, so that these tests see the launcher alone.
const ECHO = `
  if (process.argv[2] === 'wait') process.on('SIGTERM', () => process.exit(42)), setInterval(() => {}, 1000);
  console.log(JSON.stringify({ args: process.argv.slice(2), node: process.versions.node }));
  if (process.argv[2] === 'refuse') process.exitCode = 2;`;

/** The launcher in a package of its own, with the given further files. */
function stage(files: Record<string, string> = {}) {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'bin'), join(folder, 'bin'), { recursive: true });
  for (const [name, text] of Object.entries({
    'package.json': '{"type":"module"}',
    'out/main/cli.js': ECHO,
    ...files,
  })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
  const launcher = join(folder, 'bin/volbench.js');
  const run = (args: string[], env = {}) =>
    spawnSync(process.execPath, [launcher, ...args], { encoding: 'utf8', env: { ...process.env, ...env } });
  return { folder, launcher, run };
}

test('an unbuilt checkout says what to run', () => {
  const { folder, run } = stage();
  rmSync(join(folder, 'out'), { recursive: true });
  expect(run(['list'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^[^\n]*npm run build[^\n]*\n$/) });
});

describe.runIf(process.platform === 'linux')('on an old Node', () => {
  function onOldNode({ withCopy = true } = {}) {
    const name = `node_modules/node-linux-${process.arch}`;
    const app = stage({
      'old.js':
        "if (!process.env.VOLBENCH_LAUNCHER) Object.defineProperty(process.versions, 'node', { value: '20.0.0' });",
      ...(withCopy && { [`${name}/package.json`]: '{}' }),
    });
    if (withCopy) symlinkSync(dirname(process.execPath), join(app.folder, name, 'bin'));
    return { ...app, env: { NODE_OPTIONS: `--import=${pathToFileURL(join(app.folder, 'old.js'))}` } };
  }

  test('it switches to its own, and passes on arguments and the exit code', () => {
    const { run, env } = onOldNode();
    const { status, stdout } = run(['refuse', 'a b', '--json'], env);
    expect(JSON.parse(stdout)).toEqual({ args: ['refuse', 'a b', '--json'], node: process.versions.node });
    expect(status).toBe(2);
  });

  test('a signal reaches the command', async () => {
    const { launcher, env } = onOldNode();
    const waiting = await startServing(process.execPath, [launcher, 'wait'], env);
    expect(await waiting.stop('SIGTERM')).toEqual([42, null]);
  });

  test('killing the launcher ends the command', async () => {
    const { launcher, env } = onOldNode();
    const waiting = await startServing(process.execPath, [launcher, 'wait'], env);
    const [command] = childPids(waiting.pid);
    expect(isRunning(command)).toBe(true);
    await waiting.stop('SIGKILL');
    await expect.poll(() => isRunning(command)).toBe(false);
  });

  test('without its own, it says so and does not crash', () => {
    const { run, env } = onOldNode({ withCopy: false });
    expect(run(['list'], env)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^Volbench needs Node 24.*\n$/),
    });
  });
});

describe.runIf(process.platform === 'linux')('with no command', () => {
  const DISPLAY = { DISPLAY: ':0', ELECTRON_RUN_AS_NODE: '1' };
  const withElectron = (installerCode: number, appCode: number) =>
    stage({
      'node_modules/electron/package.json': '{}',
      'node_modules/electron/install.js': `console.error('noise'); process.exit(${installerCode});`,
      'node_modules/electron/path.txt': 'electron',
      'node_modules/electron/dist/electron': `#!/bin/sh\n[ ${appCode} = 0 ] && echo "$ELECTRON_RUN_AS_NODE$*"\nexit ${appCode}`,
    });

  test('it opens the desktop app', () => {
    const { folder, run } = withElectron(0, 0);
    expect(run(['--db', 'a.volbench'], DISPLAY)).toMatchObject({ status: 0, stdout: `${folder}/ --db=a.volbench\n` });
  });

  test.each([
    ['There is no display for the desktop app', 0, 0, { DISPLAY: '', WAYLAND_DISPLAY: '' }],
    ["Electron's binary could not be fetched", 1, 0, DISPLAY],
    ['Electron could not start', 0, 1, DISPLAY],
  ])('it serves instead, and says: %s', (cause, installerCode, appCode, env) => {
    const { stdout, stderr } = withElectron(installerCode, appCode).run(['--db', 'a.volbench'], env);
    expect(stderr).toBe(`${cause}, so the workbench is served to your browser instead.\n`);
    expect(JSON.parse(stdout).args).toEqual(['serve', '--db=a.volbench']);
  });

  test("--smoke gives Electron's verdict, and never passes without Electron", () => {
    const statusOf = (installerCode, appCode) => withElectron(installerCode, appCode).run(['--smoke'], DISPLAY).status;
    expect([statusOf(0, 0), statusOf(0, 1), statusOf(1, 0)]).toEqual([0, 1, 2]);
  });
});
