import { createDistribution, findDistribution } from '../distributions/index.ts';
import { mean, quantileOfSorted } from '../numeric/statistics.ts';
import type { Process } from '../process/process.ts';

/** Both are losses, so they are positive where the return is negative. */
export interface TailRisk {
  valueAtRisk: number;
  expectedShortfall: number;
}

const BISECTIONS = 60;
const NODE_SPACING = 1 / 8;
const NODES_EACH_SIDE = 32;

/** The next return, were its standardised innovation z. Under volatility feedback it is not linear in z. */
export function returnAfter(process: Process, state: Float64Array, z: number): number {
  return process.advance(process.copyFor(state, 1), z);
}

/** A quantile of the next standardised innovation. That of a mixture lies between those of its parts. */
export function shockQuantile(process: Process, state: Float64Array, level: number): number {
  const parts = process.mixture(state);
  const quantile = process.distribution.quantile(level);
  const ends = parts.map(({ scale }) => scale * quantile);
  let [low, high] = [Math.min(...ends), Math.max(...ends)];
  for (let i = 0; i < BISECTIONS && low < high; i++) {
    const middle = (low + high) / 2;
    const below = parts.reduce((sum, { weight, scale }) => sum + weight * process.distribution.cdf(middle / scale), 0);
    if (below < level) low = middle;
    else high = middle;
  }
  return high;
}

/** The process with the distribution of −z. */
export function mirrored(process: Process): Process {
  const { spec, params } = process;
  return { ...process, distribution: createDistribution(spec.dist, findDistribution(spec.dist).mirrored(params)) };
}

/**
 * Of the next return, under the model's own distribution. A `side` of −1 takes the upper tail, and `value` is what a
 * return gains the holder.
 */
export function fittedRisk(
  process: Process,
  state: Float64Array,
  level: number,
  { side, value }: { side: 1 | -1; value(y: number): number } = { side: 1, value: (y) => y },
): TailRisk {
  const facing = side > 0 ? process : mirrored(process);
  const { cdf, quantile } = facing.distribution;
  const gainAfter = (z: number): number => value(returnAfter(process, state, side * z));
  const threshold = shockQuantile(facing, state, level);
  const atThreshold = gainAfter(threshold);
  let tailSum = 0;
  for (const { weight, scale } of process.mixture(state)) {
    const share = cdf(threshold / scale);
    // A part with next to none of the tail adds nothing, and its quantiles would underflow.
    if (weight * share < 1e-15 * level) continue;
    tailSum += weight * share * unitIntegral((u) => atThreshold - gainAfter(scale * quantile(share * u)));
  }
  return { valueAtRisk: -atThreshold, expectedShortfall: tailSum / level - atThreshold };
}

/** Of a set of equally likely returns, lowest first. */
export function empiricalRisk(sortedReturns: Float64Array, level: number): TailRisk {
  const threshold = quantileOfSorted(sortedReturns, level);
  return { valueAtRisk: -threshold, expectedShortfall: -mean(sortedReturns.filter((y) => y <= threshold)) };
}

/** The integral over (0, 1) by the tanh-sinh rule, which takes the quantile's pole at 0 in its stride. */
function unitIntegral(f: (u: number) => number): number {
  let sum = 0;
  for (let node = -NODES_EACH_SIDE; node <= NODES_EACH_SIDE; node++) {
    const t = node * NODE_SPACING;
    const u = 1 / (1 + Math.exp(-Math.PI * Math.sinh(t)));
    sum += f(u) * Math.PI * Math.cosh(t) * u * (1 - u);
  }
  return sum * NODE_SPACING;
}
