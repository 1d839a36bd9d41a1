import type { Fit } from '../core/types.ts';
import type { Portfolio } from './open.ts';
import type { SeriesRow } from './series.ts';
import { now, sql } from './sql.ts';

export type Standing = 'sound' | 'degenerate' | 'failed';

export function saveFit(db: Portfolio, series: SeriesRow, fit: Fit & { key: string }, estimator: number): void {
  const [standing, bic]: [Standing, number | null] =
    fit.status === 'failed' ? ['failed', null] : [fit.degenerate ? 'degenerate' : 'sound', fit.bic];
  const insert = sql(db, 'INSERT OR REPLACE INTO fits VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
  insert.run(series.id, fit.key, series.dataHash, standing, bic, now(), JSON.stringify(fit), estimator);
}

/** The fits that these keys have, in the keys' order. */
export function readFits<Stored extends Fit>(db: Portfolio, seriesId: number, keys: string[]): Stored[] {
  const select = sql<{ fit: string }>(db, 'SELECT fit FROM fits WHERE series_id = ? AND key = ?');
  return keys.flatMap((key) => select.all(seriesId, key).map(({ fit }) => JSON.parse(fit)));
}

/** Drops the fits that no run shows, if their data or their estimator is a former one. The rest may be asked for again. */
export function dropSupersededFits(db: Portfolio, seriesId: number, estimator: number): void {
  sql(
    db,
    `DELETE FROM fits WHERE series_id = @seriesId
       AND (estimator < @estimator OR
         data_hash <> (SELECT hash FROM series JOIN versions ON versions.id = version_id WHERE series.id = @seriesId))
       AND key NOT IN (SELECT fit_key FROM candidates JOIN runs ON runs.id = run_id WHERE series_id = @seriesId)`,
  ).run({ seriesId, estimator });
}
