import { InputError } from '../../core/errors.ts';
import { readBacktest } from '../../db/backtests.ts';
import type { Updated } from '../routine/after-update.ts';
import type { Context } from '../runtime/context.ts';
import type { BacktestRequest } from './api.ts';

/** A refit runs each stale backtest again with its own settings. One that cannot be run stays stale, and says so. */
export async function followUpdate({ ids, refit }: Updated, context: Context): Promise<void> {
  const db = await context.portfolio();
  for (const id of refit ? ids : []) {
    try {
      const stored = readBacktest<BacktestRequest>(db, id, 'settings');
      if (stored?.stale) await context.call('backtest.run', { ...stored.value, source: { id } });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}
