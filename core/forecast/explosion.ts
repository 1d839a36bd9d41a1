import { largestRoot } from '../numeric/linear-algebra.ts';
import type { Process } from '../process/process.ts';
import { growthByLag, newsByLag } from './expected-news.ts';

/**
 * Whether the expected variance grows without limit. The state can settle while the variance, a power of it, does not.
 */

type OfShock = (z: number) => number;

/** The accuracy of the quadrature: an integrated model must not pass for a stable one by rounding. */
const ROUNDING = 1e-10;
/** Variances so far above the sample's that only the leading term of the news is left. */
const FAR_OUT = [1e30, 1e60];
const MOST_IMPULSES = 1e5;

/** Whether `u[t] = Σ weights[i] · u[t − 1 − i]` dies out. */
const isStable = (weights: number[]): boolean => largestRoot(weights) < 1 - ROUNDING;

/**
 * The slope of the expected state in each of its lags, where the variance is huge. Infinite if it steepens without end.
 */
function farSlopes(process: Process, sampleVariance: number): number[] {
  const { betas, toState, state } = process.recursion;
  const [near, far] = FAR_OUT.map((multiple) => {
    const h = multiple * sampleVariance;
    return { u: toState(h), news: newsByLag(process, h).map((news) => process.distribution.expect(news)) };
  });
  return far.news.map((news, lag) => {
    const slope = (news - near.news[lag]) / (far.u - near.u);
    const steepens = state !== 'log' && slope > ROUNDING && slope > (1.001 * Math.abs(near.news[lag])) / near.u;
    return steepens ? Infinity : slope + (betas[lag] ?? 0);
  });
}

/**
 * The variance that all past innovations add to the state, as a share of its mean square. That is finite only below 1.
 */
function shockShare({ distribution: { expect } }: Process, growth: OfShock[], means: number[]): number {
  const covariances = growth.map((g, i) =>
    growth.map((other, j) => expect((z) => g(z) * other(z)) - means[i] * means[j]),
  );
  if (means.length === 1) return covariances[0][0] / (1 - means[0] ** 2);
  const impulses = means.map((_, lag): number => (lag === 0 ? 1 : 0));
  let share = 0;
  for (let step = 0; step < MOST_IMPULSES && share < 1 && impulses.some((size) => Math.abs(size) > 1e-7); step++) {
    for (const [i, row] of covariances.entries())
      for (const [j, covariance] of row.entries()) share += impulses[i] * impulses[j] * covariance;
    impulses.unshift(means.reduce((sum, mean, lag) => sum + mean * impulses[lag], 0));
    impulses.pop();
  }
  return share;
}

/**
 * The factor by which an innovation multiplies the state. Several lags are reduced to the slowest mode of their mean
 * recursion, which leaves out only how an innovation fares in its first few steps.
 */
function dominantGrowth(growth: OfShock[], means: number[]): OfShock {
  if (growth.length === 1) return growth[0];
  const discounted = (root: number, by: (lag: number) => number): number =>
    means.reduce((sum, _, lag) => sum + by(lag) / root ** (lag + 1), 0);
  const root = Math.max(largestRoot(means), ROUNDING);
  const meanLag = Math.max(
    1,
    discounted(root, (lag) => (lag + 1) * means[lag]),
  );
  return (z) => root * (1 + discounted(root, (lag) => growth[lag](z) - means[lag]) / meanLag);
}

export function varianceExplodes(process: Process, sampleVariance: number): boolean {
  const { recursion, distribution, persistence } = process;
  // At d = 1 a long memory is IGARCH. Below that, only weights outside the region can sum to more than 1.
  if (process.memoryWeights) return process.params.d >= 1 || process.memoryWeights.reduce((a, b) => a + b) > 1;
  if (!recursion.complete) return persistence === null || persistence >= 1;
  if (recursion.newsLags === 0) return false;
  // EWMA has no intercept to pile up, so its expected variance stays where it is.
  if (recursion.state === 'variance' && persistence === 1 && recursion.intercept() === 0) return false;
  if (recursion.state === 'variance' || recursion.state === 'log')
    return persistence === null || !isStable(farSlopes(process, sampleVariance));

  const power = Math.log2(recursion.toVariance(2) / recursion.toVariance(1));
  const growth = growthByLag(process);
  const means = growth.map((g) => distribution.expect(g));
  if (power >= 1 && !isStable(means)) return true;
  if (Math.abs(power - 2) < ROUNDING) return shockShare(process, growth, means) >= 1;
  const factor = dominantGrowth(growth, means);
  return !(distribution.expect((z) => Math.abs(factor(z)) ** power) < 1 - ROUNDING);
}
