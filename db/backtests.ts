import { InputError } from '../core/errors.ts';
import type { Portfolio } from './open.ts';
import { readSeriesRow } from './series.ts';
import { now, sql } from './sql.ts';

interface NewBacktest {
  /** `readSeriesRow`'s, taken when the backtest began. */
  dataHash: string;
  settings: unknown;
  ranks: unknown;
  result: unknown;
  checkpoints?: unknown;
  /** The version of the estimator that made it. */
  estimator: number;
}

/** Takes the place of the series' earlier backtest. */
export function saveBacktest(
  db: Portfolio,
  seriesId: number,
  { dataHash, settings, ranks, result, checkpoints = null, estimator }: NewBacktest,
): void {
  const documents = [settings, ranks, result, checkpoints].map((document) => JSON.stringify(document));
  sql(
    db,
    `INSERT OR REPLACE INTO backtests (series_id, data_hash, created_at, estimator, settings, ranks, result, checkpoints)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
  ).run(seriesId, dataHash, now(), estimator, ...documents);
}

/** One part of the series' backtest, or null where it has none. It is stale once the series has changed. */
export function readBacktest<Value>(
  db: Portfolio,
  seriesId: number,
  part: 'settings' | 'ranks' | 'result' | 'checkpoints',
): { value: Value; stale: boolean; createdAt: string; estimator: number } | null {
  const { name, dataHash } = readSeriesRow(db, seriesId);
  const row = sql<{ document: string; hash: string; createdAt: string; estimator: number }>(
    db,
    `SELECT ${part} AS document, data_hash AS hash, created_at AS createdAt, estimator FROM backtests WHERE series_id = ?`,
  ).get(seriesId);
  if (!row) return null;
  try {
    return {
      value: JSON.parse(row.document),
      stale: row.hash !== dataHash,
      createdAt: row.createdAt,
      estimator: row.estimator,
    };
  } catch {
    throw new InputError(`The stored backtest of ${name} is damaged. Run it again.`);
  }
}
