import type { Portfolio } from './open.ts';
import { now, sql, writing } from './sql.ts';

/** One state of a series' data. The engine says what goes in the outline and the details. */
export interface Version<Outline, Details> {
  hash: string;
  outline: Outline;
  details: Details;
  columns: Map<string, Float64Array>;
}

interface ColumnRow {
  role: string;
  doubles: Buffer;
  /** Absent in format 1. */
  base_id?: number | null;
}

const rowsOf = (db: Portfolio, id: number): ColumnRow[] =>
  sql<ColumnRow>(db, 'SELECT * FROM version_columns WHERE version_id = ?').all(id);

function baseColumn(db: Portfolio, id: number, role: string): Buffer {
  const query = 'SELECT doubles FROM version_columns WHERE version_id = ? AND role = ?';
  return sql<{ doubles: Buffer }>(db, query).get(id, role)?.doubles ?? Buffer.alloc(0);
}

/**
 * A column that only adds to the whole one behind the `earlier` version stores just what it adds, so a day's update costs
 * no copy of the history. It is stored whole again once that part has grown as long.
 */
function insertColumns(db: Portfolio, id: number, columns: Map<string, Float64Array>, earlier?: number): void {
  const before = earlier === undefined ? [] : rowsOf(db, earlier);
  const insert = sql(db, 'INSERT INTO version_columns VALUES (?, ?, ?, ?)');
  for (const [role, { buffer, byteOffset, byteLength }] of columns) {
    const bytes = Buffer.from(buffer, byteOffset, byteLength);
    const row = before.find((each) => each.role === role);
    const base = row?.base_id ? baseColumn(db, row.base_id, role) : row?.doubles;
    const isShared = base && bytes.length < 2 * base.length && base.equals(bytes.subarray(0, base.length));
    if (isShared) insert.run(id, role, bytes.subarray(base.length), row?.base_id ?? earlier);
    else insert.run(id, role, bytes, null);
  }
}

/** `earlier` is the version that it follows. */
export function insertVersion(
  db: Portfolio,
  { hash, outline, details, columns }: Version<unknown, unknown>,
  earlier?: number,
): number {
  const insert = sql(db, 'INSERT INTO versions (hash, outline, details, created_at) VALUES (?, ?, ?, ?)');
  const id = Number(insert.run(hash, JSON.stringify(outline), JSON.stringify(details), now()).lastInsertRowid);
  insertColumns(db, id, columns, earlier);
  return id;
}

/** The bytes of each column, by role. */
export function readColumns(db: Portfolio, id: number): Map<string, Buffer> {
  return new Map(
    rowsOf(db, id).map(({ role, doubles, base_id }) => [
      role,
      base_id ? Buffer.concat([baseColumn(db, base_id, role), doubles]) : doubles,
    ]),
  );
}

export function readVersion<Outline, Details>(db: Portfolio, id: number): Version<Outline, Details> {
  const [{ hash, outline, details }] = sql<Record<'hash' | 'outline' | 'details', string>>(
    db,
    'SELECT hash, outline, details FROM versions WHERE id = ?',
  ).all(id);
  return {
    hash,
    outline: JSON.parse(outline),
    details: JSON.parse(details),
    // The copy aligns the bytes.
    columns: new Map(
      [...readColumns(db, id)].map(([role, bytes]) => [role, new Float64Array(new Uint8Array(bytes).buffer)]),
    ),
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

const IS_UNUSED = `NOT EXISTS (SELECT 1 FROM series WHERE version_id = versions.id)
  AND NOT EXISTS (SELECT 1 FROM runs WHERE version_id = versions.id)
  AND NOT EXISTS (SELECT 1 FROM runs WHERE rate_version_id = versions.id)`;

/** One that is only the base of another gives it its columns first. The base of several stays. */
export function dropUnusedVersions(db: Portfolio): void {
  const drop = sql(
    db,
    `DELETE FROM versions WHERE ${IS_UNUSED} AND NOT EXISTS (SELECT 1 FROM version_columns WHERE base_id = versions.id)`,
  );
  const heirs = sql<{ base: number; heir: number }>(
    db,
    `SELECT base_id AS base, min(version_id) AS heir FROM versions JOIN version_columns ON base_id = versions.id
     WHERE ${IS_UNUSED}
     GROUP BY base_id HAVING min(version_id) = max(version_id)`,
  );
  const makeWhole = sql(
    db,
    'UPDATE version_columns SET doubles = ?, base_id = NULL WHERE version_id = ? AND role = ? AND base_id = ?',
  );
  writing(db, () => {
    drop.run();
    for (const { base, heir } of heirs.all()) {
      for (const [role, bytes] of readColumns(db, heir)) makeWhole.run(bytes, heir, role, base);
    }
    // A version that goes may have been the last to need its base.
    while (drop.run().changes > 0);
  });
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
