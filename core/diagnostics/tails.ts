import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import gammainc from '@stdlib/math-base-special-gammainc';
import type { TestResult } from '../types.ts';

// Each tail is computed directly, never as 1 − cdf, so that it keeps its digits down to the smallest double.

export function chiSquareP(statistic: number, df: number): number {
  return statistic <= 0 ? 1 : gammainc(statistic / 2, df / 2, true, true);
}

/** Two-sided. */
export function normalP(z: number): number {
  return erfc(Math.abs(z) / Math.SQRT2);
}

export function fP(statistic: number, df: number, residualDf: number): number {
  if (statistic <= 0) return 1;
  return betainc(residualDf / (residualDf + df * statistic), residualDf / 2, df / 2, true, false);
}

/** Two-sided. */
export function studentP(t: number, df: number): number {
  return fP(t * t, 1, df);
}

export function chiSquareTest(statistic: number, df: number): TestResult {
  return { statistic, df, p: chiSquareP(statistic, df) };
}
