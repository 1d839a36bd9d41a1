#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { NODE_IS_RECENT, recentNode } from './recent-node.js';
import { endLike, followParent, refuse, run } from './runtime.js';

const args = process.argv.slice(2);
const cli = new URL('../out/main/cli.js', import.meta.url);

if (!existsSync(cli)) refuse('Volbench is not built. In its source folder, run "npm run build".');

if (!NODE_IS_RECENT) {
  const env = { ...process.env, VOLBENCH_LAUNCHER: String(process.pid) };
  const node = await recentNode();
  endLike(await run(node, [...process.execArgv, fileURLToPath(import.meta.url), ...args], { env }));
}

if (process.env.VOLBENCH_LAUNCHER) followParent(Number(process.env.VOLBENCH_LAUNCHER), 'SIGKILL');
delete process.env.VOLBENCH_LAUNCHER;

if (args.length === 0 || /^--(smoke$|db$|db=)|^[^-].*\.volbench$/i.test(args[0])) {
  const { openDesktop } = await import('./desktop.js');
  process.argv.splice(2, args.length, ...(await openDesktop(args)));
}

// Workers and the engine's process find the cache through the environment.
const { directory } = module.enableCompileCache();
if (directory) process.env.NODE_COMPILE_CACHE = directory;
await import(cli.href);
