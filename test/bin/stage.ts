import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, scratchFolder } from '../support/built.ts';

// Answers as the command line would, so that these tests see the launcher alone.
const ECHO = `
  if (process.argv[2] === 'wait') process.on('SIGTERM', () => process.exit(42)), setInterval(() => {}, 1000);
  console.log(JSON.stringify({ args: process.argv.slice(2), node: process.versions.node }));
  if (process.argv[2] === 'refuse') process.exitCode = 2;`;

/** The launcher in a package of its own, with the given further files. */
export function stage(files: Record<string, string> = {}) {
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
  const cache = join(folder, 'cache');
  const run = (args: string[], env = {}) =>
    spawnSync(process.execPath, [launcher, ...args], {
      encoding: 'utf8',
      env: { ...process.env, VOLBENCH_CACHE: cache, ...env },
    });
  return { folder, launcher, cache, run };
}
