import type { Standing } from './fits.ts';
import type { Portfolio } from './open.ts';
import type { SeriesRow } from './series.ts';
import { now, sql } from './sql.ts';

export interface NewRun {
  series: SeriesRow;
  rate?: SeriesRow;
  study: { name: string };
  periodsPerYear: number;
  unit: string;
  fitKeys: string[];
  estimator: number;
  isRefit: boolean;
}

export interface RunRow {
  id: number;
  seriesId: number;
  studyName: string;
  /** JSON. */
  study: string;
  versionId: number;
  rateVersionId: number | null;
  periodsPerYear: number;
  unit: string;
  estimator: number;
  /** JSON, once it has finished. */
  result: string | null;
  /** 1 where the series, or its rate, has changed since. */
  dataChanged: number;
}

/** A candidate and how its fit stands. Both are null while it is pending. */
export interface CandidateRow {
  key: string;
  standing: Standing | null;
  bic: number | null;
}

const RUNS = `
  SELECT runs.id, series_id AS seriesId, study_name AS studyName, study, runs.version_id AS versionId,
    rate_version_id AS rateVersionId, periods_per_year AS periodsPerYear, unit, estimator, result,
    runs.version_id <> series.version_id OR coalesce(rate_version_id <> rate.version_id, 0) AS dataChanged
  FROM runs JOIN series ON series.id = series_id LEFT JOIN series AS rate ON rate.id = rate_series_id
  WHERE series.deleted_at IS NULL`;

/** Takes the place of the series' earlier run of that study. It becomes the latest, unless it is a refit. */
export function recordRun(
  db: Portfolio,
  { series, rate, study, periodsPerYear, unit, fitKeys, estimator, isRefit }: NewRun,
): void {
  const remove = sql<{ id: number }>(db, 'DELETE FROM runs WHERE series_id = ? AND study_name = ? RETURNING id');
  const earlier = remove.get(series.id, study.name);
  const { lastInsertRowid: runId } = sql(db, 'INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)').run(
    isRefit && earlier ? earlier.id : null,
    series.id,
    study.name,
    JSON.stringify(study),
    series.versionId,
    rate?.id ?? null,
    rate?.versionId ?? null,
    periodsPerYear,
    unit,
    now(),
    estimator,
  );
  const insert = sql(db, 'INSERT INTO candidates VALUES (?, ?, ?)');
  for (const [position, key] of fitKeys.entries()) insert.run(runId, position, key);
}

export function saveRunResult(db: Portfolio, runId: number, result: unknown): void {
  sql(db, 'UPDATE runs SET result = ? WHERE id = ?').run(JSON.stringify(result), runId);
}

/** False where there was no such run. */
export function deleteRun(db: Portfolio, seriesId: number, studyName: string): boolean {
  return sql(db, 'DELETE FROM runs WHERE series_id = ? AND study_name = ?').run(seriesId, studyName).changes > 0;
}

/** Latest first. */
export function runsOf(db: Portfolio, seriesId: number): RunRow[] {
  // SQLite plans a query again for each value of a bare parameter, which costs ten times the look-up. A plus hides it.
  return sql<RunRow>(db, `${RUNS} AND series_id = +? ORDER BY runs.id DESC`).all(seriesId);
}

/** The run of that study, or the latest of any. */
export function findRun(db: Portfolio, seriesId: number, studyName?: string): RunRow | undefined {
  return runsOf(db, seriesId).find((row) => studyName === undefined || row.studyName === studyName);
}

export function candidatesOfRun(db: Portfolio, { id, seriesId }: RunRow): CandidateRow[] {
  return sql<CandidateRow>(
    db,
    `SELECT fit_key AS key, standing, bic
     FROM candidates LEFT JOIN fits INDEXED BY fits_at_a_glance ON series_id = +? AND fits.key = fit_key
     WHERE run_id = +? ORDER BY position`,
  ).all(seriesId, id);
}

/** The series that have a run of excess returns over this one. */
export function seriesOverRate(db: Portfolio, rateId: number): number[] {
  const query = 'SELECT DISTINCT series_id AS id FROM runs WHERE rate_version_id > 0 AND rate_series_id = ?';
  return sql<{ id: number }>(db, query)
    .all(rateId)
    .map(({ id }) => id);
}
