import type { Distribution } from '../distributions/index.ts';
import type { TestResult } from '../types.ts';
import { chiSquareAttempt } from './results.ts';

const MOST_CELLS = 20;
const LEAST_EXPECTED = 5;

/**
 * Pearson's χ² over cells that are equally likely under the distribution.
 * Estimating the parameters pulls the statistic below χ²(cells − 1) (Chernoff and Lehmann), so p errs on the high side.
 */
export function goodnessOfFit(z: Float64Array, distribution: Pick<Distribution, 'quantile'>): TestResult | null {
  const cells = Math.min(MOST_CELLS, Math.floor(z.length / LEAST_EXPECTED));
  if (cells < 2) return null;
  const edges = Float64Array.from({ length: cells - 1 }, (_, i) => distribution.quantile((i + 1) / cells));
  const counts = new Int32Array(cells);
  for (let t = 0; t < z.length; t++) {
    // Counting the edges passed has no branch to mispredict, and beats bisection at this size.
    let cell = 0;
    for (let i = 0; i < edges.length; i++) cell += +(z[t] > edges[i]);
    counts[cell]++;
  }
  const expected = z.length / cells;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return chiSquareAttempt(statistic, cells - 1);
}
