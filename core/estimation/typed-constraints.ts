import { lowerInequality } from '../expression/lower.ts';
import { symbol } from '../expression/node.ts';
import { perStructure, scopeOf } from '../likelihood/structure.ts';
import { inner, scaled, type Vector } from '../optimiser/algebra.ts';
import type { LinearConstraint, NonlinearConstraint } from '../optimiser/feasible-set.ts';
import { compileMapping } from './conversions.ts';
import type { Coordinates } from './coordinates.ts';

const roomsOf = perStructure((structure) =>
  compileMapping(
    [structure.parameters.map((parameter) => parameter.symbol), [symbol('v')]],
    (structure.model.typed?.constraints ?? []).map((inequality) => lowerInequality(inequality, scopeOf(structure))),
  ),
);

/**
 * The user's constraints are in the user's units, and need not be linear. Each is tried at a few points of the search,
 * and counts as linear if it is so at all of them.
 */
export function typedConstraints(
  coordinates: Coordinates,
  variance: number,
): { linear: LinearConstraint[]; nonlinear: NonlinearConstraint[] } {
  const { declared, free } = coordinates;
  const found: ReturnType<typeof typedConstraints> = { linear: [], nonlinear: [] };
  const origin = free.map(() => 0);
  const trials = [0.37, -1.9, 23].map((size) =>
    free.map((_, i) => size * (0.3 + ((Math.SQRT2 * (i + 1)) % 1)) * (size > 1 && i % 2 ? -1 : 1)),
  );
  for (const index of declared.model.typed?.constraints.keys() ?? []) {
    const room = (x: Vector): number => roomsOf(declared)(Object.values(coordinates.userOf(x)), [variance])[index];
    const slopesAt = (x: Vector, step: number): Vector =>
      x.map((value, i) => (room(x.with(i, value + step)) - room(x)) / step);
    const [offset, normal] = [room(origin), slopesAt(origin, 1)];
    const isLinear = trials.every(
      (x) => Math.abs(offset + inner(normal, x) - room(x)) <= 1e-9 * (Math.abs(offset) + Math.hypot(...normal)),
    );
    // The optimiser's tolerances suit a steepest slope of 1.
    const steepest = Math.max(0, ...(isLinear ? normal : slopesAt(trials[0], 1e-4)).map(Math.abs));
    if (isLinear && steepest > 0)
      found.linear.push({ normal: scaled(normal, 1 / steepest), offset: offset / steepest });
    else if (!isLinear || offset < 0) found.nonlinear.push((x) => room(x) / (steepest || 1));
  }
  return found;
}
