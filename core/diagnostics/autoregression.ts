import { extendBasis, lagColumns, ones, partialOut } from '../numeric/least-squares.ts';
import { demeaned } from './columns.ts';

/** Of an autoregression with a constant, by least squares. The first `order` returns have none. */
export function arResiduals(returns: Float64Array, order: number): Float64Array {
  const y = demeaned(returns);
  if (order === 0) return y;
  return partialOut(y.subarray(order), extendBasis([], [ones(y.length - order), ...lagColumns(y, order)]));
}
