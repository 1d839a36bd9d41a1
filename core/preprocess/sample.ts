import type { Sample } from '../types.ts';

type Columns = Record<string, Float64Array>;

export const mapColumns = (columns: Columns, change: (column: Float64Array) => Float64Array): Columns =>
  Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, change(column)]));

/** The sample alone, without whatever else its holder carries. `change` is applied to everything that has rows. */
export function bareSample(sample: Sample, change = (column: Float64Array): Float64Array => column): Sample {
  const { returns, regressor, regressors, columns, dates, periodsPerYear } = sample;
  return {
    returns: change(returns),
    regressor: regressor && change(regressor),
    periodsPerYear,
    ...(dates && { dates: change(dates) }),
    ...(regressors && { regressors: mapColumns(regressors, change) }),
    ...(columns && { columns: mapColumns(columns, change) }),
  };
}
