import { addScaled, cholesky, filled, solveLower, solveUpper, type Vector } from '../../optimiser/algebra.ts';
import { projected } from '../../optimiser/feasible-set.ts';
import type { Optimum } from '../../optimiser/sqp.ts';
import type { Problem } from '../problem.ts';
import { kinksLieAtReturns, roughnessAt } from '../roughness.ts';
import { maximiseOnKink, searchFrom } from './local-search.ts';

/** A rough likelihood has several local optima along mu, too close together for the ordinary starts to tell apart. */

/** The ridge through an optimum: mu moves, and the other parameters follow it. */
interface Ridge {
  /** About one standard error of mu. */
  width: number;
  at(mu: number): { x: Vector; value: number };
}

function ridgeThrough(problem: Problem, { x, metric }: Optimum): Ridge | null {
  const factor = cholesky(metric);
  if (!factor) return null;
  const covariance = solveUpper(factor, solveLower(factor, filled(x.length, 0).with(0, 1)));
  return {
    // One residual beside a cusp can inflate the metric without limit.
    width: Math.sqrt(Math.max(covariance[0], 0.25 / problem.data.scored.length)),
    at(mu) {
      const following = projected(problem.region, addScaled(x, (mu - x[0]) / covariance[0], covariance), factor) ?? x;
      const point = following.with(0, mu);
      return { x: point, value: problem.value(point) };
    },
  };
}

const higher = (best: Optimum, found: Optimum | null): Optimum =>
  found?.end === 'converged' && found.value > best.value + 1e-9 ? found : best;

/** The best point on a return, or beside it where the likelihood rises from there. */
function fromReturn(problem: Problem, x: Vector, best: Optimum, allowance: number): Optimum {
  const held = maximiseOnKink(problem, x, best);
  if (!held || held.value < best.value - allowance) return best;
  const rising = [1, -1].filter(
    (side) => side * problem.gradientAt(held.x.with(0, x[0] + side * 1e-7)).gradient[0] > 1e-3,
  );
  if (rising.length === 0) return higher(best, held);
  return rising
    .map((side) => searchFrom(problem, held.x.with(0, x[0] + side * 1e-4), { known: [best] }))
    .reduce(higher, best);
}

/** A valley between two local optima shows as a likelihood that falls more slowly than its curvature says. */
function acrossKinks(problem: Problem, optimum: Optimum, ridge: Ridge): Optimum {
  const distances = problem.data.scored.length < 1000 ? [0.25, 0.6, 1.5, 3] : [0.6, 1.8];
  let best = optimum;
  for (const side of [1, -1]) {
    const tried = distances.map((distance) => ({
      distance,
      ...ridge.at(optimum.x[0] + side * distance * ridge.width),
    }));
    const lifted = tried.findLast(({ distance, value }) => optimum.value - value < 0.25 * distance ** 2);
    if (lifted) best = higher(best, searchFrom(problem, lifted.x));
  }
  return best;
}

/** Each return can hold a local optimum. Tries them outwards, until the smooth fall outweighs the roughness seen. */
function acrossCusps(problem: Problem, optimum: Optimum, ridge: Ridge): Optimum {
  const mu = optimum.x[0];
  const near = [...new Set(problem.data.scored.filter((y) => y !== mu && Math.abs(y - mu) < 4 * ridge.width))];
  const tried: { x: Vector; value: number }[] = [];
  let amplitude = 0.05;
  const previous = { above: optimum.value, below: optimum.value };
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
    .filter(({ value }) => value > optimum.value - 0.2 - amplitude)
    .sort((a, b) => b.value - a.value)
    .slice(0, 6)
    .reduce<Optimum>((best, { x }) => fromReturn(problem, x, best, 0.05), optimum);
}

/** A stale price's zero returns add their kinks together at mu = 0, and a low power makes a tall spike of them. */
function atZero(problem: Problem, optimum: Optimum, ridge: Ridge): Optimum {
  const { zeros, scored } = problem.data;
  const power = problem.parameters.findIndex(({ name }) => name === problem.coordinates.declared.kinks.power);
  const peaked = problem.coordinates.declared.distribution.kink !== undefined;
  if (zeros < 5 || (Math.abs(optimum.x[0]) > 5 * ridge.width && !(peaked && zeros > 0.05 * scored.length)))
    return optimum;
  const { x, value } = ridge.at(0);
  const lifted = value - optimum.value > -0.25 * (optimum.x[0] / ridge.width) ** 2;
  const best = lifted || peaked ? fromReturn(problem, x, optimum, 1) : optimum;
  if (power < 0 || zeros < 0.02 * scored.length) return best;
  const { coordinates } = problem;
  const sharp = coordinates.standardOf(x).with(coordinates.free[power], 0.4);
  return fromReturn(problem, coordinates.pointOf(sharp), best, 0);
}

/** The optimum, or a higher one at a nearby mean. */
export function scanMean(problem: Problem, optimum: Optimum): Optimum {
  const roughness = roughnessAt(problem, optimum.x);
  const ridge = roughness !== 'smooth' && kinksLieAtReturns(problem) ? ridgeThrough(problem, optimum) : null;
  if (!ridge || optimum.end !== 'converged') return optimum;
  const nearby = acrossKinks(problem, optimum, ridge);
  const found = higher(nearby, atZero(problem, optimum, ridge));
  let best = found;
  // A new optimum has a power of its own, which changes the heights of the others.
  for (let round = 0, last = -Infinity; round < 3 && best.value > last + 0.02; round++) {
    last = best.value;
    const own = roughnessAt(problem, best.x) === 'cusp' ? ridgeThrough(problem, best) : null;
    if (own) best = acrossCusps(problem, best, own);
  }
  return best;
}
