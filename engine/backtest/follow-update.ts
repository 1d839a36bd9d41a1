import { InputError } from '../../core/errors.ts';
import type { Portfolio } from '../../db/open.ts';
import type { Updated } from '../routine/after-update.ts';
import type { Context } from '../runtime/context.ts';
import { inLanes } from '../runtime/pool/lanes.ts';
import type { Backtest, BacktestRequest } from './api.ts';
import { planBacktest } from './plan.ts';
import { type BacktestOutcome, type Checkpoints, inputsHash, runBacktest } from './run.ts';
import { readStored, storeBacktest } from './stored.ts';

function storedOutcome(db: Portfolio, id: number, checkpoints: Checkpoints): BacktestOutcome | undefined {
  const backtest = readStored<Backtest>(db, id, 'result')?.value;
  return backtest && { backtest, checkpoints };
}

async function follow(id: number, refit: boolean, context: Context): Promise<void> {
  const db = await context.portfolio();
  const stored = readStored<BacktestRequest>(db, id, 'settings');
  if (!stored?.stale || !(stored.byThisEstimator || refit)) return;
  const request = { ...stored.value, source: { id } };
  const series = await context.resolveSeries(request.source);
  const rateSource = request.study.sample.excessOver?.rate;
  const plan = planBacktest(series, rateSource && (await context.resolveSeries(rateSource)), request);
  const checkpoints = stored.byThisEstimator ? readStored<Checkpoints | null>(db, id, 'checkpoints')?.value : null;
  const hasOnlyGrown =
    checkpoints &&
    checkpoints.known < plan.sample.returns.length &&
    checkpoints.hash === inputsHash(plan, checkpoints.known);
  const earlier = hasOnlyGrown ? storedOutcome(db, id, checkpoints) : undefined;
  if (earlier || refit) storeBacktest(db, id, series, request, await runBacktest(plan, context, earlier));
}

/**
 * Extends each backtest over its series' new rows. Where earlier rows have changed, every forecast since would too, so
 * that is left to a refit. A backtest that cannot be run stays stale, and says so.
 */
export async function followUpdate({ ids, refit }: Updated, context: Context): Promise<void> {
  // The caller's progress is counted in other things.
  const quiet = { ...context, progress: (): void => {} };
  await inLanes(ids, context.pool.size, (id) =>
    follow(id, refit, quiet).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    }),
  );
}
