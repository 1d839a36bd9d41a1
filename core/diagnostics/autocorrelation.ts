import { dot } from '../numeric/least-squares.ts';
import { mean } from '../numeric/statistics.ts';
import type { TestResult } from '../types.ts';
import { demeaned, squares } from './columns.ts';
import { chiSquareAttempt } from './results.ts';

/** At lags 1 to `lags`. */
export function autocorrelations(x: Float64Array, lags: number): number[] {
  const e = demeaned(x);
  const total = dot(e, e);
  return Array.from({ length: lags }, (_, i) => dot(e.subarray(i + 1), e) / total);
}

/** n times the variance of each autocorrelation of uncorrelated returns: 1 unless volatility clusters. */
export function varianceInflation(x: Float64Array, lags: number): number[] {
  const n = x.length;
  const squared = squares(demeaned(x));
  const d = demeaned(squared);
  const unit = n * mean(squared) ** 2;
  return Array.from({ length: lags }, (_, i) => {
    const inflation = 1 + dot(d.subarray(i + 1), d) / unit;
    // Where one return dwarfs the rest, the covariance's end effects can take this to zero or below.
    return inflation > (i + 1) / n ? inflation : dot(squared.subarray(i + 1), squared) / unit;
  });
}

export function ljungBox(x: Float64Array, lags: number): TestResult | null {
  const n = x.length;
  if (2 * lags > n) return null;
  const sum = autocorrelations(x, lags).reduce((total, rho, i) => total + (rho * rho) / (n - i - 1), 0);
  return chiSquareAttempt(n * (n + 2) * sum, lags);
}

/** Box and Pierce's statistic, corrected for heteroskedasticity. `fitted` counts the AR and MA terms behind e. */
export function richardsonSmith(e: Float64Array, lags: number, fitted: number): TestResult | null {
  if (2 * lags > e.length) return null;
  const inflation = varianceInflation(e, lags);
  const sum = autocorrelations(e, lags).reduce((total, rho, i) => total + (rho * rho) / inflation[i], 0);
  return chiSquareAttempt(e.length * sum, lags - fitted);
}
