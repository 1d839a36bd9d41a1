import { range } from '../../likelihood/structure.ts';
import type { Optimum } from '../../optimiser/sqp.ts';
import type { Problem } from '../problem.ts';
import { searchFrom } from './local-search.ts';

/** The likelihood is a staircase in a parameter such as the c of `[e < c]`, so no gradient leads to its best value. */

/** On standardised data: in standard deviations, or multiples of the variance or of the regressor's mean. */
const WIDE_GRID = range(25).map((step) => -3 + step / 4);
const CLOSER_SPACINGS = [0.05, 0.01];
const CLOSER_STEPS = [-4, -3, -2, -1, 1, 2, 3, 4];

/** The best of the optima with each threshold in turn on a grid, which then narrows. */
export function scanThresholds(problem: Problem, optimum: Optimum): Optimum {
  const thresholds = problem.coordinates.declared.model.typed?.thresholds ?? [];
  const indices = problem.parameters.flatMap(({ name }, index) => (thresholds.includes(name) ? [index] : []));
  let best = optimum;
  const tryAt = (index: number, values: number[]): void => {
    const { x } = best;
    for (const value of values) {
      const found = searchFrom(problem, x.with(index, value), { rival: best });
      if (found?.end === 'converged' && found.value > best.value + 1e-6) best = found;
    }
  };
  // Each of several is best only for the others' values, so they go round twice.
  for (const index of indices.length > 1 ? [...indices, ...indices] : indices) {
    tryAt(index, WIDE_GRID);
    for (const spacing of CLOSER_SPACINGS)
      tryAt(
        index,
        CLOSER_STEPS.map((step) => best.x[index] + step * spacing),
      );
  }
  return best;
}
