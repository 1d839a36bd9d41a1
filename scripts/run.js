// Every npm script. Each installs what it needs first, and runs on Node 24.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { NPM_INSTALL } from '../bin/recent-node.js';
import { cacheFolder, endLike, followParent, ROOT, refuse } from '../bin/runtime.js';
import { build, declareTypes } from './build.js';
import { install } from './install.js';
import { node, npm, tool } from './tools.js';

/** Fetched when it is used: as a dependency it would add 250 packages to everyone's first start. */
const ELECTRON_BUILDER = 'electron-builder@26.18.1';

/** Paths in the arguments are relative to where the user typed the command. */
const cwd = process.env.INIT_CWD ?? process.cwd();

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const TASKS = {
  async start(args) {
    await build();
    await node([join(ROOT, 'bin/volbench.js'), ...args], { cwd });
  },
  async dev(args) {
    // Work in progress, a migration say, is kept away from the real portfolios.
    process.env.VOLBENCH_HOME ??= join(cacheFolder(), 'dev-home');
    // Electron's installer needs Node 24 too.
    await node(['scripts/dev.js', ...args]);
  },
  test: (args) => tool('vitest', 'vitest', ['run', '--project', 'own', '--project', 'shell', ...args]),
  'test:reference'(args) {
    const shared = resolve(ROOT, '../shared');
    if (!existsSync(shared)) refuse(`The reference suite needs the folder ${shared}, which is missing.`);
    return tool('vitest', 'vitest', ['run', '--project', 'reference', ...args]);
  },
  'test:package': (args) => tool('vitest', 'vitest', ['run', '--project', 'package', ...args]),
  async bench(args) {
    await build();
    await node(['bench/main.ts', ...args]);
  },
  lint: (args) => tool('@biomejs/biome', 'biome', ['check', '--error-on-warnings', ...args]),
  typecheck: (args) => tool('typescript', 'tsc', args),
  async build([folder]) {
    if (folder) return build(resolve(cwd, folder));
    await build();
    await declareTypes();
  },
  async dist(args) {
    await build();
    const folder = join(cacheFolder(), 'electron-builder');
    const ending = await npm([...NPM_INSTALL, '--prefix', folder, ELECTRON_BUILDER]);
    if (ending.code !== 0) endLike(ending);
    await node([join(folder, 'node_modules/electron-builder/cli.js'), ...args]);
  },
};

// The shell that npm starts does not pass on a signal that npm gets.
followParent(process.ppid, 'SIGTERM');

const [task, ...args] = process.argv.slice(2);
await install();
await TASKS[task](args);
