import { forecastVariance, planForecast } from '../forecast/variance.ts';
import type { Process } from '../process/process.ts';

/** The sum of the forecast variances of the next `days` returns. */
export type RemainingVariance = (state: Float64Array, days: number) => number;

const NODES_PER_DOUBLING = 3;
const PATHS_PER_NODE = 1000;

/**
 * A hedger needs a forecast on every day of every path. With one lag the next variance is the whole state, so forecasts
 * are made at a ladder of variances and interpolated, which loses nothing where E h is linear in it. With more lags or
 * states an exact forecast is made afresh, and a simulated one reads the ladder as if the earlier lags were at rest.
 */
export function remainingVariance(process: Process, horizon: number, seed: number): RemainingVariance {
  const { complete, newsLags, betas } = process.recursion;
  const exact = !complete || Math.max(newsLags, betas.length) > 1 ? planForecast(process, horizon).exact : null;
  if (exact) return (state, days) => exact(state, days).reduce((sum, h) => sum + h, 0);

  const ladder = new Map<number, Float64Array>();
  const varianceAt = (node: number): number => 2 ** (node / NODES_PER_DOUBLING);
  function sumsAt(node: number): Float64Array {
    let sums = ladder.get(node);
    if (!sums) {
      const state = process.restingState(varianceAt(node));
      sums = forecastVariance(process, state, { horizon, paths: PATHS_PER_NODE, seed }).variance;
      for (let day = 1; day < horizon; day++) sums[day] += sums[day - 1];
      ladder.set(node, sums);
    }
    return sums;
  }

  return (state, days) => {
    const h = process.variance(state);
    const node = Math.floor(Math.log2(h) * NODES_PER_DOUBLING);
    const [below, above] = [sumsAt(node), sumsAt(node + 1)];
    const weight = (h - varianceAt(node)) / (varianceAt(node + 1) - varianceAt(node));
    return below[days - 1] + weight * (above[days - 1] - below[days - 1]);
  };
}
