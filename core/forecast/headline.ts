import { filterFit } from '../estimation/filter.ts';
import { type Process, processOf } from '../process/process.ts';
import type { EstimatedFit, Sample } from '../types.ts';
import { createFan, stepLeavingBand } from './bands.ts';
import { runPaths } from './paths.ts';
import { forecastVariance } from './variance.ts';

/** A forecast's own defaults, so that a close call falls as the forecast's headline does. */
export const USUAL_SIMULATION = { paths: 20_000, seed: 1 };

const ROUGH_PATHS = 500;
/**
 * The mean leaves the band where under 5% of the paths lie above it. At this share of a few paths, it plainly does not.
 */
const CLEAR_SHARE = 0.12;
/** A lognormal's mean passes its 95% quantile where its logarithm has a standard deviation of 3.3. */
const NARROW_SPREAD = 1.2;
/** With fewer moments than this, the mean can rest on innovations that the band never sees. */
const ENOUGH_MOMENTS = 3;

/**
 * The standard deviation of ln h at the horizon, were every innovation to count as the next one does, and none to fade.
 */
function greatestSpread(process: Process, state: Float64Array, horizon: number): number {
  const [h, moved] = [process.variance(state), process.copyFor(state, 2)];
  const logGrowth = (z: number): number => {
    moved.set(state.subarray(0, moved.length));
    process.advance(moved, Math.max(-1e3, Math.min(1e3, z)));
    return Math.log(process.variance(moved) / h);
  };
  const { expect } = process.distribution;
  return Math.sqrt(horizon * Math.max(0, expect((z) => logGrowth(z) ** 2) - expect(logGrowth) ** 2));
}

/**
 * Whether the mean forecast leaves its own 90% band within the horizon, so that rare paths make it. False where the
 * forecast is a median in any case. The same fit always gives the same answer, and an ordinary one needs no simulation.
 */
export function meanLeavesBand(sample: Sample, fit: EstimatedFit, horizon = 21): boolean {
  const process = processOf(fit);
  const { endState } = filterFit(sample, fit);
  const { recursion, distribution } = process;
  const settles = fit.longRunVariance !== null || process.memoryWeights !== undefined;
  const isTame = settles && recursion.newsLags <= 1 && distribution.momentLimit > ENOUGH_MOMENTS;
  if (isTame && greatestSpread(process, endState, horizon) < NARROW_SPREAD) return false;

  const rough = { horizon, paths: ROUGH_PATHS, seed: USUAL_SIMULATION.seed };
  const { method, variance } = forecastVariance(process, endState, rough);
  if (method === 'median') return false;
  let isClose = false;
  runPaths(process, endState, rough, (variances, step) => {
    const above = variances.reduce((count, h) => count + Number(h >= variance[step] * (1 - 1e-9)), 0);
    isClose ||= above < CLEAR_SHARE * ROUGH_PATHS;
  });
  if (!isClose) return false;

  const full = { horizon, ...USUAL_SIMULATION };
  const means = forecastVariance(process, endState, full).variance;
  const fan = createFan();
  runPaths(process, endState, full, fan.add);
  return !means.every(Number.isFinite) || stepLeavingBand(means, fan) !== null;
}
