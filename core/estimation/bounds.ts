import { inner, type Matrix, type Vector } from '../optimiser/algebra.ts';
import { freeDirections } from '../optimiser/directions.ts';
import { wallNormal } from '../optimiser/region.ts';
import type { Problem } from './problem.ts';
import { roughCoordinates } from './roughness.ts';

/** The limits that a point lies on, as their normals. */
export function touchedLimits(problem: Problem, x: Vector): { planes: Vector[]; walls: Vector[] } {
  const { region } = problem;
  return {
    planes: region.planes.filter(({ normal, offset }) => offset + inner(normal, x) < 1e-11).map(({ normal }) => normal),
    walls: [...region.walls, ...problem.floors]
      .filter((wall) => wall(x) < 1e-7)
      .map((wall) => wallNormal(region, wall, x)),
  };
}

/** The ways to move along the given limits, each about a standard error long. Those that can cross a kink come last. */
export function directionsAlong(problem: Problem, normals: Vector[], metric: Matrix): Vector[] {
  const rough = roughCoordinates(problem);
  const smooth = [...problem.parameters.keys()].filter((index) => !rough.includes(index));
  return freeDirections(metric, normals, [...smooth, ...rough]);
}
