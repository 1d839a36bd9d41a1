import { richardsonSmith } from '../diagnostics/autocorrelation.ts';
import { arResiduals } from '../diagnostics/autoregression.ts';
import { rejects } from '../diagnostics/results.ts';
import { DEFAULT_LAGS, DEFAULT_LEVEL } from '../diagnostics/settings.ts';
import type { TestResult } from '../types.ts';

const MAX_AR_ORDER = 5;

/** Richardson and Smith's test after an AR(0), AR(1), …, up to the first that passes or the highest order. */
export function arOrderTrials(returns: Float64Array, lags: number, level: number): (TestResult | null)[] {
  // Each AR term costs the test a degree of freedom, and it needs one.
  const highest = Math.min(MAX_AR_ORDER, lags - 1);
  const trials: (TestResult | null)[] = [];
  for (let order = 0; order <= highest; order++) {
    trials.push(richardsonSmith(arResiduals(returns, order), lags, order));
    if (!rejects(trials[order], level)) break;
  }
  return trials;
}

/** The lowest AR order, 5 at most, that leaves no autocorrelation at the 5% level. */
export function chooseArOrder(returns: Float64Array, lags = DEFAULT_LAGS): number {
  return arOrderTrials(returns, lags, DEFAULT_LEVEL).length - 1;
}

export function meanOfOrder(arOrder: number): string {
  return arOrder === 0 ? 'constant' : `ar(${arOrder})`;
}
