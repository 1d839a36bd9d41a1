import { createRandom } from '../numeric/random.ts';
import type { Process } from '../process/process.ts';

export interface PathSettings {
  horizon: number;
  paths: number;
  seed: number;
  /** Standardised residuals to resample. Absent, innovations come from the model's distribution. */
  residuals?: Float64Array;
  /** A path's return so far, after one more. Absent, returns are summed. */
  accumulate?(total: number, y: number): number;
}

/**
 * Runs many futures on from one state, a step at a time, so that memory does not grow with the horizon.
 * At each step `visit` sees every path's variance, which it may reorder, and the innovation that followed.
 * Gives each path's return over the horizon.
 */
export function runPaths(
  process: Process,
  start: Float64Array,
  { horizon, paths, seed, residuals, accumulate }: PathSettings,
  visit: (variances: Float64Array, step: number, shocks: Float64Array) => void,
): Float64Array {
  const random = createRandom(seed);
  const states = Array.from({ length: paths }, () => process.copyFor(start, horizon));
  const variances = new Float64Array(paths);
  const shocks = new Float64Array(paths);
  const totals = new Float64Array(paths);
  for (let step = 0; step < horizon; step++) {
    for (let path = 0; path < paths; path++) {
      const state = states[path];
      const variance = process.variance(state);
      // A path that has overflowed stays above all the others, so that the quantiles stand.
      variances[path] = Number.isNaN(variance) ? Infinity : variance;
      shocks[path] = residuals ? residuals[random.integer(residuals.length)] : process.draw(state, random);
      const y = process.advance(state, shocks[path]);
      totals[path] = accumulate ? accumulate(totals[path], y) : totals[path] + y;
    }
    visit(variances, step, shocks);
  }
  return totals;
}
