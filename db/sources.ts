import type { Portfolio } from './open.ts';
import { now, sql } from './sql.ts';

export interface FileRow {
  id: number;
  name: string;
  /** Empty where it is not known. */
  folder: string;
  /** JSON: how it was read. */
  options: string;
  readAt: string | null;
}

/** What one import of a file gave a series. */
export interface Source {
  versionId: number;
  fileId: number;
  /** That it added. */
  rows: number;
  /** 1 where the file held every row of that version. */
  whole: number;
  /** The file's name for the series. */
  readAs: string;
}

/** Gives its id. */
export function saveFile(
  db: Portfolio,
  file: Pick<FileRow, 'name' | 'folder' | 'options'>,
  readAt: string | null = now(),
): number {
  return sql<{ id: number }>(
    db,
    `INSERT INTO files VALUES (NULL, ?, ?, ?, ?) ON CONFLICT (folder, name)
     DO UPDATE SET options = excluded.options, read_at = coalesce(excluded.read_at, read_at) RETURNING id`,
  ).all(file.folder, file.name, file.options, readAt)[0].id;
}

export function saveSource(db: Portfolio, seriesId: number, { versionId, fileId, rows, whole, readAs }: Source): void {
  sql(
    db,
    `INSERT INTO sources SELECT id, ?, ?, ?, ?, nullif(?, name) FROM series WHERE id = ?
     ON CONFLICT DO UPDATE SET rows = rows + excluded.rows`,
  ).run(versionId, fileId, rows, whole, readAs, seriesId);
}

/** Before a series is renamed, since its files go on calling it what they did. */
export function keepNameInFiles(db: Portfolio, seriesId: number, name: string): void {
  sql(db, 'UPDATE sources SET read_as = ? WHERE series_id = ? AND read_as IS NULL').run(name, seriesId);
}

export function hasSources(db: Portfolio, seriesId: number): boolean {
  return sql(db, 'SELECT 1 FROM sources WHERE series_id = ?').get(seriesId) !== undefined;
}

/** Oldest first. */
export function sourcesOf(
  db: Portfolio,
  seriesId: number,
): (Omit<Source, 'readAs'> & Omit<FileRow, 'id' | 'options'>)[] {
  return sql<Source & FileRow>(
    db,
    `SELECT version_id AS versionId, file_id AS fileId, rows, whole, name, folder, read_at AS readAt
     FROM sources JOIN files ON files.id = file_id WHERE series_id = ? ORDER BY version_id, file_id`,
  ).all(seriesId);
}

/** The files of live series whose folders are known, the last read first. */
export function locatedFiles(db: Portfolio): FileRow[] {
  return sql<FileRow>(
    db,
    `SELECT id, name, folder, options, read_at AS readAt FROM files WHERE folder <> '' AND id IN
       (SELECT file_id FROM sources JOIN series ON series.id = series_id WHERE deleted_at IS NULL)
     ORDER BY read_at DESC, id DESC`,
  ).all();
}

/** The live series that a folder's files have fed, with their names in those files. */
export function seriesFedFrom(db: Portfolio, folder: string): { file: string; readAs: string; name: string }[] {
  return sql<{ file: string; readAs: string; name: string }>(
    db,
    `SELECT DISTINCT files.name AS file, coalesce(read_as, series.name) AS readAs, series.name
     FROM sources JOIN files ON files.id = file_id JOIN series ON series.id = series_id
     WHERE folder = ? AND deleted_at IS NULL`,
  ).all(folder);
}
