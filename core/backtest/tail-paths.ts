import { createDistribution } from '../distributions/index.ts';
import { mirrored, type TailRisk } from '../forecast/risk.ts';
import { lazy } from '../numeric/memo.ts';
import { createRandom, type Random } from '../numeric/random.ts';
import type { Exposure } from './next-step.ts';

/**
 * The tail of a sum of returns from few paths. Each path is drawn as normal scores, whose sum is stratified and shifted
 * towards losses (Glasserman, Heidelberger and Shahabuddin 1999), and the scores are then mapped to innovations.
 */
export interface TailPaths {
  horizon: number;
  /** Path after path. */
  scores: Float64Array;
  /** The normal distribution function at each score. */
  ranks(): Float64Array;
  /** Each path's probability. */
  weights: Float64Array;
}

export const TAIL_PATHS = 1000;
/** In standard deviations of the sum. A larger shift would starve the paths that one huge innovation ruins. */
const SHIFT = 1.5;
const GRID = { reach: 6, spacing: 0.25 };

const normal = lazy(() => createDistribution('normal', {}));
const strata = lazy(() => Array.from({ length: TAIL_PATHS }, (_, i) => normal().quantile((i + 0.5) / TAIL_PATHS)));
const gridRanks = lazy(() =>
  Array.from({ length: 1 + (2 * GRID.reach) / GRID.spacing }, (_, i) => normal().cdf(i * GRID.spacing - GRID.reach)),
);

export function drawTailPaths(horizon: number, random: Random): TailPaths {
  const scores = new Float64Array(TAIL_PATHS * horizon);
  const weights = new Float64Array(TAIL_PATHS);
  for (const [path, stratum] of strata().entries()) {
    const [sum, start] = [stratum - SHIFT, path * horizon];
    let offset = sum / Math.sqrt(horizon);
    for (let i = start; i < start + horizon; i++) {
      scores[i] = random.normal();
      offset -= scores[i] / horizon;
    }
    for (let i = start; i < start + horizon; i++) scores[i] += offset;
    weights[path] = Math.exp(SHIFT * sum + SHIFT ** 2 / 2) / TAIL_PATHS;
  }
  return { horizon, scores, weights, ranks: lazy(() => scores.map((score) => normal().cdf(score))) };
}

/** The innovation that each score stands for, as the position sees it. */
function innovations({ process, side, residuals }: Exposure, { scores, ranks }: TailPaths): Float64Array {
  const shocks = new Float64Array(scores.length);
  if (residuals) {
    const [shares, n] = [ranks(), residuals.length];
    for (let i = 0; i < shocks.length; i++) shocks[i] = residuals[Math.min(Math.floor(shares[i] * n), n - 1)];
    return shocks;
  }
  const { quantile } = (side > 0 ? process : mirrored(process)).distribution;
  const table = Float64Array.from(gridRanks(), (rank) => quantile(rank));
  for (let i = 0; i < shocks.length; i++) {
    const place = (scores[i] + GRID.reach) / GRID.spacing;
    const node = Math.max(0, Math.min(Math.floor(place), table.length - 2));
    shocks[i] = table[node] + (place - node) * (table[node + 1] - table[node]);
  }
  return shocks;
}

function drawScale(parts: { weight: number; scale: number }[], random: Random): number {
  let left = random.uniform();
  for (const { weight, scale } of parts) {
    left -= weight;
    if (left < 0) return scale;
  }
  return parts[parts.length - 1].scale;
}

/** `order` lists the paths from the worst gain up. */
function weightedRisk(gains: Float64Array, weights: Float64Array, order: number[], level: number): TailRisk {
  let [mass, sum] = [0, 0];
  for (const path of order) {
    const share = Math.min(weights[path], level - mass);
    mass += share;
    sum += share * gains[path];
    if (share < weights[path]) return { valueAtRisk: -gains[path], expectedShortfall: -sum / level };
  }
  return { valueAtRisk: Number.NaN, expectedShortfall: Number.NaN };
}

/** The VaR and ES of the sum of the next returns, by level. `seed` picks a mixture's regimes. */
export function simulatedRisk(
  exposure: Exposure,
  start: Float64Array,
  paths: TailPaths,
  { levels, seed }: { levels: number[]; seed: number },
): TailRisk[] {
  const { process, side, residuals } = exposure;
  const { horizon, weights } = paths;
  const shocks = innovations(exposure, paths);
  const regimes = !residuals && process.mixture(start).length > 1 ? createRandom(seed) : null;
  const origin = process.copyFor(start, horizon);
  const state = origin.slice();
  const gains = new Float64Array(TAIL_PATHS);
  for (let path = 0; path < TAIL_PATHS; path++) {
    state.set(origin);
    let sum = 0;
    for (let i = path * horizon; i < (path + 1) * horizon; i++) {
      sum += process.advance(state, side * shocks[i] * (regimes ? drawScale(process.mixture(state), regimes) : 1));
    }
    gains[path] = Number.isNaN(sum) ? -Infinity : side * sum;
  }
  const order = [...gains.keys()].sort((a, b) => gains[a] - gains[b]);
  return levels.map((level) => weightedRisk(gains, weights, order, level));
}
