import { inConfidenceSet } from '../../core/backtest/confidence-set.ts';
import { ESTIMATOR_VERSION } from '../../core/estimation/version.ts';
import { readBacktest, saveBacktest } from '../../db/backtests.ts';
import type { Portfolio } from '../../db/open.ts';
import type { SeriesData } from '../../importer/types.ts';
import { dataHashOf } from '../series/stored.ts';
import type { Backtest, BacktestRanks, BacktestRequest } from './api.ts';
import type { BacktestOutcome } from './run.ts';

const OLD_ESTIMATOR = 'This backtest is stale: an earlier version of Volbench made it.';
const CHANGED = 'This backtest is stale: the series has changed since it was run.';

function ranksOf({ models }: Backtest): BacktestRanks {
  return Object.fromEntries(
    models.map(({ label, qlike }) => [label, { rank: qlike.rank, inConfidenceSet: inConfidenceSet(qlike.mcsP) }]),
  );
}

export function storeBacktest(
  db: Portfolio,
  seriesId: number,
  series: SeriesData,
  request: BacktestRequest,
  { backtest, checkpoints }: BacktestOutcome,
): void {
  saveBacktest(db, seriesId, {
    dataHash: dataHashOf(series),
    estimator: ESTIMATOR_VERSION,
    // The default window would move as a short series grows.
    settings: { ...request, window: backtest.settings.window },
    ranks: ranksOf(backtest),
    result: backtest,
    checkpoints,
  });
}

/** One part of a series' backtest, or null where it has none. */
export function readStored<Value>(
  ...where: Parameters<typeof readBacktest>
): { value: Value; stale: boolean; staleReason: string | null; byThisEstimator: boolean } | null {
  const stored = readBacktest<Value>(...where);
  if (!stored) return null;
  const byThisEstimator = stored.estimator === ESTIMATOR_VERSION;
  const staleReason = byThisEstimator ? (stored.stale ? CHANGED : null) : OLD_ESTIMATOR;
  return { value: stored.value, stale: staleReason !== null, staleReason, byThisEstimator };
}

/** What runs the series' backtest again. */
export function storedRequest(db: Portfolio, id: number): BacktestRequest | null {
  const stored = readStored<BacktestRequest>(db, id, 'settings');
  return stored && { ...stored.value, source: { id } };
}
