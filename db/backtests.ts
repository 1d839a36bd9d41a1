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
}

/** Takes the place of the series' earlier backtest. */
export function saveBacktest(
  db: Portfolio,
  seriesId: number,
  { dataHash, settings, ranks, result }: NewBacktest,
): void {
  const documents = [settings, ranks, result].map((document) => JSON.stringify(document));
  sql(db, 'INSERT OR REPLACE INTO backtests VALUES (?, ?, ?, ?, ?, ?)').run(seriesId, dataHash, now(), ...documents);
}

/** One part of the series' backtest, or null where it has none. It is stale once the series has changed. */
export function readBacktest<Value>(
  db: Portfolio,
  seriesId: number,
  part: 'settings' | 'ranks' | 'result',
): { value: Value; stale: boolean; createdAt: string } | null {
  const { name, dataHash } = readSeriesRow(db, seriesId);
  const row = sql<{ document: string; hash: string; createdAt: string }>(
    db,
    `SELECT ${part} AS document, data_hash AS hash, created_at AS createdAt FROM backtests WHERE series_id = ?`,
  ).get(seriesId);
  if (!row) return null;
  try {
    return { value: JSON.parse(row.document), stale: row.hash !== dataHash, createdAt: row.createdAt };
  } catch {
    throw new InputError(`The stored backtest of ${name} is damaged. Run it again.`);
  }
}
