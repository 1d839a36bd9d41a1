import { cholesky, filled, type Matrix, moved, solveLower, solveUpper, type Vector } from '../optimiser/algebra.ts';
import { climb, type Summit } from '../optimiser/climb.ts';
import { holding, projected, type Region } from '../optimiser/region.ts';
import { directionsAlong, touchedLimits } from './bounds.ts';
import type { Problem } from './problem.ts';
import { kinksLieAtReturns, roughCoordinates, roughnessAt } from './roughness.ts';

/** From one start to a local maximum, through whatever kinks and floors lie on the way. */

const identity = (size: number): Matrix => filled(size, 0).map((_, i) => filled(size, 0).with(i, 1));

/** The position of the first value that is not below `value`. */
function positionIn(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The best point with mu held at a return. */
function climbOnKink(problem: Problem, x: Vector, metric: Matrix): Summit | null {
  return climb(problem, holding(problem.region, x, [0]), x, { metric });
}

/** The summit on the kink nearest to a stalled search, if the likelihood falls on both sides of it. */
function summitOnKink(problem: Problem, stalled: Summit): Summit | null {
  const mu = stalled.x[0];
  const nearest = problem.data.scored.reduce((best, y) => (Math.abs(y - mu) < Math.abs(best - mu) ? y : best));
  const summit = climbOnKink(problem, stalled.x.with(0, nearest), stalled.metric);
  if (summit?.end !== 'converged' || summit.value < stalled.value - 1e-9) return null;
  const falls = (side: number): boolean =>
    side * problem.slope(summit.x.with(0, nearest + side * 1e-7)).gradient[0] < 1e-3;
  return falls(1) && falls(-1) ? summit : null;
}

/** A higher point nearby, found by trying each free direction at several lengths. */
function higherNeighbour(problem: Problem, region: Region, { x, value, metric }: Summit): Vector | null {
  const factor = cholesky(metric) ?? identity(x.length);
  const { planes, walls } = touchedLimits(problem, x);
  const directions = directionsAlong(problem, [...planes, ...walls], metric);
  for (const length of [0.2, 0.02, 0.002].flatMap((size) => [size, -size])) {
    for (const direction of directions) {
      const neighbour = projected(region, moved(x, length, direction), factor);
      if (neighbour && problem.value(neighbour) > value + 1e-5) return neighbour;
    }
  }
  return null;
}

/** A stalled point has converged if the smooth coordinates are at their best and no direction leads up. */
function settled(problem: Problem, stalled: Summit): Summit {
  let summit = stalled;
  for (let round = 0; round < 8; round++) {
    const { x } = summit;
    const near = problem.floors.filter((floor) => floor(x) < 1e-2);
    const region = { ...problem.region, walls: [...problem.region.walls, ...near] };
    const held = roughnessAt(problem, x) === 'smooth' ? [] : roughCoordinates(problem);
    summit = climb(problem, holding(region, x, held), x) ?? summit;
    const neighbour = higherNeighbour(problem, region, summit);
    if (!neighbour) return summit.end === 'exhausted' ? summit : { ...summit, end: 'converged' };
    summit = climb(problem, region, neighbour) ?? summit;
    if (summit.end === 'converged') return summit;
  }
  return { ...summit, end: 'exhausted' };
}

/** Null where the likelihood does not exist at the start. The end is never `stalled`. */
export function searchFrom(problem: Problem, start: Vector, known: Summit[] = []): Summit | null {
  const { region } = problem;
  const x = projected(region, start, identity(start.length));
  if (!x) return null;
  const atReturns = kinksLieAtReturns(problem) && roughnessAt(problem, x) !== 'smooth';
  let summit = climb(problem, region, x, { known, impatient: atReturns });
  if (atReturns && summit?.end === 'stalled') {
    summit = summitOnKink(problem, summit) ?? climb(problem, region, summit.x, { known });
    if (summit?.end === 'stalled') summit = summitOnKink(problem, summit) ?? summit;
  }
  return summit?.end === 'stalled' || summit?.end === 'exhausted' ? settled(problem, summit) : summit;
}

/**
 * Where the likelihood is rough, each return near mu can hold a peak of its own. Tries them outwards from the summit,
 * with the other parameters following, until the smooth fall outweighs the roughness seen.
 */
export function scanReturns(problem: Problem, summit: Summit): Summit {
  const roughness = roughnessAt(problem, summit.x);
  const factor = cholesky(summit.metric);
  if (roughness === 'smooth' || !kinksLieAtReturns(problem) || !factor) return summit;
  const sorted = problem.data.sorted();
  const covariance = solveUpper(factor, solveLower(factor, filled(summit.x.length, 0).with(0, 1)));
  const [mu, muVariance] = [summit.x[0], covariance[0]];
  const tried: { x: Vector; value: number; peak: boolean }[] = [];
  let amplitude = roughness === 'cusp' ? 0.03 : 2 / sorted.length;
  for (const side of [1, -1]) {
    let previous = summit.value;
    const first = positionIn(sorted, mu) + (side > 0 ? 0 : -1);
    for (let t = first, steps = 0; t >= 0 && t < sorted.length; t += side) {
      const y = sorted[t];
      const fall = (y - mu) ** 2 / (2 * muVariance);
      if (y === mu || (t !== first && y === sorted[t - side])) continue;
      if (fall > 8) break;
      // Tied returns, such as the zeros of a stale price, add their kinks together.
      const tied = y === sorted[t + 4 * side];
      if (!tied && (fall > 2.5 * amplitude || ++steps > 150)) continue;
      const following = projected(problem.region, moved(summit.x, (y - mu) / muVariance, covariance), factor);
      const x = following?.with(0, y);
      const value = x ? problem.value(x) : -Infinity;
      if (!x || value === -Infinity) continue;
      tried.push({ x, value, peak: tied || value > previous });
      if (!tied) amplitude = Math.max(amplitude, value - previous);
      previous = value;
    }
  }
  const allowance = roughness === 'cusp' ? 0.1 + amplitude : amplitude;
  const promising = tried
    .filter(({ value, peak }) => peak && value > summit.value - allowance)
    .sort((a, b) => b.value - a.value);
  let best = summit;
  for (const { x } of promising.slice(0, 3)) {
    const held = climbOnKink(problem, x, summit.metric);
    // In a pit or on a ridge, the peak lies to one side.
    for (const side of held ? [1, -1] : []) {
      const beside = held?.x.with(0, x[0] + side * 1e-7) ?? x;
      const rises = side * problem.slope(beside).gradient[0] > 1e-3;
      const found = rises ? searchFrom(problem, beside.with(0, x[0] + side * 1e-4), [best]) : held;
      if (found?.end === 'converged' && found.value > best.value + 1e-9) best = found;
    }
  }
  return best;
}
