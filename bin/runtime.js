// Runs on Node 20, before anything is built.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');

/** Sends a child's output to stderr, since stdout belongs to the command that the user asked for. */
export const ASIDE = /** @type {import('node:child_process').SpawnOptions} */ ({ stdio: ['ignore', 2, 2] });

/** A terminal sends Ctrl+C to the child too, and a second one at once would cut its goodbye short. */
const INTERRUPT_GRACE_MS = 2000;
const ORPHAN_CHECK_MS = 250;
const LAST_WORDS_MS = 500;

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
 * Where the launcher keeps what it can fetch or learn again.
 * @returns {string}
 */
export function cacheFolder() {
  const { VOLBENCH_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (VOLBENCH_CACHE) return resolve(VOLBENCH_CACHE);
  if (process.platform === 'win32') return join(LOCALAPPDATA || join(homedir(), 'AppData/Local'), 'Volbench/Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Caches/Volbench');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'volbench');
}

/**
 * A small file's text, which is empty where the file cannot be read.
 * @param {string} path
 * @returns {string}
 */
export function readNote(path) {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/**
 * Replaces a small file in one step, so that no reader sees half of it. Tells whether it could.
 * @param {string} path
 * @param {string} text
 * @returns {boolean}
 */
export function writeNote(path, text) {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, text);
    renameSync(`${path}.${process.pid}`, path);
    return true;
  } catch {
    return false;
  }
}

/** @typedef {{ code: number | null, signal: NodeJS.Signals | null, interrupted: boolean }} Ending */

/**
 * Runs a program to its end, and passes signals on to it.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @param {(text: string) => void} [onStderr] Hears the program's stderr, where the options make that a pipe.
 * @returns {Promise<Ending>}
 */
export function run(program, args, options, onStderr) {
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
    if (onStderr) child.stderr?.setEncoding('utf8').on('data', onStderr);
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, interrupted }));
    // A grandchild may hold the pipe open.
    child.on('exit', () => setTimeout(() => child.stderr?.destroy(), LAST_WORDS_MS).unref());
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
