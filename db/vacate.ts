import { existsSync, rmSync } from 'node:fs';
import Database from 'better-sqlite3';
import { InputError } from '../core/errors.ts';
import { newBackupPath, writeBackup } from './backup.ts';
import { copyWithLog, inspect, withConnection } from './connect.ts';
import { isIntact } from './damage.ts';
import { codeOf, isCorruption } from './faults.ts';
import { identifyFile, SIDE_FILES } from './header.ts';
import type { Portfolio } from './open.ts';

/** In milliseconds: enough for a program that is just closing. */
const CLOSING_WAIT = 300;

/** Every connection holds a lock for as long as it is open, which tells a log in use from one that a crash left. */
function alone(path: string, work?: (db: Portfolio) => void): void {
  withConnection(new Database(path, { timeout: CLOSING_WAIT }), (db) => {
    try {
      db.pragma('locking_mode = EXCLUSIVE');
      db.exec('BEGIN EXCLUSIVE; COMMIT');
    } catch (error) {
      if (codeOf(error).startsWith('SQLITE_BUSY')) {
        throw new InputError(`${path} is a portfolio in use, and was left alone. Close the program that has it open.`);
      }
      if (work || !isCorruption(error)) throw error;
    }
    work?.(db);
  });
}

/** A log that outlived its file would be played over the next one of that name, and ruin it. */
function removeSideFiles(path: string): void {
  for (const ending of SIDE_FILES) rmSync(path + ending, { force: true });
}

/** Makes a portfolio's path ready for another file to take. It refuses while any program has the portfolio open. */
export function vacate(path: string): void {
  if (existsSync(path) && existsSync(`${path}-wal`)) alone(path);
  removeSideFiles(path);
}

/** The same, but first keeps what is there: as a backup if it is intact, or else byte for byte. Gives the copy's path. */
export function vacateAndKeep(path: string, occasion: 'restore' | 'repair' | 'replacement'): string | null {
  if (!existsSync(path) && !existsSync(`${path}-wal`)) return null;
  const kept = newBackupPath(path, occasion);
  try {
    if (identifyFile(path) === 'portfolio' && inspect(path, isIntact)) alone(path, (db) => writeBackup(db, kept));
    else {
      copyWithLog(path, kept);
      if (existsSync(path)) alone(path);
    }
  } catch (error) {
    for (const ending of ['', ...SIDE_FILES]) rmSync(kept + ending, { force: true });
    throw error;
  }
  removeSideFiles(path);
  return existsSync(kept) ? kept : null;
}
