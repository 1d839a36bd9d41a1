import { createHash } from 'node:crypto';
import { formatOf, tablesOf } from './connect.ts';
import type { Portfolio } from './open.ts';
import { now } from './sql.ts';
import { readColumns } from './versions.ts';

/** These follow from the other tables, or can be computed again. */
const DERIVED = ['identity', 'version_columns', 'candidates', 'fits', 'damaged_fits', 'statuses', 'new_rows'];

/** The columns that tell a row from any other, where the rest are large, or change as the portfolio is used. */
const TELLING: Record<string, string> = {
  backtests: 'series_id, created_at',
  forecasts: 'series_id, origin, made_at',
  files: 'id, folder, name',
};

type Row = Record<string, unknown>;

interface Identity {
  id: string;
  backedUpAt: string | null;
  backedUpHash: string | null;
}

function rowsOf(db: Portfolio, table: string): Row[] {
  return db.prepare<[], Row>(`SELECT ${TELLING[table] ?? '*'} FROM "${table}"`).all();
}

const ownTables = (db: Portfolio): string[] => tablesOf(db).filter((table) => !DERIVED.includes(table));

function contentHash(db: Portfolio): string {
  const hash = createHash('sha256');
  for (const table of ownTables(db)) for (const row of rowsOf(db, table)) hash.update(JSON.stringify([table, row]));
  return hash.digest('hex');
}

/** Format 1 has none. */
function identityOf(db: Portfolio): Identity | undefined {
  if (formatOf(db) < 2) return undefined;
  const query = 'SELECT id, backed_up_at AS backedUpAt, backed_up_hash AS backedUpHash FROM identity';
  return db.prepare<[], Identity>(query).get();
}

export function markAsBackup(db: Portfolio): void {
  if (identityOf(db))
    db.prepare('UPDATE identity SET backed_up_at = ?, backed_up_hash = ?').run(now(), contentHash(db));
}

export function unmarkAsBackup(db: Portfolio): void {
  db.exec('UPDATE identity SET backed_up_at = NULL, backed_up_hash = NULL');
}

/** Whether nobody has worked in it since it was written. Format 1 shows only whether it was ever opened, by its log. */
export function isUntouchedBackup(db: Portfolio): boolean {
  const identity = identityOf(db);
  if (!identity) return db.pragma('journal_mode', { simple: true }) !== 'wal';
  return identity.backedUpHash !== null && identity.backedUpHash === contentHash(db);
}

function lastId(db: Portfolio, table: string): number {
  return db.prepare<[string], number>('SELECT seq FROM sqlite_sequence WHERE name = ?').pluck().get(table) ?? 0;
}

/**
 * Whether `later` could have grown out of `earlier`. Ids only rise and data are never edited, so every version that
 * `later` has from that time must be in `earlier`, to the millisecond of its import, and every other must be newer.
 */
function sharesHistory(earlier: Portfolio, later: Portfolio): boolean {
  if (['versions', 'series', 'runs'].some((table) => lastId(earlier, table) > lastId(later, table))) return false;
  const [then, since] = [earlier, later].map((db) => rowsOf(db, 'versions'));
  const stamps = new Map(then.map(({ id, hash, created_at }) => [id, `${hash} ${created_at}`]));
  const lastTime = String(then.at(-1)?.created_at ?? '');
  const lastVersion = lastId(earlier, 'versions');
  const old = since.filter(({ id }) => Number(id) <= lastVersion);
  if (old.some(({ id, hash, created_at }) => stamps.get(id) !== `${hash} ${created_at}`)) return false;
  if (old.length > 0) return true;
  // Every series has been updated since, which leaves their names to go by.
  const names = new Map(rowsOf(later, 'series').map(({ id, name }) => [id, name]));
  return (
    since.every(({ created_at }) => String(created_at) >= lastTime) &&
    rowsOf(earlier, 'series').every(({ id, name, deleted_at }) => deleted_at !== null || names.get(id) === name)
  );
}

function holdsSeries(later: Portfolio, earlier: Portfolio, { id, name }: Row): boolean {
  const [then, since] = [earlier, later].map((db) => {
    const query = 'SELECT version_id FROM series WHERE id = ? AND name = ? AND deleted_at IS NULL';
    return readColumns(db, db.prepare<unknown[], number>(query).pluck().get(id, name) ?? 0);
  });
  return [...then].every(([role, bytes]) => since.get(role)?.subarray(0, bytes.length).equals(bytes));
}

/** Whether `later` has every series, result, tag and study of `earlier`, or a continuation of it. */
function holdsAll(later: Portfolio, earlier: Portfolio): boolean {
  const isRedone = (table: string, time: string, key: string[]): boolean => {
    const keyOf = (row: Row): string => JSON.stringify(key.map((column) => row[column]));
    const times = new Map(rowsOf(later, table).map((row) => [keyOf(row), String(row[time])]));
    return rowsOf(earlier, table).every((row) => (times.get(keyOf(row)) ?? '') >= String(row[time]));
  };
  return ownTables(earlier).every((table) => {
    if (table === 'versions') return true;
    if (table === 'series') return rowsOf(earlier, table).every((series) => holdsSeries(later, earlier, series));
    if (table === 'runs') return isRedone(table, 'started_at', ['series_id', 'study_name']);
    if (table === 'backtests') return isRedone(table, 'created_at', ['series_id']);
    const kept = new Set(rowsOf(later, table).map((row) => JSON.stringify(row)));
    return rowsOf(earlier, table).every((row) => kept.has(JSON.stringify(row)));
  });
}

/** How another file stands to a portfolio: an earlier state of it, a relative with work of its own, or a stranger. */
export function kinship(other: Portfolio, db: Portfolio): 'earlier' | 'diverged' | 'unrelated' {
  const [theirs, ours] = [other, db].map(identityOf);
  const isSame = theirs !== undefined && theirs.id === ours?.id;
  const isNewerBackup = isSame && (theirs.backedUpAt ?? '') > (ours.backedUpAt ?? '') && isUntouchedBackup(db);
  const isBackup = isUntouchedBackup(other) && !isNewerBackup;
  if (isSame && isBackup) return 'earlier';
  if (!sharesHistory(other, db)) return isSame ? 'diverged' : 'unrelated';
  // Without a series, a backup has no history to tell whose it is.
  return (isBackup && lastId(other, 'series') > 0) || holdsAll(db, other) ? 'earlier' : 'diverged';
}
