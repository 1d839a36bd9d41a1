import { dot, leastSquares, ones } from '../numeric/least-squares.ts';
import { mean, moments } from '../numeric/statistics.ts';
import type { Paths } from '../types.ts';
import { correlation, demeaned, squares } from './columns.ts';

type VariancePaths = Pick<Paths, 'residuals' | 'variances'>;

export interface Summary {
  mean: number;
  deviation: number;
  minimum: number;
  maximum: number;
  /** Null where the values do not vary. */
  skewness: number | null;
  kurtosis: number | null;
}

export interface VarianceSummary {
  variances: Summary;
  squaredResiduals: Summary;
  /** var(h) ≤ var(e²), as it must be if h is the conditional mean of e². */
  bounded: boolean;
}

export interface PaganSabau {
  intercept: number;
  slope: number;
  /** White's. */
  interceptError: number | null;
  slopeError: number | null;
  rSquared: number;
}

export interface VarianceLosses {
  mse: number;
  mae: number;
}

export function summarise(x: Float64Array): Summary {
  const centred = demeaned(x);
  const deviation = Math.sqrt(dot(centred, centred) / x.length);
  const shape = deviation > 0 ? moments(x) : null;
  return {
    mean: mean(x),
    deviation,
    minimum: x.reduce((a, b) => Math.min(a, b)),
    maximum: x.reduce((a, b) => Math.max(a, b)),
    skewness: shape?.skewness ?? null,
    kurtosis: shape?.kurtosis ?? null,
  };
}

export function varianceSummary(paths: VariancePaths): VarianceSummary {
  const variances = summarise(paths.variances);
  const squaredResiduals = summarise(squares(paths.residuals));
  return { variances, squaredResiduals, bounded: variances.deviation <= squaredResiduals.deviation };
}

/** The regression of e² on a constant and h. Null where h is constant. */
export function paganSabau({ residuals, variances }: VariancePaths): PaganSabau | null {
  const { coefficients, robustErrors, rSquared, rank } = leastSquares(squares(residuals), [
    ones(variances.length),
    variances,
  ]);
  if (rank < 2) return null;
  const [intercept, slope] = coefficients;
  const [interceptError, slopeError] = robustErrors;
  return { intercept, slope, interceptError, slopeError, rSquared };
}

/** Of h as a prediction of e². */
export function varianceLosses({ residuals, variances }: VariancePaths): VarianceLosses {
  const misses = variances.map((h, t) => Math.abs(residuals[t] ** 2 - h));
  return { mse: mean(squares(misses)), mae: mean(misses) };
}

export interface Slope {
  slope: number;
  /** From least squares, and White's. */
  error: number | null;
  robustError: number | null;
}

/** The regression of y on a constant and x. Null where x is constant. */
export function slopeOn(y: Float64Array, x: Float64Array): Slope | null {
  const { coefficients, errors, robustErrors, rank } = leastSquares(y, [ones(y.length), x]);
  return rank < 2 ? null : { slope: coefficients[1], error: errors[1], robustError: robustErrors[1] };
}

/**
 * Campbell and Hentschel's measure: the correlation of z with the next z². It is negative if falls raise the variance
 * more.
 */
export function predictiveAsymmetry(z: Float64Array): number | null {
  return correlation(z.subarray(0, -1), squares(z.subarray(1)));
}
