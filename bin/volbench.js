#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { endLike, NO_RECENT_NODE, NODE_IS_RECENT, recentNode, refuse, run } from './runtime.js';

const ORPHAN_CHECK_MS = 250;

const args = process.argv.slice(2);
const cli = new URL('../out/main/cli.js', import.meta.url);

if (!existsSync(cli)) refuse('Volbench is not built. In its source folder, run "npm run build".');

if (!NODE_IS_RECENT) {
  const env = { ...process.env, VOLBENCH_LAUNCHER: String(process.pid) };
  const node = recentNode() ?? refuse(NO_RECENT_NODE);
  endLike(await run(node, [...process.execArgv, fileURLToPath(import.meta.url), ...args], { env }));
}

// SIGKILL cannot be passed on, so the child watches for the loss of its launcher.
const launcher = Number(process.env.VOLBENCH_LAUNCHER);
delete process.env.VOLBENCH_LAUNCHER;
if (launcher)
  setInterval(() => process.ppid === launcher || process.kill(process.pid, 'SIGKILL'), ORPHAN_CHECK_MS).unref();

module.enableCompileCache();

if (args.length === 0 || /^--(smoke$|db$|db=)/.test(args[0])) {
  const { openDesktop } = await import('./desktop.js');
  process.argv.splice(2, args.length, ...(await openDesktop(args)));
}
await import(cli.href);
