import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, endLike, packageFolder, readNote, run, writeNote } from './runtime.js';

/** After a failure, launches go straight to the browser for this long. */
const RETRY_AFTER_MS = 24 * 3600_000;

/**
 * The path of Electron's binary, where it has been fetched.
 * @param {string} folder
 * @returns {string | null}
 */
function installedBinary(folder) {
  // Electron's installer writes this file last.
  const name = readNote(join(folder, 'path.txt'));
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), name);
  return name && existsSync(binary) ? binary : null;
}

/**
 * Runs Electron's own installer, which checks the download's hash. Gives the cause of a failure.
 * @param {string} folder
 * @returns {Promise<string>}
 */
async function download(folder) {
  const hasProxy = Object.entries(process.env).some(([name, value]) => /^https?_proxy$/i.test(name) && value);
  const env = { ...process.env, ELECTRON_GET_NO_PROGRESS: '1', ...(hasProxy && { ELECTRON_GET_USE_PROXY: '1' }) };
  let complaint = '';
  const ending = await run(
    process.execPath,
    ['--import', new URL('download-progress.js', import.meta.url).href, join(folder, 'install.js')],
    { env, stdio: ['ignore', 2, 'pipe'] },
    (text) => {
      complaint += text;
    },
  );
  if (ending.interrupted) endLike(ending);
  return /^\w*Error: (.+?)\.?$/m.exec(complaint)?.[1] ?? 'its installer failed';
}

/**
 * Electron's binary, fetched the first time, or else the reason why there is none.
 * @param {{ retry: boolean }} options Whether to try again straight after a failure.
 * @returns {Promise<{ binary: string } | { obstacle: string, remedy?: string }>}
 */
export async function fetchElectron({ retry }) {
  const folder = packageFolder('electron');
  if (!folder) return { obstacle: 'The electron package is not installed' };
  let binary = installedBinary(folder);
  if (binary) return { binary };

  const failure = join(cacheFolder(), 'electron-failure');
  const earlier = readNote(failure);
  const remedy = 'Volbench tries again tomorrow, or at once with "volbench --smoke".';
  if (earlier && !retry && Date.now() - statSync(failure).mtimeMs < RETRY_AFTER_MS) {
    return { obstacle: `Electron's binary could not be fetched last time (${earlier})`, remedy };
  }
  const cause = await download(folder);
  binary = installedBinary(folder);
  writeNote(failure, binary ? '' : cause);
  return binary ? { binary } : { obstacle: `Electron's binary could not be fetched (${cause})`, remedy };
}
