import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { childPids, isRunning, scratchFolder, startServing } from '../support/built.ts';
import { stage } from './stage.ts';

test('an unbuilt checkout says what to run', () => {
  const { folder, run } = stage();
  rmSync(join(folder, 'out'), { recursive: true });
  expect(run(['list'])).toMatchObject({ status: 2, stderr: expect.stringMatching(/^[^\n]*npm run build[^\n]*\n$/) });
});

describe.runIf(process.platform === 'linux')('on an old Node', () => {
  const fetcher = (name: string, folder: string) =>
    `#!/bin/sh\necho "${name} $*" >> "$CALLS"\n/bin/mkdir -p "${folder}" && /bin/ln -s "${process.execPath}" "${folder}/node"`;
  const MICROMAMBA = fetcher('micromamba', '$5/bin').replace('\n', '\n[ "$1" = --version ] && exit\n');
  const NPM = fetcher('npm', `node_modules/node-linux-${process.arch}/bin`);
  const OFFLINE = '#!/bin/sh\n[ "$1" = --version ]';

  function onOldNode(programs: Record<string, string> = { npm: NPM }) {
    const app = stage({
      'old.js':
        "if (!process.env.VOLBENCH_LAUNCHER) Object.defineProperty(process.versions, 'node', { value: '20.0.0' });",
      ...Object.fromEntries(Object.entries(programs).map(([name, text]) => [`path/${name}`, text])),
    });
    const env = {
      NODE_OPTIONS: `--import=${pathToFileURL(join(app.folder, 'old.js'))}`,
      PATH: join(app.folder, 'path'),
      VOLBENCH_CACHE: app.cache,
      CALLS: join(app.folder, 'calls'),
    };
    return { ...app, env, calls: () => readFileSync(env.CALLS, 'utf8') };
  }

  test.each([
    [
      'conda-forge where there is micromamba',
      { micromamba: MICROMAMBA, npm: NPM },
      /^micromamba .*conda-forge nodejs=24\n$/,
    ],
    ['npm where there is none', { npm: NPM }, /^npm install .*\n$/],
    ['npm where micromamba fails', { micromamba: OFFLINE, npm: NPM }, /^npm install .*\n$/],
  ])('it fetches Node 24 once, from %s', (_, programs, call) => {
    const { run, env, calls } = onOldNode(programs);
    expect(run(['list'], env)).toMatchObject({ status: 0, stderr: expect.stringContaining('Fetching it') });
    expect(run(['list'], env)).toMatchObject({ status: 0, stderr: '' });
    expect(run(['list'], { ...env, VOLBENCH_CACHE: scratchFolder() })).toMatchObject({ status: 0, stderr: '' });
    expect(calls()).toMatch(call);
  });

  test('it fetches again when the cache has been emptied', () => {
    const { run, env, calls, cache } = onOldNode();
    run(['list'], env);
    rmSync(cache, { recursive: true });
    expect(run(['list'], env).status).toBe(0);
    expect(calls().match(/^npm/gm)).toHaveLength(2);
  });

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

  test('where none can be fetched, it says so and leaves nothing behind', () => {
    const { run, env, cache } = onOldNode({ npm: OFFLINE });
    expect(run(['list'], env)).toMatchObject({ status: 2, stderr: expect.stringMatching(/could not be fetched.*\n$/) });
    expect(readdirSync(cache)).toEqual([]);
  });
});
