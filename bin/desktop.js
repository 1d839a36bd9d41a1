import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { fetchElectron } from './fetch-electron.js';
import { endLike, ROOT, refuse, run } from './runtime.js';

/** Electron that fails sooner than this never got as far as the window. */
const START_MS = 10_000;

/** @typedef {{ obstacle: string, remedy?: string }} Hindrance */

/**
 * Runs the desktop app and ends with it. Where it cannot run, says why and gives the arguments that serve instead.
 * @param {string[]} args
 * @returns {Promise<string[]>}
 */
export async function openDesktop(args) {
  const { db, smoke = false } = readOptions(args);
  const portfolio = db === undefined ? [] : [`--db=${db}`];
  const found = await findDesktop({ retry: smoke });
  const { obstacle, remedy } =
    'binary' in found ? await runElectron(found.binary, smoke ? ['--smoke'] : portfolio, smoke) : found;
  const outcome = smoke ? 'the smoke test cannot run' : 'the workbench is served to your browser instead';
  console.error(`${obstacle}, so ${outcome}.${remedy ? `\n${remedy}` : ''}`);
  if (smoke) process.exit(2);
  return ['serve', '--open', ...portfolio];
}

/**
 * @param {{ retry: boolean }} options
 * @returns {Promise<{ binary: string } | Hindrance>}
 */
export async function findDesktop(options) {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const isBlind = process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY;
  return isBlind ? { obstacle: 'There is no display for the desktop app' } : fetchElectron(options);
}

/**
 * @param {string[]} args
 * @returns {{ db?: string, smoke?: boolean }}
 */
function readOptions(args) {
  try {
    const options = /** @type {const} */ ({ db: { type: 'string' }, smoke: { type: 'boolean' } });
    return parseArgs({ args: args[0]?.startsWith('-') || args.length === 0 ? args : ['--db', ...args], options })
      .values;
  } catch {
    return refuse('Without a command, volbench takes only --db PATH or --smoke. Put the command first.');
  }
}

/**
 * Returns only where the app could not be opened.
 * @param {string} binary
 * @param {string[]} args
 * @param {boolean} failureIsFinal
 * @returns {Promise<Hindrance>}
 */
async function runElectron(binary, args, failureIsFinal) {
  // Terminals inside other Electron apps set this, and it would turn the app into a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = Date.now();
  let complaint = '';
  const ending = await run(binary, [ROOT, ...args], { env, stdio: ['inherit', 'inherit', 'pipe'] }, (text) => {
    process.stderr.write(text);
    if (Date.now() - started < START_MS) complaint += text;
  }).catch(() => null);
  if (ending && (ending.code === 0 || ending.interrupted)) endLike(ending);
  const refusal = sandboxRefusal(complaint, binary);
  if (refusal) return refusal;
  if (ending && (failureIsFinal || Date.now() - started > START_MS)) endLike(ending);
  return { obstacle: 'Electron could not start' };
}

/**
 * Reads Chromium's last words. The remedy is never to turn the sandbox off.
 * @param {string} complaint
 * @param {string} binary
 * @returns {Hindrance | null}
 */
function sandboxRefusal(complaint, binary) {
  if (complaint.includes('Running as root')) {
    return {
      obstacle: "Electron's sandbox does not run as root",
      remedy: 'For the desktop app, run Volbench as an ordinary user.',
    };
  }
  if (!/SUID sandbox helper|No usable sandbox/.test(complaint)) return null;
  const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  return {
    obstacle: "This system blocks Electron's sandbox, as AppArmor does from Ubuntu 24.04 on",
    remedy: `For the desktop app, install Volbench's deb, or run this once:\n  sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`,
  };
}
