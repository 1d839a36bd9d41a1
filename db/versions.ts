import type { Portfolio } from './open.ts';
import { now, sql } from './sql.ts';

/** One state of a series' data. The engine says what goes in the outline and the details. */
export interface Version<Outline, Details> {
  hash: string;
  outline: Outline;
  details: Details;
  columns: Map<string, Float64Array>;
}

function insertColumns(db: Portfolio, id: number, columns: Map<string, Float64Array>): void {
  for (const [role, { buffer, byteOffset, byteLength }] of columns) {
    sql(db, 'INSERT INTO version_columns VALUES (?, ?, ?)').run(id, role, Buffer.from(buffer, byteOffset, byteLength));
  }
}

export function insertVersion(db: Portfolio, { hash, outline, details, columns }: Version<unknown, unknown>): number {
  const insert = sql(db, 'INSERT INTO versions (hash, outline, details, created_at) VALUES (?, ?, ?, ?)');
  const id = Number(insert.run(hash, JSON.stringify(outline), JSON.stringify(details), now()).lastInsertRowid);
  insertColumns(db, id, columns);
  return id;
}

export function readVersion<Outline, Details>(db: Portfolio, id: number): Version<Outline, Details> {
  const [{ hash, outline, details }] = sql<Record<'hash' | 'outline' | 'details', string>>(
    db,
    'SELECT hash, outline, details FROM versions WHERE id = ?',
  ).all(id);
  const columns = sql<{ role: string; doubles: Buffer }>(
    db,
    'SELECT role, doubles FROM version_columns WHERE version_id = ?',
  ).all(id);
  return {
    hash,
    outline: JSON.parse(outline),
    details: JSON.parse(details),
    // The copy aligns the bytes.
    columns: new Map(columns.map(({ role, doubles }) => [role, new Float64Array(new Uint8Array(doubles).buffer)])),
  };
}

/** The data that the live series hold or their runs were fitted to, each with its series' name. */
export function versionsInUse(db: Portfolio): { id: number; name: string }[] {
  return sql<{ id: number; name: string }>(
    db,
    `SELECT version_id AS id, name FROM series WHERE deleted_at IS NULL
     UNION SELECT runs.version_id, name FROM runs JOIN series ON series.id = series_id WHERE deleted_at IS NULL`,
  ).all();
}

export function dropUnusedVersions(db: Portfolio): void {
  sql(
    db,
    `DELETE FROM versions
     WHERE NOT EXISTS (SELECT 1 FROM series WHERE version_id = versions.id)
       AND NOT EXISTS (SELECT 1 FROM runs WHERE version_id = versions.id)
       AND NOT EXISTS (SELECT 1 FROM runs WHERE rate_version_id = versions.id)`,
  ).run();
}

/** Rewrites what no fit depends on, so that the runs on this version stay current. */
export function amendVersion(
  db: Portfolio,
  id: number,
  { details, columns }: Pick<Version<unknown, unknown>, 'details' | 'columns'>,
): void {
  sql(db, 'UPDATE versions SET details = ? WHERE id = ?').run(JSON.stringify(details), id);
  sql(db, 'DELETE FROM version_columns WHERE version_id = ?').run(id);
  insertColumns(db, id, columns);
}
