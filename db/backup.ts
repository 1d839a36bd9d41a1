import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { LOCK_WAIT, withConnection, withFile } from './connect.ts';
import { markAsBackup } from './lineage.ts';
import type { Portfolio } from './open.ts';
import { followLinks, replaceFile } from './replace-file.ts';
import { now } from './sql.ts';

/** What was about to happen when a copy was kept. */
export type Occasion = 'upgrade' | 'import' | 'restore' | 'repair' | 'replacement';

export interface AutomaticBackup {
  path: string;
  before: Occasion;
  takenAt: string;
}

const IMPORT_BACKUPS_KEPT = 5;
const KEPT_NAME = /^(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)-before-(import|restore|repair|replacement)\.volbench$/;

/** Fills an empty file with a consistent copy, which needs no log beside it. */
export function copyInto(db: Portfolio, draft: string): void {
  db.prepare('VACUUM INTO ?').run(draft);
  withFile(draft, markAsBackup);
}

/** A new backup is as private as its portfolio. */
export function writeBackup(db: Portfolio, path: string): void {
  replaceFile(path, (draft) => copyInto(db, draft), statSync(db.name).mode);
}

/** Backs up what is committed. Unlike `writeBackup`, it works while `db` holds the write lock. */
export function backUpCommitted(db: Portfolio, path: string): void {
  withConnection(new Database(db.name, { readonly: true, timeout: LOCK_WAIT }), (reader) => writeBackup(reader, path));
}

const folderOfBackups = (portfolio: string): string => `${followLinks(portfolio)}.backups`;

export function newBackupPath(portfolio: string, before: Exclude<Occasion, 'upgrade'>): string {
  mkdirSync(folderOfBackups(portfolio), { recursive: true });
  return join(folderOfBackups(portfolio), `${now().replaceAll(':', '')}-before-${before}.volbench`);
}

const namesIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);

/** Latest first. */
export function automaticBackups(portfolio: string): AutomaticBackup[] {
  const kept = namesIn(folderOfBackups(portfolio)).flatMap((name): AutomaticBackup[] => {
    const [, hour, minute, second, before] = KEPT_NAME.exec(name) ?? [];
    const path = join(folderOfBackups(portfolio), name);
    return before ? [{ path, before: before as Occasion, takenAt: `${hour}:${minute}:${second}` }] : [];
  });
  const upgraded = namesIn(dirname(portfolio))
    .filter((name) => name !== basename(portfolio) && name.replace(/\.format-\d+\.backup$/, '') === basename(portfolio))
    .map((name) => join(dirname(portfolio), name))
    .map((path): AutomaticBackup => ({ path, before: 'upgrade', takenAt: statSync(path).mtime.toISOString() }));
  return [...kept, ...upgraded].sort((a, b) => b.takenAt.localeCompare(a.takenAt));
}

/** Keeps the portfolio as it stands before an import overwrites values, and lets the oldest such copies go. */
export function backUpBeforeImport(db: Portfolio): string {
  const path = newBackupPath(db.name, 'import');
  backUpCommitted(db, path);
  const others = automaticBackups(db.name).filter((backup) => backup.before === 'import' && backup.path !== path);
  for (const old of others.slice(IMPORT_BACKUPS_KEPT - 1)) {
    // One that has a log is open, or was.
    if (!existsSync(`${old.path}-wal`)) rmSync(old.path, { force: true });
  }
  return path;
}
