import { Matrix as DenseMatrix } from 'ml-matrix';
import { choleskyOf } from '../numeric/linear-algebra.ts';
import { addScaled, inner, type Matrix, scaled, times, type Vector } from '../optimiser/algebra.ts';
import type { Point } from '../optimiser/sqp.ts';
import type { ErrorKind } from '../types.ts';
import { directionsAlong } from './active-constraints.ts';
import type { Problem } from './problem.ts';
import { offCusps, roughCoordinates, roughnessAt } from './roughness.ts';

export const ERROR_KINDS: ErrorKind[] = ['sandwich', 'hessian', 'opg', 'bollerslevWooldridge'];

/** Steps are in units of the free directions, each about a standard error long. */
const NARROW_STEP = 1e-5;

/** The fall in the gradient per unit step, between two multiples of a direction. Null if either lies outside. */
function bend(problem: Problem, centre: Point, direction: Vector, from: number, to: number): Vector | null {
  const [a, b] = [from, to].map((length) =>
    length === 0 ? centre : problem.gradientAt(addScaled(centre.x, length, direction)),
  );
  return a.value + b.value === -Infinity ? null : scaled(addScaled(a.gradient, -1, b.gradient), 1 / (to - from));
}

/**
 * Across a kink, a narrow difference reports the spike of one residual, or misses the curvature that all the kinks
 * add up to. Where it disagrees with one a standard error wide, the wide one is used.
 */
function roughBend(
  problem: Problem,
  centre: Point,
  direction: Vector,
  narrow: Vector | null,
  atCusp: boolean,
): Vector | null {
  // One residual beside a cusp can inflate the metric, and so shorten the direction, without limit.
  const reach = Math.max(...roughCoordinates(problem).map((index) => Math.abs(direction[index])));
  const widest = atCusp ? Math.max(1, 0.7 / (reach * Math.sqrt(problem.data.scored.length))) : 1;
  for (let width = Math.min(widest, 100); width > 0.01; width /= 3) {
    const [low, high] = [-width, width].map((length) => problem.gradientAt(addScaled(centre.x, length, direction)));
    if (low.value + high.value === -Infinity) continue;
    let wide = scaled(addScaled(low.gradient, -1, high.gradient), 1 / (2 * width));
    if (atCusp) {
      // Gradients are unbounded here, and the centre stands on a spike, so the curvature comes from values further out.
      const further = [-3, 3].map((length) => problem.value(addScaled(centre.x, length * width, direction)));
      const curvature = (low.value + high.value - further[0] - further[1]) / (8 * width * width);
      if (!Number.isFinite(curvature)) continue;
      wide = addScaled(wide, (curvature - inner(wide, direction)) / inner(direction, direction), direction);
    }
    const agrees = narrow && !atCusp && Math.abs(inner(narrow, direction) / inner(wide, direction) - 1) < 0.2;
    return agrees ? narrow : wide;
  }
  return null;
}

/** The negative Hessian along the directions, by differences of the exact score. */
function hessianAlong(problem: Problem, centre: Point, directions: Vector[]): Matrix | null {
  const roughness = roughnessAt(problem, centre.x);
  const rough = roughness === 'smooth' ? [] : roughCoordinates(problem);
  const crossesKinks = (direction: Vector): boolean =>
    rough.some((index) => direction[index] !== 0) ||
    (rough.length > 0 && problem.coordinates.declared.inMean !== undefined);
  const bends: Vector[] = [];
  for (const direction of directions) {
    const narrow =
      bend(problem, centre, direction, 0, NARROW_STEP) ?? bend(problem, centre, direction, -NARROW_STEP, 0);
    const chosen = crossesKinks(direction)
      ? roughBend(problem, centre, direction, narrow, roughness === 'cusp')
      : narrow;
    if (!chosen) return null;
    bends.push(chosen);
  }
  // Of each pair the earlier direction is the smoother, so its difference gives their cross term.
  return directions.map((_, i) => directions.map((__, j) => inner(bends[Math.min(i, j)], directions[Math.max(i, j)])));
}

/**
 * For every parameter, then every implied one, in the user's units, with the point held on the given constraints. Null
 * where a kind does not exist.
 */
export function standardErrors(problem: Problem, optimum: Vector, normals: Vector[]): Record<ErrorKind, Vector | null> {
  const x = offCusps(problem, optimum);
  const { point, matrix: outer } = problem.information('outer', x);
  const expected = problem.isGaussian ? problem.information('expected', x).matrix : null;
  const metric = (expected ?? outer).map((line, i) => line.with(i, line[i] * (1 + 1e-10) + 1));
  const directions = directionsAlong(problem, normals, metric);
  const along = (matrix: Matrix): Matrix => directions.map((left) => times(directions, times(matrix, left)));
  const hessian = hessianAlong(problem, point, directions);
  const scores = along(outer);

  // How each of the user's parameters moves along each direction.
  const reported = (at: Vector): Vector =>
    Object.values({ ...problem.coordinates.userOf(at), ...problem.impliedAt(at) });
  const slopes = directions.map((direction) => {
    const [below, above] = [-1e-5, 1e-5].map((step) => reported(addScaled(x, step, direction)));
    return scaled(addScaled(above, -1, below), 1 / 2e-5);
  });
  const jacobian = new DenseMatrix(slopes);
  const errorsFrom = (bread: Matrix | null, filling?: Matrix): Vector | null => {
    if (bread && directions.length === 0) return reported(x).map(() => 0);
    // In these units an ordinary curvature is near 1, and the differences are good to about 10⁻⁶.
    const decomposition = bread && choleskyOf(bread, 1e-9);
    if (!decomposition || decomposition.lowerTriangularMatrix.diag().some((pivot) => pivot < 1e-3)) return null;
    const weights = decomposition.solve(jacobian);
    return reported(x).map((_, index) => {
      const weight = weights.getColumn(index);
      return Math.sqrt(inner(weight, filling ? times(filling, weight) : jacobian.getColumn(index)));
    });
  };
  return {
    sandwich: errorsFrom(hessian, scores),
    hessian: errorsFrom(hessian),
    opg: errorsFrom(scores),
    bollerslevWooldridge: errorsFrom(expected && along(expected), scores),
  };
}
