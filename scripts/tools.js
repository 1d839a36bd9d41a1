// The scripts run on Node 20, before anything is installed.
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { endLike, NO_RECENT_NODE, recentNode, refuse, run } from '../bin/runtime.js';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../..');

/** Sends a child's output to stderr, since stdout belongs to the command that the user asked for. */
export const ASIDE = /** @type {import('node:child_process').SpawnOptions} */ ({ stdio: ['ignore', 2, 2] });

/**
 * @template T
 * @param {string} path From the project's root.
 * @returns {T}
 */
export function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/**
 * Runs a program, and ends this process if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
async function step(program, args, options) {
  const ending = await run(program, args, { cwd: ROOT, ...options });
  if (ending.code !== 0) endLike(ending);
}

/**
 * Runs a script on Node 24, which is also the `node` that its children find.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export function node(args, options) {
  const program = recentNode() ?? refuse(NO_RECENT_NODE);
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const env = { ...process.env, [pathName]: `${dirname(program)}${delimiter}${process.env[pathName]}` };
  return step(program, args, { ...options, env });
}

/**
 * Runs an installed package's command on Node 24.
 * @param {string} name
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export function tool(name, command, args, options) {
  /** @type {{ bin: Record<string, string> }} */
  const { bin } = readJson(`node_modules/${name}/package.json`);
  return node([join(ROOT, 'node_modules', name, bin[command]), ...args], options);
}

/**
 * Runs npm, on Node 24 where that is there already.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export function npm(args, options) {
  const script = process.env.npm_execpath;
  if (!script?.endsWith('npm-cli.js')) return refuse('Run this through npm, as "npm start" or "npm run build".');
  return recentNode() ? node([script, ...args], options) : step(process.execPath, [script, ...args], options);
}
