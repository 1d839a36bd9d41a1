import { dot } from '../numeric/least-squares.ts';
import { quantileOfSorted } from '../numeric/statistics.ts';

/** Rows `start` up to, and not including, `end`. */
export interface Stretch {
  start: number;
  end: number;
}

const LEAST_ROWS = 20;
/**
 * Of the ninth decile of the returns' sizes. Twenty such rows in a row do not happen in a calm market, only in a held
 * one.
 */
const STILL = 0.04;

function runsWithin(returns: Float64Array, bound: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let start = 0, end = 0; end <= returns.length; end++) {
    if (end < returns.length && Math.abs(returns[end]) <= bound) continue;
    if (end - start >= LEAST_ROWS) stretches.push({ start, end });
    start = end + 1;
  }
  return stretches;
}

/** The stretches in which a price stands still, or all but: a peg, a suspension or stale quotes. */
export function stillStretches(returns: Float64Array): Stretch[] {
  // The decile is at most this, by Markov's inequality, which spares nearly every series a sort.
  const mostDecile = Math.sqrt((10 * dot(returns, returns)) / returns.length);
  if (runsWithin(returns, STILL * mostDecile).length === 0) return [];
  return runsWithin(returns, STILL * quantileOfSorted(returns.map(Math.abs).sort(), 0.9));
}

/**
 * The variance of sums of `span` returns over `span` times that of one: 1 for a random walk, and less inside a band.
 */
export function varianceRatio(returns: Float64Array, span: number): number {
  const mean = returns.reduce((sum, value) => sum + value, 0) / returns.length;
  let [window, single, summed] = [0, 0, 0];
  for (let t = 0; t < returns.length; t++) {
    single += (returns[t] - mean) ** 2;
    window += returns[t] - mean - (t >= span ? returns[t - span] - mean : 0);
    if (t >= span - 1) summed += window ** 2;
  }
  return summed / (returns.length - span + 1) / ((span * single) / returns.length);
}
