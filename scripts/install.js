import { existsSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { NPM_INSTALL } from '../bin/recent-node.js';
import { endLike, ROOT, readNote, refuse, writeNote } from '../bin/runtime.js';
import { npm, readJson } from './tools.js';

const MODULES = join(ROOT, 'node_modules');
const STAMP_NAME = '.volbench-install';
/** Holds FINISHED, or else the id of the process that began to install. */
const STAMP = join(MODULES, STAMP_NAME);
const FINISHED = 'finished';
const HEARTBEAT_MS = 500;
const STALE_MS = 20_000;

/**
 * Whether every package is there, in the version that the lock file names.
 * @returns {boolean}
 */
function matchesLock() {
  /** @type {{ packages: Record<string, { version: string, optional?: boolean, devOptional?: boolean }> }} */
  const { packages } = readJson('package-lock.json');
  return Object.entries(packages).every(([folder, { version, optional, devOptional }]) => {
    const manifest = join(folder, 'package.json');
    if (!existsSync(join(ROOT, manifest))) return optional || devOptional;
    return folder === '' || /** @type {{ version: string }} */ (readJson(manifest)).version === version;
  });
}

/**
 * Installing a git URL globally, npm links the package to its scratch clone, deletes that, and fails obscurely.
 * @returns {boolean}
 */
function isLinkedScratchClone() {
  const { _PACOTE_NO_PREPARE_: inScratchClone, npm_config_global_prefix: prefix = '' } = process.env;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/volbench');
  return Boolean(inScratchClone) && existsSync(link) && realpathSync(link) === ROOT;
}

/**
 * An install that was cut short leaves files that are cut short, which npm takes for whole.
 * @returns {boolean}
 */
function isWhole() {
  const stamp = readNote(STAMP);
  // npm writes this file last, so it vouches for an `npm ci` that the user ran.
  return stamp ? stamp === FINISHED : existsSync(join(MODULES, '.package-lock.json'));
}

/** @returns {boolean} */
function isAnotherInstalling() {
  const pid = Number(readNote(STAMP));
  try {
    return pid > 0 && Date.now() - statSync(STAMP).mtimeMs < STALE_MS && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/**
 * Adds to a whole install what the lock file has gained, and otherwise starts clean.
 * @returns {Promise<void>}
 */
export async function install() {
  if (isLinkedScratchClone()) refuse('To install Volbench globally from a git URL, add --install-links.');
  while (isAnotherInstalling()) await delay(HEARTBEAT_MS);
  const wasWhole = isWhole();
  if (wasWhole && matchesLock()) return;

  const claim = () => writeNote(STAMP, String(process.pid));
  if (!claim()) refuse(`Volbench cannot write to ${MODULES}.`);
  console.error('Installing what Volbench needs…');
  if (!wasWhole) {
    for (const name of readdirSync(MODULES)) {
      if (name !== STAMP_NAME) rmSync(join(MODULES, name), { recursive: true, force: true, maxRetries: 3 });
      claim();
    }
  }
  const heartbeat = setInterval(claim, HEARTBEAT_MS);
  const ending = await npm([...NPM_INSTALL, '--no-save', '--include=dev', '--include=optional']);
  clearInterval(heartbeat);
  // npm that fails by itself, as without a network, puts back what was there.
  if (ending.code === 0 || (wasWhole && !ending.signal && !ending.interrupted)) writeNote(STAMP, FINISHED);
  if (ending.code !== 0) endLike(ending);
}
