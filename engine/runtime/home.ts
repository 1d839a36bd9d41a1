import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { replaceFile } from '../../db/replace-file.ts';

const MOST_RECENT = 10;

/** The folder of the app's own portfolio and of the list of recent ones. */
function homeFolder(): string {
  const { VOLBENCH_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (VOLBENCH_HOME) return resolve(VOLBENCH_HOME);
  if (process.platform === 'win32') return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'Volbench');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Volbench');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'volbench');
}

const recentFile = (): string => join(homeFolder(), 'recent.json');

/** A path as a user types it, made absolute. */
export function fullPath(path: string): string {
  return resolve(path.replace(/^~(?=[\\/])/, homedir));
}

/** Those that still exist, latest first. */
export function recentPortfolios(): string[] {
  try {
    const paths: unknown[] = JSON.parse(readFileSync(recentFile(), 'utf8'));
    return paths.filter((path) => typeof path === 'string').filter(existsSync);
  } catch {
    return [];
  }
}

export function rememberPortfolios(paths: string[]): void {
  const recent = [...new Set([...paths, ...recentPortfolios()])].slice(0, MOST_RECENT);
  try {
    mkdirSync(homeFolder(), { recursive: true });
    replaceFile(recentFile(), (draft) => writeFileSync(draft, JSON.stringify(recent)));
  } catch {
    // The list is a convenience: a home that cannot be written must not stop a portfolio from opening.
  }
}

/** The portfolio that the app last had open, or else its own. */
export function defaultPortfolio(): string {
  return recentPortfolios()[0] ?? join(homeFolder(), 'Portfolio.volbench');
}
