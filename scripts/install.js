import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { recentNode } from '../bin/runtime.js';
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

/** @returns {Promise<void>} */
export async function install() {
  if (isInstalled() && recentNode()) return;
  console.error('Installing what Volbench needs…');
  if (!recentNode()) await npm(INSTALL, ASIDE);
  // Again on Node 24, since npm leaves out the native parts of packages that ask for a newer Node than its own.
  await npm(INSTALL, ASIDE);
}
