import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ASIDE, ROOT } from '../bin/runtime.js';
import { tool } from './tools.js';

export const SOURCE_FOLDERS = ['cli', 'core', 'db', 'electron', 'engine', 'export', 'importer', 'present', 'renderer'];
const SETTINGS = ['electron.vite.config.ts', 'package.json', 'package-lock.json', 'tsconfig.json'];

/** @returns {string} */
function hashSources() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const path of [...SETTINGS, ...sources.sort()]) {
    if (statSync(join(ROOT, path)).isFile()) hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest('hex');
}

/**
 * Makes another folder look like the installed package.
 * @param {string} folder
 * @returns {void}
 */
function furnish(folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of ['package.json', 'bin', 'examples'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const modules = join(folder, 'node_modules');
  if (!existsSync(modules)) symlinkSync(join(ROOT, 'node_modules'), modules, 'junction');
}

/**
 * Builds into `out` under the given folder, unless what is there was built from these sources.
 * @param {string} [folder]
 * @returns {Promise<void>}
 */
export async function build(folder = ROOT) {
  if (folder !== ROOT) furnish(folder);
  const out = join(folder, 'out');
  const stamp = join(out, '.sources');
  const sources = hashSources();
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sources) return;

  console.error('Building Volbench…');
  rmSync(stamp, { force: true });
  await tool('electron-vite', 'electron-vite', ['build', '--outDir', out, '--logLevel', 'warn'], ASIDE);
  writeFileSync(stamp, sources);
}

/**
 * Writes the declarations of `volbench/core`.
 * @returns {Promise<void>}
 */
export function declareTypes() {
  rmSync(join(ROOT, 'out/types'), { recursive: true, force: true });
  return tool('typescript', 'tsc', ['--project', 'tsconfig.library.json'], ASIDE);
}
