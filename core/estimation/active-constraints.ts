import { inner, type Matrix, type Vector } from '../optimiser/algebra.ts';
import { freeDirections } from '../optimiser/directions.ts';
import { constraintNormal } from '../optimiser/feasible-set.ts';
import type { Problem } from './problem.ts';
import { roughCoordinates } from './roughness.ts';

/** The constraints that a point lies on, as their normals. */
export function activeConstraints(problem: Problem, x: Vector): { linear: Vector[]; nonlinear: Vector[] } {
  const { region } = problem;
  return {
    linear: region.linear.filter(({ normal, offset }) => offset + inner(normal, x) < 1e-11).map(({ normal }) => normal),
    nonlinear: [...region.nonlinear, ...problem.floors]
      .filter((constraint) => constraint(x) < 1e-7)
      .map((constraint) => constraintNormal(region, constraint, x)),
  };
}

/**
 * The ways to move along the given constraints, each about a standard error long. Those that can cross a kink come
 * last.
 */
export function directionsAlong(problem: Problem, normals: Vector[], metric: Matrix): Vector[] {
  const rough = roughCoordinates(problem);
  const smooth = [...problem.parameters.keys()].filter((index) => !rough.includes(index));
  return freeDirections(metric, normals, [...smooth, ...rough]);
}
