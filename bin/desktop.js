import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { endLike, packageFolder, refuse, run } from './runtime.js';

/** A fetch that fails at once needs no word of its own. */
const QUIET_FETCH_MS = 3000;
const LONGEST_FETCH_MS = 300_000;
/** Electron that fails sooner than this never got as far as the window. */
const START_MS = 10_000;

/**
 * Runs the desktop app and ends with it. Where it cannot run, says why and gives the arguments that serve instead.
 * @param {string[]} args
 * @returns {Promise<string[]>}
 */
export async function openDesktop(args) {
  const { db, smoke } = readOptions(args);
  const portfolio = db === undefined ? [] : [`--db=${db}`];
  const obstacle = await runElectron(smoke ? ['--smoke'] : portfolio, Boolean(smoke));
  if (smoke) refuse(`${obstacle}, so the smoke test cannot run.`);
  console.error(`${obstacle}, so the workbench is served to your browser instead.`);
  return ['serve', ...portfolio];
}

/**
 * @param {string[]} args
 * @returns {{ db?: string, smoke?: boolean }}
 */
function readOptions(args) {
  try {
    return parseArgs({ args, options: { db: { type: 'string' }, smoke: { type: 'boolean' } } }).values;
  } catch {
    return refuse('Without a command, volbench takes only --db PATH or --smoke. Put the command first.');
  }
}

/**
 * Returns only where the app could not be opened, with the reason.
 * @param {string[]} args
 * @param {boolean} failureIsFinal
 * @returns {Promise<string>}
 */
async function runElectron(args, failureIsFinal) {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'There is no display for the desktop app';
  const binary = await fetchElectron();
  if (!binary) return "Electron's binary could not be fetched";

  // Terminals inside other Electron apps set this, and it would turn the app into a plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = Date.now();
  const ending = await run(binary, [fileURLToPath(new URL('..', import.meta.url)), ...args], { env }).catch(() => null);
  if (ending && (ending.code === 0 || ending.interrupted || failureIsFinal || Date.now() - started > START_MS)) {
    endLike(ending);
  }
  return 'Electron could not start';
}

/**
 * The path of Electron's binary, which Electron's own installer fetches the first time.
 * @returns {Promise<string | null>}
 */
async function fetchElectron() {
  const folder = packageFolder('electron');
  if (!folder) return null;
  const notice = setTimeout(
    () => console.error('Fetching Electron, this once. To do without it, press Ctrl+C and run "volbench serve".'),
    QUIET_FETCH_MS,
  );
  const ending = await run(process.execPath, [join(folder, 'install.js')], {
    stdio: 'ignore',
    timeout: LONGEST_FETCH_MS,
  });
  clearTimeout(notice);
  if (ending.interrupted) endLike(ending);
  if (ending.code !== 0) return null;
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist');
  return join(dist, readFileSync(join(folder, 'path.txt'), 'utf8'));
}
