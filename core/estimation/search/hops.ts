import { addScaled } from '../../optimiser/algebra.ts';
import type { Optimum } from '../../optimiser/sqp.ts';
import { activeConstraints, directionsAlong } from '../active-constraints.ts';
import type { Problem } from '../problem.ts';
import { kinksLieAtReturns, roughCoordinates, roughnessAt } from '../roughness.ts';
import { searchFrom } from './local-search.ts';

/**
 * Local optima can lie within a standard error or two of each other, where a local search mistakes one for the other.
 */

/** How many of the free directions, counted from the last, lead to such neighbours. */
function jaggedDirections(problem: Problem, { x }: Optimum): number {
  // A variance that can dip towards zero makes a ridge or a trench of every dip.
  if (problem.coordinates.declared.model.needsFloor === true) return x.length;
  const roughness = roughnessAt(problem, x);
  if (roughness === 'smooth' || kinksLieAtReturns(problem)) return 0;
  return roughness === 'cusp' || problem.coordinates.declared.kinks.where !== 'nowhere'
    ? Math.min(4, roughCoordinates(problem).length)
    : 0;
}

/** The optimum, or a higher one reached by optimising again from a short way off. */
export function hopAround(problem: Problem, optimum: Optimum): Optimum {
  const count = optimum.end === 'converged' ? jaggedDirections(problem, optimum) : 0;
  const limit = problem.evaluations + 4000;
  let best = optimum;
  for (let last = -Infinity; count > 0 && best.value > last + 0.005; ) {
    const { x, metric, value } = best;
    last = value;
    const directions = directionsAlong(problem, activeConstraints(problem, x).linear, metric).slice(-count);
    const roughness = roughnessAt(problem, x);
    const lengths = roughness === 'cusp' ? [0.5, -0.5, 1.5, -1.5] : [1.5, -1.5];
    for (const start of directions.flatMap((direction) => lengths.map((length) => addScaled(x, length, direction)))) {
      if (problem.evaluations > limit) return best;
      const found = searchFrom(problem, start, { rival: best });
      if (found?.end === 'converged' && found.value > best.value + 1e-6) best = found;
    }
  }
  return best;
}
