// Runs on Node 20, before anything is built.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** better-sqlite3 crashes on Node 20, and Node 24 is what the tests run on. */
export const NODE_IS_RECENT = Number.parseInt(process.versions.node, 10) >= 24;

export const NO_RECENT_NODE =
  'Volbench needs Node 24, and its own copy is not installed: upgrade Node, or install again with optional dependencies.';

/** A terminal sends Ctrl+C to the child too, and a second one at once would cut its goodbye short. */
const INTERRUPT_GRACE_MS = 2000;
const ORPHAN_CHECK_MS = 250;

/**
 * The folder of an installed package.
 * @param {string} name
 * @returns {string | null}
 */
export function packageFolder(name) {
  // Not `require.resolve`, which would remember a miss after the package has been installed.
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, 'package.json'))) ?? null;
}

/**
 * This Node if it is recent enough, or else the one among the optional dependencies, which needs no install script.
 * @returns {string | null}
 */
export function recentNode() {
  if (NODE_IS_RECENT) return process.execPath;
  const { platform, arch } = process;
  const system = platform === 'win32' ? 'win' : platform;
  const folder = packageFolder(`${system === 'darwin' && arch === 'arm64' ? 'node-bin' : 'node'}-${system}-${arch}`);
  return folder && join(folder, 'bin', system === 'win' ? 'node.exe' : 'node');
}

/** @typedef {{ code: number | null, signal: NodeJS.Signals | null, interrupted: boolean }} Ending */

/**
 * Runs a program to its end, and passes signals on to it.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<Ending>}
 */
export function run(program, args, options) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  let interrupted = false;
  /** @type {(signal: NodeJS.Signals) => void} */
  const pass = (signal) => {
    interrupted = true;
    const heardAlready = signal === 'SIGINT' && (process.stderr.isTTY || process.stdin.isTTY);
    setTimeout(() => child.kill(signal), heardAlready ? INTERRUPT_GRACE_MS : 0).unref();
  };
  // Listening first, so that no signal can end this process and leave the child behind.
  for (const signal of signals) process.on(signal, pass);
  const child = spawn(program, args, { stdio: 'inherit', ...options });
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => resolve({ code, signal, interrupted }));
  }).finally(() => {
    for (const signal of signals) process.off(signal, pass);
  });
}

/**
 * Signals this process once its parent has gone, for a parent that cannot pass a signal on.
 * @param {number} parent
 * @param {NodeJS.Signals} signal
 * @returns {void}
 */
export function followParent(parent, signal) {
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, signal);
  }, ORPHAN_CHECK_MS).unref();
}

/**
 * Ends this process as a child ended.
 * @param {Ending} ending
 * @returns {never}
 */
export function endLike({ code, signal }) {
  if (signal) process.kill(process.pid, signal);
  process.exit(code ?? 1);
}

/**
 * @param {string} cause
 * @returns {never}
 */
export function refuse(cause) {
  console.error(cause);
  process.exit(2);
}
