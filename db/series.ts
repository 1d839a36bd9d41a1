import { InputError } from '../core/errors.ts';
import type { Portfolio } from './open.ts';
import { now, sql } from './sql.ts';

export interface SeriesRow {
  id: number;
  name: string;
  versionId: number;
  /** Of its current data. */
  dataHash: string;
}

const LIVE_SERIES = `
  SELECT series.id, name, version_id AS versionId, hash AS dataHash
  FROM series JOIN versions ON versions.id = version_id WHERE deleted_at IS NULL`;

export function findSeries(db: Portfolio, name: string): SeriesRow | undefined {
  return sql<SeriesRow>(db, `${LIVE_SERIES} AND name = ?`).get(name);
}

export function readSeriesRow(db: Portfolio, id: number): SeriesRow {
  const row = sql<SeriesRow>(db, `${LIVE_SERIES} AND series.id = ?`).get(id);
  if (!row) throw new InputError('That series is not in the portfolio. It may have been deleted.');
  return row;
}

/** Of a deleted series too. */
export function nameOfSeries(db: Portfolio, id: number): string {
  return (sql<{ name: string }>(db, 'SELECT name FROM series WHERE id = ?').get(id) ?? readSeriesRow(db, id)).name;
}

/** All the series, or the one with this id, in the order in which they were added. */
export function listSeries<Outline>(
  db: Portfolio,
  id: number | null,
): { id: number; name: string; tags: string[]; outline: Outline }[] {
  return sql<{ id: number; name: string; tags: string; outline: string }>(
    db,
    `SELECT series.id, name, outline,
       (SELECT json_group_array(tag ORDER BY tag) FROM tags WHERE series_id = series.id) AS tags
     FROM series JOIN versions ON versions.id = version_id
     WHERE deleted_at IS NULL AND (@id IS NULL OR series.id = @id) ORDER BY series.id`,
  )
    .all({ id })
    .map((row) => ({ ...row, tags: JSON.parse(row.tags), outline: JSON.parse(row.outline) }));
}

/** Adds a series, or moves the one of that name on to new data. Gives its id. */
export function putSeries(db: Portfolio, name: string, versionId: number): number {
  const [{ id }] = sql<{ id: number }>(
    db,
    `INSERT INTO series (name, version_id) VALUES (?, ?)
     ON CONFLICT (name) WHERE deleted_at IS NULL DO UPDATE SET version_id = excluded.version_id RETURNING id`,
  ).all(name, versionId);
  return id;
}

export function setName(db: Portfolio, id: number, name: string): void {
  sql(db, 'UPDATE series SET name = ? WHERE id = ?').run(name, id);
}

export function addTag(db: Portfolio, id: number, tag: string): void {
  sql(db, 'INSERT OR IGNORE INTO tags VALUES (?, ?)').run(id, tag);
}

export function removeTag(db: Portfolio, id: number, tag: string): void {
  sql(db, 'DELETE FROM tags WHERE series_id = ? AND tag = ?').run(id, tag);
}

export function markDeleted(db: Portfolio, id: number): void {
  sql(db, 'UPDATE series SET deleted_at = ? WHERE id = ?').run(now(), id);
}

export function unmarkDeleted(db: Portfolio, id: number, name: string): void {
  sql(db, 'UPDATE series SET deleted_at = NULL, name = ? WHERE id = ?').run(name, id);
}

/** Latest first. */
export function listDeleted(db: Portfolio): { id: number; name: string; deletedAt: string }[] {
  return sql<{ id: number; name: string; deletedAt: string }>(
    db,
    'SELECT id, name, deleted_at AS deletedAt FROM series WHERE deleted_at IS NOT NULL ORDER BY deleted_at DESC, id',
  ).all();
}

export function purgeDeleted(db: Portfolio, before: Date): void {
  // A holding that went with its series would leave the risk understated in silence.
  sql(db, 'DELETE FROM series WHERE deleted_at < ? AND id NOT IN (SELECT series_id FROM holdings)').run(
    before.toISOString(),
  );
}

/** Undefined where the series has been deleted. */
export function versionOfSeries(db: Portfolio, id: number): number | undefined {
  return sql<SeriesRow>(db, `${LIVE_SERIES} AND series.id = ?`).get(id)?.versionId;
}
