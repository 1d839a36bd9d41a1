import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/built.ts';

// Like npm, it takes a package whose manifest is there for a whole one.
const NPM = `
  import fs from 'node:fs';
  fs.appendFileSync('calls', '.');
  if (process.env.FAULT === 'offline') process.exit(1);
  for (const folder of Object.keys(JSON.parse(fs.readFileSync('package-lock.json')).packages)) {
    if (fs.existsSync(folder + '/package.json')) continue;
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(folder + '/package.json', '{"version":"1"}');
    fs.writeFileSync(folder + '/binary', 'half');
    if (process.env.FAULT === 'killed') process.kill(process.pid, 'SIGKILL');
    await new Promise((resolve) => setTimeout(resolve, process.env.PAUSE_MS ?? 0));
    fs.writeFileSync(folder + '/binary', 'whole');
  }`;

function clone() {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  for (const name of ['bin', 'scripts']) cpSync(join(ROOT, name), path(name), { recursive: true });
  writeFileSync(path('package.json'), '{"type":"module"}');
  writeFileSync(path('npm-cli.js'), NPM);
  const lock = (...names: string[]) => {
    const packages = Object.fromEntries(names.map((name) => [`node_modules/${name}`, { version: '1' }]));
    writeFileSync(path('package-lock.json'), JSON.stringify({ packages }));
  };
  lock('a');
  const args = ['--input-type=module', '--eval', "await (await import('./scripts/install.js')).install()"];
  const npm = { npm_execpath: path('npm-cli.js'), npm_node_execpath: process.execPath };
  const install = (env = {}) =>
    new Promise((resolve) => {
      execFile(process.execPath, args, { cwd: folder, env: { ...npm, ...env } }, (error) => resolve(!error));
    });
  return { path, lock, install, read: (name: string) => readFileSync(path(name), 'utf8') };
}

test('an interrupted install starts clean, and a finished one is left alone', async () => {
  const { install, read } = clone();
  expect(await install({ FAULT: 'killed' })).toBe(false);
  expect(read('node_modules/a/binary')).toBe('half');
  expect([await install(), await install()]).toEqual([true, true]);
  expect([read('node_modules/a/binary'), read('calls')]).toEqual(['whole', '..']);
});

test('a new package is added to what is there, also after a try without the network', async () => {
  const { install, lock, path, read } = clone();
  await install();
  writeFileSync(path('node_modules/a/binary'), 'kept');
  lock('a', 'b');
  expect([await install({ FAULT: 'offline' }), await install()]).toEqual([false, true]);
  expect([read('node_modules/a/binary'), read('node_modules/b/binary')]).toEqual(['kept', 'whole']);
});

test('an interrupted addition starts clean too', async () => {
  const { install, lock, read } = clone();
  await install();
  lock('a', 'b');
  await install({ FAULT: 'killed' });
  await install();
  expect(read('node_modules/b/binary')).toBe('whole');
});

test('an install that the user finished with npm itself is kept', async () => {
  const { install, path } = clone();
  mkdirSync(path('node_modules/a'), { recursive: true });
  writeFileSync(path('node_modules/a/package.json'), '{"version":"1"}');
  writeFileSync(path('node_modules/.package-lock.json'), '{}');
  expect(await install()).toBe(true);
  expect(existsSync(path('calls'))).toBe(false);
});

test('a second script waits for the install under way', async () => {
  const { install, path, read } = clone();
  const first = install({ PAUSE_MS: '800' });
  await expect.poll(() => existsSync(path('calls'))).toBe(true);
  expect(await install()).toBe(true);
  expect([read('node_modules/a/binary'), read('calls'), await first]).toEqual(['whole', '.', true]);
});
