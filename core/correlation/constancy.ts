import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { chiSquareTest } from '../diagnostics/tails.ts';
import { dot } from '../numeric/least-squares.ts';
import type { TestResult } from '../types.ts';
import { Cholesky } from './cholesky.ts';
import { readRow } from './recursion.ts';
import type { Panel, Targets } from './types.ts';

export const CONSTANCY_LAGS = 5;
/** With fewer rows a series, whitening leaves too little of the data free. */
const LEAST_ROWS_A_SERIES = 3;

function whitenedRows(panel: Panel, { size, moments }: Targets): Float64Array[] | null {
  if (!new Cholesky(size).factor(moments, 1e-8)) return null;
  const eigen = new EigenvalueDecomposition(Matrix.from1DArray(size, size, moments), { assumeSymmetric: true });
  const vectors = eigen.eigenvectorMatrix;
  const scaled = vectors.clone().mulRowVector(eigen.realEigenvalues.map((value) => 1 / Math.sqrt(value)));
  const root = scaled
    .mmul(vectors.transpose())
    .to2DArray()
    .map((row) => Float64Array.from(row));
  const z = new Float64Array(size);
  return Array.from(panel[0], (_, t) => {
    readRow(panel, t, z);
    return z.map((_, i) => dot(root[i], z));
  });
}

/** Σ over i < j of x(i) x(j) y(i) y(j), without visiting the pairs. */
function pairProducts(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    const product = x[i] * y[i];
    sum += product;
    squares += product * product;
  }
  return (sum * sum - squares) / 2;
}

/**
 * Engle and Sheppard's (2001) test. The residuals are whitened by the symmetric root of Q̄, and the products of every pair
 * are regressed, stacked, on their own lags. Whitening gives each product a mean of exactly 0. So the constant is left
 * out, and each autocorrelation is freed of its bias of −1 / (n − 1), which many pairs would add up to a rejection.
 */
export function constancyTest(panel: Panel, targets: Targets, lags = CONSTANCY_LAGS): TestResult | null {
  const { size } = targets;
  const n = panel[0].length;
  const rows = size > 1 && n >= LEAST_ROWS_A_SERIES * size && whitenedRows(panel, targets);
  if (!rows) return null;
  const [variance, ...covariances] = Array.from({ length: lags + 1 }, (_, lag) => {
    let sum = 0;
    for (let t = lag; t < n; t++) sum += pairProducts(rows[t], rows[t - lag]);
    return sum / (n - lag);
  });
  const correlations = covariances.map((covariance) => covariance / variance + 1 / (n - 1));
  const design = correlations.map((_, i) => correlations.map((_, j) => correlations[Math.abs(i - j) - 1] ?? 1));
  const slopes = solve(new Matrix(design), Matrix.columnVector(correlations), true).to1DArray();
  const explained = slopes.reduce((sum, slope, lag) => sum + slope * correlations[lag], 0);
  const statistic = ((((n - lags) * size * (size - 1)) / 2) * explained) / (1 - explained);
  return statistic >= 0 && statistic < Infinity ? chiSquareTest(statistic, lags) : null;
}
