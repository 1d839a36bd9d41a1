import { moments } from '../numeric/statistics.ts';
import { type Attempts, chiSquareAttempt } from './results.ts';

/** D'Agostino's (1970) transform of the sample skewness to a standard normal. */
function skewnessScore(skewness: number, n: number): number {
  const y = skewness * Math.sqrt(((n + 1) * (n + 3)) / (6 * (n - 2)));
  const kurtosis = (3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3)) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
  const w2 = Math.sqrt(2 * (kurtosis - 1)) - 1;
  return Math.asinh(y * Math.sqrt((w2 - 1) / 2)) / Math.sqrt(0.5 * Math.log(w2));
}

/** Anscombe and Glynn's (1983) transform of the sample kurtosis to a standard normal. */
function kurtosisScore(kurtosis: number, n: number): number {
  const variance = (24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5));
  const x = (kurtosis - (3 * (n - 1)) / (n + 1)) / Math.sqrt(variance);
  const skewness =
    ((6 * (n * n - 5 * n + 2)) / ((n + 7) * (n + 9))) * Math.sqrt((6 * (n + 3) * (n + 5)) / (n * (n - 2) * (n - 3)));
  const a = 6 + (8 / skewness) * (2 / skewness + Math.sqrt(1 + 4 / skewness ** 2));
  return (1 - 2 / (9 * a) - Math.cbrt((1 - 2 / a) / (1 + x * Math.sqrt(2 / (a - 4))))) / Math.sqrt(2 / (9 * a));
}

export function normalityTests(e: Float64Array): Attempts {
  const n = e.length;
  const { skewness, kurtosis } = moments(e);
  return {
    'jarque-bera': chiSquareAttempt((n / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4), 2),
    dagostino: chiSquareAttempt(skewnessScore(skewness, n) ** 2 + kurtosisScore(kurtosis, n) ** 2, 2),
  };
}
