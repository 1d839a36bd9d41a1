import { correlation } from './columns.ts';

export interface LaggedCorrelation {
  n: number;
  /** Null where either side does not vary. */
  correlation: number | null;
}

/** Over all rows, and split by the sign of the return before. No change counts as a rise. */
export type RegressorCorrelations = Record<'all' | 'afterRise' | 'afterFall', LaggedCorrelation>;

/** Of `values` with the regressor one row back. `values` ends with the last return, and may start later. */
export function regressorCorrelations(
  values: Float64Array,
  returns: Float64Array,
  regressor: Float64Array,
): RegressorCorrelations {
  const rows = Math.min(values.length, returns.length - 1);
  const current = values.subarray(values.length - rows);
  const [earlierReturns, earlier] = [returns, regressor].map((column) => column.subarray(-rows - 1, -1));
  const among = (keep: (earlierReturn: number) => boolean): LaggedCorrelation => {
    const [a, b] = [current, earlier].map((column) => column.filter((_, t) => keep(earlierReturns[t])));
    return { n: a.length, correlation: a.length > 2 ? correlation(a, b) : null };
  };
  return { all: among(() => true), afterRise: among((y) => y >= 0), afterFall: among((y) => y < 0) };
}
