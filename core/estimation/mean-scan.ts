import { cholesky, filled, moved, solveLower, solveUpper, type Vector } from '../optimiser/algebra.ts';
import type { Summit } from '../optimiser/climb.ts';
import { projected } from '../optimiser/region.ts';
import { climbOnKink, searchFrom } from './local-search.ts';
import type { Problem } from './problem.ts';
import { kinksLieAtReturns, roughnessAt } from './roughness.ts';

/** A rough likelihood has several peaks along mu, too close together for the ordinary starts to tell apart. */

/** The ridge through a summit: mu moves, and the other parameters follow it. */
interface Ridge {
  /** About one standard error of mu. */
  width: number;
  at(mu: number): { x: Vector; value: number };
}

function ridgeThrough(problem: Problem, { x, metric }: Summit): Ridge | null {
  const factor = cholesky(metric);
  if (!factor) return null;
  const covariance = solveUpper(factor, solveLower(factor, filled(x.length, 0).with(0, 1)));
  return {
    // One residual beside a cusp can inflate the metric without limit.
    width: Math.sqrt(Math.max(covariance[0], 0.25 / problem.data.scored.length)),
    at(mu) {
      const following = projected(problem.region, moved(x, (mu - x[0]) / covariance[0], covariance), factor) ?? x;
      const point = following.with(0, mu);
      return { x: point, value: problem.value(point) };
    },
  };
}

const higher = (best: Summit, found: Summit | null): Summit =>
  found?.end === 'converged' && found.value > best.value + 1e-9 ? found : best;

/** The best point on a return, or beside it where the likelihood rises from there. */
function fromReturn(problem: Problem, x: Vector, best: Summit, allowance: number): Summit {
  const held = climbOnKink(problem, x, best);
  if (!held || held.value < best.value - allowance) return best;
  const rising = [1, -1].filter((side) => side * problem.slope(held.x.with(0, x[0] + side * 1e-7)).gradient[0] > 1e-3);
  if (rising.length === 0) return higher(best, held);
  return rising
    .map((side) => searchFrom(problem, held.x.with(0, x[0] + side * 1e-4), { known: [best] }))
    .reduce(higher, best);
}

/** A valley between two peaks shows as a likelihood that falls more slowly than its curvature says. */
function acrossKinks(problem: Problem, summit: Summit, ridge: Ridge): Summit {
  const distances = problem.data.scored.length < 1000 ? [0.25, 0.6, 1.5, 3] : [0.6, 1.8];
  let best = summit;
  for (const side of [1, -1]) {
    const tried = distances.map((distance) => ({ distance, ...ridge.at(summit.x[0] + side * distance * ridge.width) }));
    const lifted = tried.findLast(({ distance, value }) => summit.value - value < 0.25 * distance ** 2);
    if (lifted) best = higher(best, searchFrom(problem, lifted.x));
  }
  return best;
}

/** Each return can hold a peak. Tries them outwards, until the smooth fall outweighs the roughness seen. */
function acrossCusps(problem: Problem, summit: Summit, ridge: Ridge): Summit {
  const mu = summit.x[0];
  const near = [...new Set(problem.data.scored.filter((y) => y !== mu && Math.abs(y - mu) < 4 * ridge.width))];
  const tried: { x: Vector; value: number }[] = [];
  let amplitude = 0.05;
  const previous = { above: summit.value, below: summit.value };
  for (const y of near.sort((a, b) => Math.abs(a - mu) - Math.abs(b - mu)).slice(0, 300)) {
    if (0.5 * ((y - mu) / ridge.width) ** 2 > 3 * amplitude) break;
    const point = ridge.at(y);
    const side = y > mu ? 'above' : 'below';
    if (point.value === -Infinity) continue;
    if (point.value > previous[side]) tried.push(point);
    amplitude = Math.max(amplitude, point.value - previous[side]);
    previous[side] = point.value;
  }
  return tried
    .filter(({ value }) => value > summit.value - 0.2 - amplitude)
    .sort((a, b) => b.value - a.value)
    .slice(0, 6)
    .reduce<Summit>((best, { x }) => fromReturn(problem, x, best, 0.05), summit);
}

/** A stale price's zero returns add their kinks together at mu = 0, and a low power makes a tall spike of them. */
function atZero(problem: Problem, summit: Summit, ridge: Ridge): Summit {
  const { zeros, scored } = problem.data;
  const power = problem.parameters.findIndex(({ name }) => name === problem.coordinates.declared.kinks.power);
  const peaked = problem.coordinates.declared.distribution.kink !== undefined;
  if (zeros < 5 || (Math.abs(summit.x[0]) > 5 * ridge.width && !(peaked && zeros > 0.05 * scored.length)))
    return summit;
  const { x, value } = ridge.at(0);
  const lifted = value - summit.value > -0.25 * (summit.x[0] / ridge.width) ** 2;
  const best = lifted || peaked ? fromReturn(problem, x, summit, 1) : summit;
  if (power < 0 || zeros < 0.02 * scored.length) return best;
  const { coordinates } = problem;
  const sharp = coordinates.standardOf(x).with(coordinates.free[power], 0.4);
  return fromReturn(problem, coordinates.pointOf(sharp), best, 0);
}

/** The summit, or a higher one at a nearby mean. */
export function scanMean(problem: Problem, summit: Summit): Summit {
  const roughness = roughnessAt(problem, summit.x);
  const ridge = roughness !== 'smooth' && kinksLieAtReturns(problem) ? ridgeThrough(problem, summit) : null;
  if (!ridge || summit.end !== 'converged') return summit;
  const nearby = acrossKinks(problem, summit, ridge);
  const found = higher(nearby, atZero(problem, summit, ridge));
  let best = found;
  // A new peak has a power of its own, which changes the heights of the others.
  for (let round = 0, last = -Infinity; round < 3 && best.value > last + 0.02; round++) {
    last = best.value;
    const own = roughnessAt(problem, best.x) === 'cusp' ? ridgeThrough(problem, best) : null;
    if (own) best = acrossCusps(problem, best, own);
  }
  return best;
}
