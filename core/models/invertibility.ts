import type { Params } from '../types.ts';
import type { Finding } from './declaration.ts';

/**
 * The rate at which an error in the state grows as the filter runs. `passOn` is the share of an error at row t that
 * reaches the state `lag + 1` rows later. With one lag the rate is the mean of ln|passOn|.
 */
function errorGrowth(lags: number, rows: number, passOn: (lag: number, t: number) => number): number {
  const error = new Float64Array(lags + 1).fill(1, 0, lags);
  let growth = 0;
  for (let t = 0; t < rows; t++) {
    const current = error[0];
    let size = 0;
    for (let lag = 0; lag < lags; lag++) {
      error[lag] = error[lag + 1] + current * passOn(lag, t);
      size += Math.abs(error[lag]);
    }
    if (size > 1e-100 && size < 1e100 && t < rows - 1) continue;
    if (size === 0) return -Infinity;
    growth += Math.log(size);
    for (let lag = 0; lag < lags; lag++) error[lag] /= size;
  }
  return growth / rows;
}

/** A lagged parameter's values, as far as the longest lag of any parameter. */
export function lagsOf(params: Params, family: string): Float64Array {
  let lags = 0;
  while (`alpha${lags + 1}` in params || `beta${lags + 1}` in params) lags++;
  return Float64Array.from({ length: lags }, (_, lag) => params[`${family}${lag + 1}`] ?? 0);
}

export function reviewInvertibility(
  lags: number,
  rows: number,
  passOn: (lag: number, t: number) => number,
): Finding | undefined {
  if (errorGrowth(lags, rows, passOn) < 0) return undefined;
  const message = 'The filter is not invertible: it never forgets its starting value, so its variances are unreliable.';
  return { code: 'not-invertible', message, degenerate: true };
}
