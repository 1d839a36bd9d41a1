import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../core/errors.ts';
import { writeBackup } from './backup.ts';
import { codeOf, explainFileFault } from './faults.ts';
import { APPLICATION_ID, kindOfFile } from './header.ts';
import { MIGRATIONS } from './migrations/index.ts';

export type Portfolio = Database.Database;

/** How long to wait for another program's write, in milliseconds. A large import holds the lock for seconds. */
const LOCK_WAIT = 30_000;

/** A series is tens of kilobytes, and SQLite's usual 4,096 would cost a large import four times the writes. */
const PAGE_BYTES = 16_384;

const REFUSALS = {
  folder: 'is a folder, not a portfolio file',
  other: 'is not a Volbench portfolio',
  'other-database': 'is a database of some other program, not a Volbench portfolio',
};

const connections = new Set<Portfolio>();

/** Closing any descriptor of a file drops this process's locks on it, so one that is open here must not be peeked at. */
export function identifyFile(path: string): ReturnType<typeof kindOfFile> {
  for (const db of connections) if (!db.open) connections.delete(db);
  const real = (name: string): string => (existsSync(name) ? realpathSync(name) : name);
  return [...connections].some((db) => real(db.name) === real(path)) ? 'portfolio' : kindOfFile(path);
}

function formatOf(db: Portfolio): number {
  return db.pragma('user_version', { simple: true }) as number;
}

function refuseUnlessSound(path: string, latestFormat: number): void {
  // Closing a writable connection would fold a leftover log into the file.
  const db = new Database(path, { readonly: existsSync(`${path}-wal`), timeout: LOCK_WAIT });
  const damaged = new InputError(`${path} is damaged, and was left as it is. Open a backup of it.`);
  try {
    if (formatOf(db) > latestFormat) {
      throw new InputError(`${path} comes from a newer version of Volbench. Update Volbench to open it.`);
    }
    if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged;
  } catch (error) {
    throw /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error)) ? damaged : error;
  } finally {
    db.close();
  }
}

function migrate(db: Portfolio, migrations: readonly string[]): void {
  const format = formatOf(db);
  if (format === migrations.length) return;
  if (format > 0) writeBackup(db, `${db.name}.format-${format}.backup`);
  db.transaction(() => {
    // Another program may have got here first.
    for (const script of migrations.slice(formatOf(db))) db.exec(script);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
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

/** Opens a portfolio, or creates it. A file that is foreign, damaged or too new is refused and left untouched. */
export function openPortfolio(path: string, migrations = MIGRATIONS): Portfolio {
  let db: Portfolio | undefined;
  try {
    const kind = identifyFile(path);
    if (kind === 'none') mkdirSync(dirname(path), { recursive: true });
    else if (kind === 'portfolio') refuseUnlessSound(path, migrations.length);
    else throw new InputError(`${path} ${REFUSALS[kind]}.`);
    db = new Database(path, { timeout: LOCK_WAIT });
    if (kind === 'none') db.pragma(`page_size = ${PAGE_BYTES}`);
    db.pragma('foreign_keys = ON');
    // Before the log is switched on, so that a new file's own header carries the application id.
    migrate(db, migrations);
    useWriteAheadLog(db);
    // With the log, a commit then survives a killed process, and a power cut cannot damage the file.
    db.pragma('synchronous = NORMAL');
    connections.add(db);
    return db;
  } catch (error) {
    db?.close();
    throw explainFileFault(error, `open ${path}`);
  }
}
