import { type Basis, dot, lagColumns, ones } from '../numeric/least-squares.ts';
import { choleskyOf, solved } from '../numeric/linear-algebra.ts';
import { demeaned } from './columns.ts';

/** With less than this share of a column's squares outside the earlier columns, cross products lose too many digits. */
const LEAST_PIVOT = 1e-4;

interface Lagged {
  series: number;
  lag: number;
}

/**
 * The cross product of any two lags of the series, over the rows from `lags` on.
 * Columns of lags share all but a few rows, so this takes a tenth of the passes that orthogonalising them would.
 */
function laggedProducts(series: Float64Array[], lags: number): (a: Lagged, b: Lagged) => number {
  const n = series[0].length;
  const rows = n - lags;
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

  return product;
}

const lagsOf = (chosen: number[], lags: number): Lagged[] =>
  chosen.flatMap((series) => Array.from({ length: lags }, (_, i) => ({ series, lag: i + 1 })));

/**
 * Regressions of the first series on a constant and the lags of some of the series, through their cross products.
 * The result gives the R² for a choice of series, or null where they are too nearly collinear for this method.
 */
export function lagRegressions(all: Float64Array[], lags: number): (chosen: number[]) => number | null {
  const product = laggedProducts([...all.map(demeaned), ones(all[0].length)], lags);
  return (chosen) => {
    const lagged = lagsOf(chosen, lags);
    const columns = [{ series: all.length, lag: 0 }, ...lagged, { series: 0, lag: 0 }];
    const products = columns.map((a, i) => columns.slice(0, i + 1).map((b) => product(a, b)));
    const decomposition = choleskyOf(products, LEAST_PIVOT);
    if (!decomposition) return null;
    // The last row of the factor holds y's loadings: on the constant, on each regressor, and on its own residual.
    const [, ...loadings] = decomposition.lowerTriangularMatrix
      .getRow(columns.length - 1)
      .map((loading) => loading * loading);
    const explained = loadings.slice(0, -1).reduce((sum, part) => sum + part);
    return explained / (explained + loadings[loadings.length - 1]);
  };
}

/**
 * The sum of squares of r that lags of the series explain beyond a basis, to which r is orthogonal. Both begin at row
 * `lags` of the series. Null where the columns are too nearly collinear for cross products.
 */
export function explainedByLags(r: Float64Array, basis: Basis, series: Float64Array[], lags: number): number | null {
  const product = laggedProducts(series, lags);
  const lagged = lagsOf([...series.keys()], lags);
  const columns = series.flatMap((values) => lagColumns(values, lags));
  const products = [
    ...basis.map((_, i) => new Array<number>(i + 1).fill(0).with(i, 1)),
    ...lagged.map((a, i) => [
      ...basis.map((direction) => dot(direction, columns[i])),
      ...lagged.slice(0, i + 1).map((b) => product(a, b)),
    ]),
  ];
  const decomposition = choleskyOf(products, LEAST_PIVOT);
  if (!decomposition) return null;
  const withR = [...basis.map(() => 0), ...columns.map((column) => dot(r, column))];
  return solved(decomposition, withR).reduce((sum, coefficient, i) => sum + coefficient * withR[i], 0);
}
