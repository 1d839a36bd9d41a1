import { dot, explainedSquares, extendBasis, lagColumns, ones } from '../numeric/least-squares.ts';
import type { TestResult } from '../types.ts';
import { demeaned, product, squares } from './columns.ts';
import { lagRegressions } from './lag-regressions.ts';
import { type Attempts, chiSquareAttempt } from './results.ts';

/** With fewer rows a regressor than this, R² is large whatever the data. */
const ROWS_PER_REGRESSOR = 2;

/** Each test's regressors are lags of these powers of e, counted from the square. */
const POWERS = { 'arch-lm': [0], 'arch-logistic': [0, 1], 'arch-exponential': [0, 2], 'arch-both': [0, 1, 2] };

/** Engle's test, and Hagerud's against logistic and exponential smooth-transition ARCH. */
export function archTests(e: Float64Array, lags: number): Attempts {
  const rows = e.length - lags;
  const squared = squares(e);
  const powers = [squared, product(squared, e), squares(squared)];
  const rSquaredOn = lagRegressions(powers, lags);

  function test(chosen: number[]): TestResult | null {
    if (rows < ROWS_PER_REGRESSOR * chosen.length * lags) return null;
    const rSquared = rSquaredOn(chosen);
    if (rSquared !== null) return chiSquareAttempt(rows * rSquared, chosen.length * lags);
    const y = demeaned(squared.subarray(lags));
    const basis = extendBasis([], [ones(rows), ...chosen.flatMap((power) => lagColumns(powers[power], lags))]);
    return chiSquareAttempt((rows * explainedSquares(y, basis)) / dot(y, y), basis.length - 1);
  }

  return Object.fromEntries(Object.entries(POWERS).map(([id, chosen]) => [id, test(chosen)]));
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
