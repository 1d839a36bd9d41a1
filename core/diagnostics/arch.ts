import { type Basis, dot, explainedSquares, extendBasis, lagColumns, ones } from '../least-squares.ts';
import type { TestResult } from '../types.ts';
import { demeaned, product, squares } from './columns.ts';
import { type Attempts, chiSquareAttempt } from './results.ts';

/** With fewer rows a regressor than this, R² is large whatever the data. */
const ROWS_PER_REGRESSOR = 2;

/** Engle's test, and Hagerud's against logistic and exponential smooth-transition ARCH. */
export function archTests(e: Float64Array, lags: number): Attempts {
  const rows = e.length - lags;
  if (rows < ROWS_PER_REGRESSOR * lags) return {};
  const squared = squares(e);
  const y = demeaned(squared.subarray(lags));
  const test = (basis: Basis, terms: number): TestResult | null =>
    rows < ROWS_PER_REGRESSOR * terms * lags
      ? null
      : chiSquareAttempt((rows * explainedSquares(y, basis)) / dot(y, y), basis.length - 1);

  const fourths = lagColumns(squares(squared), lags);
  const linear = extendBasis([], [ones(rows), ...lagColumns(squared, lags)]);
  const logistic = extendBasis(linear, lagColumns(product(squared, e), lags));
  return {
    'arch-lm': test(linear, 1),
    'arch-logistic': test(logistic, 2),
    'arch-exponential': test(extendBasis(linear, fourths), 2),
    'arch-both': test(extendBasis(logistic, fourths), 3),
  };
}

/** Wooldridge's form, which does not assume a constant fourth moment. */
export function robustArch(e: Float64Array, lags: number): TestResult | null {
  const rows = e.length - lags;
  if (rows < ROWS_PER_REGRESSOR * lags) return null;
  const d = demeaned(squares(e));
  const current = d.subarray(lags);
  const products = lagColumns(d, lags).map((earlier) => product(current, earlier));
  const basis = extendBasis([], products);
  return chiSquareAttempt(explainedSquares(ones(rows), basis), basis.length);
}
