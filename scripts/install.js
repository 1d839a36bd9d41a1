import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { recentNode, refuse } from '../bin/runtime.js';
import { ASIDE, npm, ROOT, readJson } from './tools.js';

// No dependency needs an install script.
const INSTALL = [
  ...['install', '--no-save', '--ignore-scripts', '--include=dev', '--include=optional'],
  ...['--global=false', '--dry-run=false', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'],
];

/**
 * Whether every package is there, in the version that the lock file names.
 * @returns {boolean}
 */
function isInstalled() {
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

/** @returns {Promise<void>} */
export async function install() {
  if (isLinkedScratchClone()) refuse('To install Volbench globally from a git URL, add --install-links.');
  if (isInstalled() && recentNode()) return;
  console.error('Installing what Volbench needs…');
  if (!recentNode()) await npm(INSTALL, ASIDE);
  // Again on Node 24, since npm leaves out the native parts of packages that ask for a newer Node than its own.
  await npm(INSTALL, ASIDE);
}
