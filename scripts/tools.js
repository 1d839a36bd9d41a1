// The scripts run on Node 20, before anything is installed.
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { NODE_IS_RECENT, recentNode } from '../bin/recent-node.js';
import { ASIDE, endLike, ROOT, refuse, run } from '../bin/runtime.js';

/**
 * @template T
 * @param {string} path From the project's root.
 * @returns {T}
 */
export function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/**
 * Runs a script on Node 24, which is also the `node` that its children find. Ends this process if it fails.
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
export async function node(args, options) {
  const program = await recentNode();
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const env = { ...process.env, [pathName]: `${dirname(program)}${delimiter}${process.env[pathName]}` };
  const ending = await run(program, args, { cwd: ROOT, ...options, env });
  if (ending.code !== 0) endLike(ending);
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
 * npm leaves out the native parts of packages that ask for a newer Node than its own. They will run on Node 24, so npm
 * is told that version. It cannot run there itself: Debian's npm finds its modules only on Debian's Node.
 */
const AS_NODE_24 = "data:text/javascript,Object.defineProperty(process,'version',{value:'v24.99.0'})";

/**
 * Runs the user's npm, on the Node that it came with.
 * @param {string[]} args
 * @returns {Promise<import('../bin/runtime.js').Ending>}
 */
export function npm(args) {
  const { npm_execpath: script, npm_node_execpath: ownNode = process.execPath } = process.env;
  if (!script?.endsWith('npm-cli.js')) return refuse('Run this through npm, as "npm start" or "npm run build".');
  const isOwnNodeRecent = NODE_IS_RECENT && ownNode === process.execPath;
  return run(ownNode, [...(isOwnNodeRecent ? [] : ['--import', AS_NODE_24]), script, ...args], { cwd: ROOT, ...ASIDE });
}
