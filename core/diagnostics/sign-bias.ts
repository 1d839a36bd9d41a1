import { dot, explainedSquares, extendBasis, ones, partialOut } from '../least-squares.ts';
import type { TestResult } from '../types.ts';
import { affine, demeaned, negatives, product, squares } from './columns.ts';
import { type Attempts, chiSquareAttempt } from './results.ts';
import { studentP } from './tails.ts';

/** Engle and Ng's four tests: does the last shock e predict z², once the columns w are allowed for? */
function biasTests(e: Float64Array, z: Float64Array, w: Float64Array[]): (TestResult | null)[] {
  const rows = z.length - 1;
  const base = extendBasis([], [ones(rows), ...w.map((column) => column.subarray(1))]);
  const r = partialOut(demeaned(squares(z.subarray(1))), base);
  const total = dot(r, r);
  const earlier = e.subarray(0, rows);
  const fell = negatives(earlier);
  const falls = product(fell, earlier);
  const rises = product(affine(fell, -1, 1), earlier);
  const directions = [fell, falls, rises].map((term) => extendBasis(base, [term]).at(base.length));

  const df = rows - base.length - 1;
  const ratios = directions.map((direction) => {
    if (!direction || df < 1) return null;
    const loading = dot(r, direction);
    const statistic = loading / Math.sqrt((total - loading * loading) / df);
    return Number.isFinite(statistic) ? { statistic, df: null, p: studentP(statistic, df) } : null;
  });
  const added = extendBasis(
    [],
    directions.filter((direction) => direction !== undefined),
  );
  return [...ratios, chiSquareAttempt((rows * explainedSquares(r, added)) / total, added.length)];
}

/** The full form, with the derivatives of ln h. With none and z = e, it is the form for raw returns. */
export function signBiasTests(e: Float64Array, z: Float64Array, w: Float64Array[]): Attempts {
  const [sign, negative, positive, joint] = biasTests(e, z, w);
  return { 'sign-bias': sign, 'negative-size-bias': negative, 'positive-size-bias': positive, 'joint-bias': joint };
}

export function simpleSignBiasTests(e: Float64Array, z: Float64Array): Attempts {
  const [sign, negative, positive, joint] = biasTests(e, z, []);
  return {
    'sign-bias-simple': sign,
    'negative-size-bias-simple': negative,
    'positive-size-bias-simple': positive,
    'joint-bias-simple': joint,
  };
}
