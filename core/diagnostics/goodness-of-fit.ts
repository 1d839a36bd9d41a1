import type { Distribution } from '../distributions/index.ts';
import type { TestResult } from '../types.ts';
import { chiSquareAttempt } from './results.ts';

/**
 * Where the cells end in each tail, as probabilities. They are narrow in the tails, which matter most for risk.
 * The middle one is wide, because prices move in ticks: a narrow cell there would fill with the returns of zero.
 */
const TAIL_EDGES = [0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.35];
const LEAST_EXPECTED = 5;

/** Of the cells that up to 15 edges make. Bisecting by arithmetic leaves no branch to mispredict. */
function countsBetween(z: Float64Array, edges: Float64Array): Int32Array {
  const padded = new Float64Array(15).fill(Infinity);
  padded.set(edges);
  const counts = new Int32Array(edges.length + 1);
  for (let t = 0, n = z.length; t < n; t++) {
    const value = z[t];
    let cell = +(value > padded[7]) << 3;
    cell += +(value > padded[cell + 3]) << 2;
    cell += +(value > padded[cell + 1]) << 1;
    counts[cell + +(value > padded[cell])]++;
  }
  return counts;
}

/**
 * Pearson's χ² over cells cut at the distribution's quantiles.
 * Estimating the parameters pulls the statistic below χ²(cells − 1) (Chernoff and Lehmann), so p errs on the high side.
 */
export function goodnessOfFit(z: Float64Array, distribution: Pick<Distribution, 'quantile'>): TestResult | null {
  const n = z.length;
  const lower = TAIL_EDGES.filter((p) => n * p >= LEAST_EXPECTED);
  const probabilities = [...lower, ...lower.map((p) => 1 - p).reverse()];
  const edges = Float64Array.from(probabilities, (p) => distribution.quantile(p));
  const counts = countsBetween(z, edges);
  const statistic = counts.reduce((sum, count, cell) => {
    const expected = n * ((probabilities[cell] ?? 1) - (probabilities[cell - 1] ?? 0));
    return sum + (count - expected) ** 2 / expected;
  }, 0);
  return chiSquareAttempt(statistic, edges.length);
}
