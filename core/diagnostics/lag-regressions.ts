import { dot, ones } from '../least-squares.ts';
import { cholesky } from '../optimiser/algebra.ts';
import { demeaned } from './columns.ts';

/** With less than this share of a column's squares outside the earlier columns, cross products lose too many digits. */
const LEAST_PIVOT = 1e-4;

interface Lagged {
  series: number;
  lag: number;
}

/**
 * Regressions of the first series on a constant and the lags of some of the series, through their cross products.
 * Columns of lags share all but a few rows, so this takes a tenth of the passes that orthogonalising them would.
 * The result gives the R² for a choice of series, or null where they are too nearly collinear for this method.
 */
export function lagRegressions(all: Float64Array[], lags: number): (chosen: number[]) => number | null {
  const n = all[0].length;
  const rows = n - lags;
  const series = [...all.map(demeaned), ones(n)];
  const middles: number[] = [];

  function product(a: Lagged, b: Lagged): number {
    if (a.series > b.series || (a.series === b.series && a.lag < b.lag)) return product(b, a);
    const [x, y] = [series[a.series], series[b.series]];
    const shift = a.lag - b.lag;
    const key = (a.series * series.length + b.series) * (2 * lags + 1) + lags + shift;
    middles[key] ??= dot(x.subarray(lags, rows), y.subarray(lags + shift));
    let sum = middles[key];
    for (let t = lags - a.lag; t < lags; t++) sum += x[t] * y[t + shift];
    for (let t = rows; t < n - a.lag; t++) sum += x[t] * y[t + shift];
    return sum;
  }

  return (chosen) => {
    const lagged = chosen.flatMap((index) => Array.from({ length: lags }, (_, i) => ({ series: index, lag: i + 1 })));
    const columns = [{ series: all.length, lag: 0 }, ...lagged, { series: 0, lag: 0 }];
    const products = columns.map((a, i) => columns.slice(0, i + 1).map((b) => product(a, b)));
    const factor = cholesky(products, LEAST_PIVOT);
    if (!factor) return null;
    // The last row of the factor holds y's loadings: on the constant, on each regressor, and on its own residual.
    const [, ...loadings] = factor[columns.length - 1].map((loading) => loading * loading);
    const explained = loadings.slice(0, -1).reduce((sum, part) => sum + part);
    return explained / (explained + loadings[loadings.length - 1]);
  };
}
