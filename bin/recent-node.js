// Finds Node 24 for a user who has an older one. It is never put on their PATH.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ASIDE, cacheFolder, endLike, ROOT, readNote, refuse, run, writeNote } from './runtime.js';

/** better-sqlite3 crashes on Node 20, and Node 24 is what the tests run on. */
const MAJOR = 24;

export const NODE_IS_RECENT = Number.parseInt(process.versions.node, 10) >= MAJOR;

/** Nothing that Volbench installs needs an install script. The rest undoes settings that an outer npm hands down. */
export const NPM_INSTALL = [
  ...['install', '--ignore-scripts', '--global=false', '--location=project', '--dry-run=false'],
  ...['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'],
];

const isWindows = process.platform === 'win32';

/**
 * Each fetches Node into an empty folder, and gives the path that the program should then have.
 * @type {Record<string, (folder: string) => Promise<string>>}
 */
const SOURCES = {
  async 'conda-forge'(folder) {
    const prefix = join(folder, 'conda');
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    await attempt('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...channel, `nodejs=${MAJOR}`]);
    return join(prefix, isWindows ? 'node.exe' : 'bin/node');
  },
  async npm(folder) {
    const system = `${isWindows ? 'win' : process.platform}-${process.arch}`;
    const name = `${system === 'darwin-arm64' ? 'node-bin' : 'node'}-${system}`;
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { [name]: `^${MAJOR}.18.1` } }));
    const args = [...NPM_INSTALL, '--prefix=.'];
    // On Windows, npm is a batch file, which only a shell can run.
    await (isWindows
      ? attempt(`npm ${args.join(' ')}`, [], { cwd: folder, shell: true })
      : attempt('npm', args, { cwd: folder }));
    return join(folder, 'node_modules', name, isWindows ? 'bin/node.exe' : 'bin/node');
  },
};

/**
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<void>}
 */
async function attempt(program, args, options) {
  const ending = await run(program, args, { ...ASIDE, ...options });
  if (ending.interrupted) endLike({ ...ending, code: ending.code || 1 });
  if (ending.code !== 0) throw new Error(`${program} failed`);
}

/**
 * @param {string} program
 * @returns {boolean}
 */
const runs = (program) => spawnSync(program, ['--version'], { stdio: 'ignore' }).status === 0;

/** @returns {Promise<string>} */
async function fetchNode() {
  const cache = cacheFolder();
  for (const source of runs('micromamba') ? ['conda-forge', 'npm'] : ['npm']) {
    console.error(`Volbench needs Node ${MAJOR}. Fetching it from ${source} into ${cache}, this once…`);
    let folder = '';
    try {
      mkdirSync(cache, { recursive: true });
      // A folder of its own, so that neither an interrupted fetch nor one beside it can be taken for this one.
      folder = mkdtempSync(join(cache, `node-${MAJOR}-`));
      const program = await SOURCES[source](folder);
      if (runs(program)) return program;
      console.error('That Node does not run on this system.');
    } catch (error) {
      console.error(`${/** @type {Error} */ (error).message}.`);
    }
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
  return refuse(
    `Node ${MAJOR} could not be fetched. Check the network and try again, or install Node ${MAJOR} yourself.`,
  );
}

/**
 * This Node if it is recent enough, or else a private one, which is fetched the first time.
 * @returns {Promise<string>}
 */
export async function recentNode() {
  // An install can remove the very Node that runs it, where that was a package in node_modules.
  if (NODE_IS_RECENT && existsSync(process.execPath)) return process.execPath;
  const inCache = join(cacheFolder(), `node-${MAJOR}.path`);
  // The package remembers it too, for a scheduled job that has another home folder and perhaps no network.
  const inPackage = join(ROOT, '.node-path');
  let program = [inCache, inPackage].map(readNote).find(existsSync);
  if (!program) {
    program = await fetchNode();
    writeNote(inCache, program);
  }
  if (!existsSync(readNote(inPackage))) writeNote(inPackage, program);
  return program;
}
