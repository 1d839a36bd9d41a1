import { addScaled, inner, type Matrix, scaled, solveLower, solveUpper, split, type Vector } from './algebra.ts';

/** A step d must keep `slack + normal · d` at or above 0. */
export interface StepConstraint {
  normal: Vector;
  slack: number;
}

const TOLERANCE = 1e-14;

function mostViolated(constraints: StepConstraint[], step: Vector, active: number[]): number {
  let [worst, found] = [-TOLERANCE, -1];
  for (let index = 0; index < constraints.length; index++) {
    const room = constraints[index].slack + inner(constraints[index].normal, step);
    if (room < worst && !active.includes(index)) [worst, found] = [room, index];
  }
  return found;
}

/** Splits a normal into a part orthogonal to the active ones, and a combination of them. */
function resolve(actives: Vector[], normal: Vector): { outside: Vector; weights: Vector } {
  const basis: Vector[] = [];
  const triangle: Matrix = [];
  for (const vector of actives) {
    const { outside, inside } = split(basis, vector);
    const length = Math.sqrt(inner(outside, outside));
    basis.push(scaled(outside, 1 / length));
    triangle.push([...inside, length]);
  }
  const { outside, inside } = split(basis, normal);
  return { outside, weights: solveUpper(triangle, inside) };
}

/**
 * The step that maximises `gradient · d − ½ dᵀ L Lᵀ d` within the constraints, by Goldfarb and Idnani's dual method.
 * The slacks may be negative, so with a zero gradient it projects a point into the region. Null if there is none.
 */
export function quadraticStep(lower: Matrix, gradient: Vector, constraints: StepConstraint[]): Vector | null {
  let step = solveUpper(lower, solveLower(lower, gradient));
  const active: number[] = [];
  const whitened: Vector[] = [];
  let multipliers: Vector = [];
  for (let round = 0; round < 10 * constraints.length + 1; round++) {
    const entering = mostViolated(constraints, step, active);
    if (entering < 0) return step;
    const { normal, slack } = constraints[entering];
    const candidate = solveLower(lower, normal);
    for (let multiplier = 0; ; ) {
      const { outside, weights } = resolve(whitened, candidate);
      const reach = inner(outside, outside);
      const shortfall = -slack - inner(normal, step);
      const independent = reach > 1e-22 * inner(candidate, candidate);
      let [length, leaving] = [independent ? shortfall / reach : Infinity, -1];
      weights.forEach((weight, index) => {
        if (weight > 0 && multipliers[index] / weight < length)
          [length, leaving] = [multipliers[index] / weight, index];
      });
      // Constraints that meet in one corner can disagree by rounding alone.
      if (!(length < Infinity)) return shortfall < 1e-9 ? step : null;
      if (independent) step = addScaled(step, length, solveUpper(lower, outside));
      multipliers = addScaled(multipliers, -length, weights);
      multiplier += length;
      if (leaving < 0) {
        active.push(entering);
        whitened.push(candidate);
        multipliers.push(multiplier);
        break;
      }
      for (const list of [active, whitened, multipliers]) list.splice(leaving, 1);
    }
  }
  return null;
}
