import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../core/errors.ts';
import { backUpCommitted } from './backup.ts';
import { formatOf, inspect, LOCK_WAIT, readOnlyPart, withCopy, withFile } from './connect.ts';
import { refuseUnlessIntact, setAsideDamagedFits } from './damage.ts';
import { codeOf, explainFileFault } from './faults.ts';
import { APPLICATION_ID, identifyFile, NOT_A_PORTFOLIO, noteConnection } from './header.ts';
import { isUntouchedBackup, markAsBackup } from './lineage.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { writing } from './sql.ts';

export type Portfolio = Database.Database;

/** A series is tens of kilobytes, and SQLite's usual 4,096 would cost a large import four times the writes. */
const PAGE_BYTES = 16_384;

const originals = new WeakMap<Portfolio, string>();

/** The file that was asked for. A read-only portfolio's connection is to a copy. */
export function pathOf(db: Portfolio): string {
  return originals.get(db) ?? db.name;
}

function migrate(db: Portfolio, migrations: readonly string[], keepsBackup: boolean): void {
  if (formatOf(db) === migrations.length) return;
  writing(db, () => {
    // Another program may have got here first.
    const format = formatOf(db);
    if (format === migrations.length) return;
    if (format > 0 && keepsBackup) backUpCommitted(db, `${db.name}.format-${format}.backup`);
    const isBackup = format > 0 && isUntouchedBackup(db);
    for (const script of migrations.slice(format)) db.exec(script);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
    if (isBackup) markAsBackup(db);
  });
}

/** SQLite does not wait for this lock by itself, and two programs may be opening a new file at once. */
function useWriteAheadLog(db: Portfolio): void {
  const deadline = Date.now() + LOCK_WAIT;
  for (;;) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** A portfolio as it stands, in the latest format and for reading only. Nothing is written to it or beside it. */
export function openSnapshot(path: string, migrations = MIGRATIONS): Portfolio {
  const snapshot = withCopy(path, (copy) => {
    withFile(copy, (db) => {
      refuseUnlessIntact(db, path, migrations.length);
      migrate(db, migrations, false);
      setAsideDamagedFits(db);
      db.pragma('journal_mode = DELETE');
    });
    return new Database(copy, { readonly: true });
  });
  originals.set(snapshot, path);
  return snapshot;
}

/** Opens a portfolio, or creates it. A file that is foreign, damaged or too new is refused and left untouched. */
export function openPortfolio(path: string, migrations = MIGRATIONS): Portfolio {
  let db: Portfolio | undefined;
  try {
    const kind = identifyFile(path);
    if (kind === 'none') mkdirSync(dirname(path), { recursive: true });
    else if (kind !== 'portfolio') throw new InputError(`${path} ${NOT_A_PORTFOLIO[kind]}.`);
    else if (readOnlyPart(path)) return openSnapshot(path, migrations);
    else inspect(path, (found) => refuseUnlessIntact(found, path, migrations.length));
    db = new Database(path, { timeout: LOCK_WAIT });
    if (kind === 'none') db.pragma(`page_size = ${PAGE_BYTES}`);
    db.pragma('foreign_keys = ON');
    // Before the log is switched on, so that a new file's own header carries the application id.
    migrate(db, migrations, true);
    useWriteAheadLog(db);
    // With the log, a commit then survives a killed process, and a power cut cannot damage the file.
    db.pragma('synchronous = NORMAL');
    setAsideDamagedFits(db);
    noteConnection(db);
    return db;
  } catch (error) {
    db?.close();
    throw explainFileFault(error, `open ${path}`);
  }
}
