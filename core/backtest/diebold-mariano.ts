import { demeaned } from '../diagnostics/columns.ts';
import { normalP } from '../diagnostics/tails.ts';
import { dot } from '../numeric/least-squares.ts';
import { mean } from '../numeric/statistics.ts';
import type { TestResult } from '../types.ts';

/**
 * Newey and West's (1994) rule for Bartlett weights. Overlapping targets are correlated up to lag H − 1, which
 * those weights would halve, so the lags reach twice as far beyond the rule's.
 */
export function hacLags(n: number, horizon = 1): number {
  return Math.floor(4 * (n / 100) ** (2 / 9)) + 2 * (horizon - 1);
}

/** Tests for equal expected loss. Positive where `loss` is the greater; null where their difference never varies. */
export function dieboldMariano(loss: Float64Array, rivalLoss: Float64Array, horizon = 1): TestResult | null {
  const n = loss.length;
  const differences = loss.map((value, t) => value - rivalLoss[t]);
  const centred = demeaned(differences);
  const lags = Math.min(hacLags(n, horizon), n - 1);
  let longRun = dot(centred, centred);
  for (let lag = 1; lag <= lags; lag++) longRun += 2 * (1 - lag / (lags + 1)) * dot(centred.subarray(lag), centred);
  if (!(longRun > 0)) return null;
  const statistic = (mean(differences) * n) / Math.sqrt(longRun);
  return { statistic, df: null, p: normalP(statistic) };
}
