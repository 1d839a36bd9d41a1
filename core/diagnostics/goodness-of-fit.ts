import type { Distribution } from '../distributions/index.ts';
import type { TestResult } from '../types.ts';
import { chiSquareAttempt } from './results.ts';

const MOST_CELLS = 20;
/** The power of two above that. */
const SLOTS = 32;
const LEAST_EXPECTED = 5;

/**
 * Pearson's χ² over cells that are equally likely under the distribution.
 * Estimating the parameters pulls the statistic below χ²(cells − 1) (Chernoff and Lehmann), so p errs on the high side.
 */
export function goodnessOfFit(z: Float64Array, distribution: Pick<Distribution, 'quantile'>): TestResult | null {
  const cells = Math.min(MOST_CELLS, Math.floor(z.length / LEAST_EXPECTED));
  if (cells < 2) return null;
  const edges = Float64Array.from({ length: SLOTS }, (_, i) =>
    i + 1 < cells ? distribution.quantile((i + 1) / cells) : Infinity,
  );
  const counts = new Int32Array(cells);
  for (let t = 0; t < z.length; t++) {
    // Bisection without a branch, which could not be predicted.
    let cell = 0;
    for (let step = SLOTS / 2; step > 0; step >>= 1) cell += step * +(z[t] > edges[cell + step - 1]);
    counts[cell]++;
  }
  const expected = z.length / cells;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return chiSquareAttempt(statistic, cells - 1);
}
