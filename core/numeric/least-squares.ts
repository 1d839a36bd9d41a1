import { inverse, Matrix } from 'ml-matrix';
import { blankColumn, copyOf } from './scratch.ts';

// The tests extend one basis column by column, which ml-matrix's QR cannot. On 5,521 rows by 6 it is also 9 times
// slower.

/** Orthonormal columns. */
export type Basis = readonly Float64Array[];

export interface Regression {
  /** One a column. A column that the earlier ones span gets 0, and null standard errors. */
  coefficients: number[];
  errors: (number | null)[];
  /** White's, which hold under heteroskedasticity. */
  robustErrors: (number | null)[];
  residuals: Float64Array;
  /** About the mean of y, so meant for regressions with a constant. */
  rSquared: number;
  uncentredRSquared: number;
  rank: number;
}

/** A column is dropped when less than this share of its length lies outside the earlier ones. */
const COLLINEAR = 1e-8;
/** Below this share, one sweep of Gram–Schmidt has lost enough digits to need a second. */
const SWEEP_AGAIN = 1e-3;

export function ones(n: number): Float64Array {
  return blankColumn(n).fill(1);
}

/** Views of x at lags 1 to `lags`, row for row with `x.subarray(lags)`. */
export function lagColumns(x: Float64Array, lags: number): Float64Array[] {
  return Array.from({ length: lags }, (_, i) => x.subarray(lags - 1 - i, x.length - 1 - i));
}

/** Over the length of `a`. Four running sums let the processor overlap the additions. */
export function dot(a: Float64Array, b: Float64Array): number {
  const n = a.length;
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let t = 0;
  for (; t + 3 < n; t += 4) {
    s0 += a[t] * b[t];
    s1 += a[t + 1] * b[t + 1];
    s2 += a[t + 2] * b[t + 2];
    s3 += a[t + 3] * b[t + 3];
  }
  for (; t < n; t++) s0 += a[t] * b[t];
  return s0 + s1 + (s2 + s3);
}

function addMultiple(target: Float64Array, factor: number, x: Float64Array): void {
  const n = target.length;
  let t = 0;
  for (; t + 3 < n; t += 4) {
    target[t] += factor * x[t];
    target[t + 1] += factor * x[t + 1];
    target[t + 2] += factor * x[t + 2];
    target[t + 3] += factor * x[t + 3];
  }
  for (; t < n; t++) target[t] += factor * x[t];
}

/** `addMultiple`, and the result's product with `next`, in one pass. */
function addThenDot(target: Float64Array, factor: number, x: Float64Array, next: Float64Array): number {
  const n = target.length;
  let even = 0;
  let odd = 0;
  let t = 0;
  for (; t + 1 < n; t += 2) {
    const a = target[t] + factor * x[t];
    const b = target[t + 1] + factor * x[t + 1];
    target[t] = a;
    target[t + 1] = b;
    even += a * next[t];
    odd += b * next[t + 1];
  }
  if (t < n) {
    target[t] += factor * x[t];
    even += target[t] * next[t];
  }
  return even + odd;
}

function scale(x: Float64Array, factor: number): void {
  for (let t = 0, n = x.length; t < n; t++) x[t] *= factor;
}

/** Takes the basis out of x in place, and gives the loadings. */
function sweep(x: Float64Array, basis: Basis): number[] {
  if (basis.length === 0) return [];
  const loadings = [dot(x, basis[0])];
  for (let i = 1; i < basis.length; i++) loadings.push(addThenDot(x, -loadings[i - 1], basis[i - 1], basis[i]));
  addMultiple(x, -loadings[basis.length - 1], basis[basis.length - 1]);
  return loadings;
}

/**
 * One step of modified Gram–Schmidt: the column's new direction, and its column of the triangular factor.
 * The test of rank is relative to the column's own length, so the sizes of the columns do not matter.
 */
function newDirection(column: Float64Array, basis: Basis): { direction: Float64Array; loadings: number[] } | null {
  const length = Math.sqrt(dot(column, column));
  const direction = copyOf(column);
  const loadings = sweep(direction, basis);
  let left = Math.sqrt(dot(direction, direction));
  if (left < SWEEP_AGAIN * length) {
    for (const [i, loading] of sweep(direction, basis).entries()) loadings[i] += loading;
    left = Math.sqrt(dot(direction, direction));
  }
  if (!(left > COLLINEAR * length)) return null;
  scale(direction, 1 / left);
  return { direction, loadings: [...loadings, left] };
}

/** `basis`, followed by the directions that `columns` add to it. Nested regressions share their work this way. */
export function extendBasis(basis: Basis, columns: readonly Float64Array[]): Basis {
  const extended = [...basis];
  for (const column of columns) {
    const step = newDirection(column, extended);
    if (step) extended.push(step.direction);
  }
  return extended;
}

/** The residuals of y on the basis. */
export function partialOut(y: Float64Array, basis: Basis): Float64Array {
  const residuals = copyOf(y);
  sweep(residuals, basis);
  return residuals;
}

/** The sum of squares of y that the basis explains. */
export function explainedSquares(y: Float64Array, basis: Basis): number {
  return basis.reduce((sum, direction) => sum + dot(y, direction) ** 2, 0);
}

/** The vectors whose products with y are the coefficients: the rows of R⁻¹Q′. `triangle` holds the columns of R. */
function coefficientWeights(basis: Basis, triangle: number[][]): Float64Array[] {
  if (basis.length === 0) return [];
  const upper = new Matrix(basis.map((_, i) => triangle.map((column) => column[i] ?? 0)));
  return inverse(upper)
    .to2DArray()
    .map((row) => {
      const weights = new Float64Array(basis[0].length);
      for (const [j, direction] of basis.entries()) addMultiple(weights, row[j], direction);
      return weights;
    });
}

/** Regresses y on the columns, which may be collinear and of any sizes. Pass `ones(n)` for a constant. */
export function leastSquares(y: Float64Array, columns: readonly Float64Array[]): Regression {
  const n = y.length;
  const basis: Float64Array[] = [];
  const triangle: number[][] = [];
  const places = columns.map((column) => {
    const step = newDirection(column, basis);
    if (!step) return null;
    triangle.push(step.loadings);
    return basis.push(step.direction) - 1;
  });
  const residuals = partialOut(y, basis);
  const unexplained = dot(residuals, residuals);
  const share = (total: number): number => (total > 0 ? 1 - unexplained / total : 0);
  const centred = partialOut(y, [new Float64Array(n).fill(1 / Math.sqrt(n))]);

  const kept = coefficientWeights(basis, triangle);
  const weights = places.map((place) => (place === null ? null : kept[place]));
  const spare = n - basis.length;
  const errorsBy = (variance: (weight: Float64Array) => number): (number | null)[] =>
    weights.map((weight) => (weight && spare > 0 ? Math.sqrt(variance(weight)) : null));
  return {
    coefficients: weights.map((weight) => (weight ? dot(weight, y) : 0)),
    errors: errorsBy((weight) => (dot(weight, weight) * unexplained) / spare),
    robustErrors: errorsBy((weight) => weight.reduce((sum, value, t) => sum + (value * residuals[t]) ** 2, 0)),
    residuals,
    rSquared: share(dot(centred, centred)),
    uncentredRSquared: share(dot(y, y)),
    rank: basis.length,
  };
}
