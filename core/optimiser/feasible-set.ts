import { addScaled, filled, inner, type Matrix, type Vector } from './algebra.ts';
import { quadraticStep, type StepConstraint } from './quadratic-step.ts';

/** `offset + normal · x ≥ 0`. */
export interface LinearConstraint {
  normal: Vector;
  offset: number;
}

/** A curved constraint, as the room left at a point. */
export type NonlinearConstraint = (x: Vector) => number;

export interface FeasibleSet {
  /** The linear constraints include the bounds. */
  linear: LinearConstraint[];
  lower: Vector;
  upper: Vector;
  nonlinear: NonlinearConstraint[];
}

/** A point this near a nonlinear constraint is on it. */
const ACTIVE_MARGIN = 1e-9;

/**
 * Takes off the rounding error of a step, so that a parameter on a bound, or held at zero by a linear constraint,
 * equals it.
 */
export function snapped({ lower, upper }: FeasibleSet, x: Vector): Vector {
  for (let i = 0; i < x.length; i++) {
    if (x[i] < lower[i] + 1e-13) x[i] = lower[i];
    else if (x[i] > upper[i] - 1e-13) x[i] = upper[i];
    else if (Math.abs(x[i]) < 1e-14) x[i] = 0;
  }
  return x;
}

export function constraintNormal({ lower, upper }: FeasibleSet, constraint: NonlinearConstraint, x: Vector): Vector {
  return x.map((value, i) => {
    const [below, above] = [Math.max(lower[i], value - 1e-6), Math.min(upper[i], value + 1e-6)];
    const slope = (constraint(x.with(i, above)) - constraint(x.with(i, below))) / (above - below);
    return Number.isFinite(slope) ? slope : 0;
  });
}

/** The region as seen from a point inside it, with the nonlinear constraints made flat. */
export function linearisedAt(region: FeasibleSet, x: Vector): StepConstraint[] {
  const constraints = region.linear.map(({ normal, offset }) => ({
    normal,
    slack: Math.max(0, offset + inner(normal, x)),
  }));
  for (const constraint of region.nonlinear) {
    constraints.push({
      normal: constraintNormal(region, constraint, x),
      slack: Math.max(0, constraint(x) - ACTIVE_MARGIN),
    });
  }
  return constraints;
}

/** The nearest point of the region, in the metric whose Cholesky factor is given. Null if none is found. */
export function projected(region: FeasibleSet, start: Vector, factor: Matrix): Vector | null {
  let x = start;
  for (let round = 0; round < 12; round++) {
    const constraints: StepConstraint[] = region.linear.map(({ normal, offset }) => ({
      normal,
      slack: offset + inner(normal, x),
    }));
    if (constraints.every(({ slack }) => slack > -1e-12)) {
      x = snapped(region, x.slice());
      const rooms = region.nonlinear.map((constraint) => constraint(x));
      if (rooms.every((room) => room >= 0)) return x;
      if (!rooms.every(Number.isFinite)) return null;
      for (const [index, constraint] of region.nonlinear.entries()) {
        constraints.push({ normal: constraintNormal(region, constraint, x), slack: rooms[index] - ACTIVE_MARGIN / 2 });
      }
    }
    const step = quadraticStep(factor, filled(x.length, 0), constraints);
    if (!step) return null;
    x = addScaled(x, 1, step);
  }
  return null;
}

/** The region with some coordinates held where they are. */
export function holding(region: FeasibleSet, x: Vector, held: number[]): FeasibleSet {
  const pins = held.flatMap((index) =>
    [1, -1].map((side) => ({ normal: filled(x.length, 0).with(index, side), offset: -side * x[index] })),
  );
  const pinned = (bounds: Vector): Vector => bounds.map((bound, index) => (held.includes(index) ? x[index] : bound));
  return { ...region, linear: [...region.linear, ...pins], lower: pinned(region.lower), upper: pinned(region.upper) };
}
