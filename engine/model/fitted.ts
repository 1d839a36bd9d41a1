import { filterFit } from '../../core/estimation/filter.ts';
import { formatDate, significant } from '../../present/format.ts';
import type { Table } from '../../present/report.ts';
import { returnUnit } from '../../present/units.ts';
import type { PreparedSample } from '../series/types.ts';
import type { EstimatedStudyFit } from './estimated.ts';

/** Over the scored returns, in their own unit. */
export interface FittedSeries {
  /** The return's number, from 1, where there are no dates. */
  date: (string | number)[];
  return: number[];
  /** Conditional, as the variance is. */
  mean: number[];
  variance: number[];
  standardisedResidual: number[];
}

export function fittedSeries(sample: PreparedSample, fit: EstimatedStudyFit): FittedSeries {
  const { residuals, variances, standardised } = filterFit(sample, fit);
  const returns = Array.from(sample.returns.subarray(fit.condition));
  return {
    date: returns.map((_, t) => (sample.dates ? formatDate(sample.dates[fit.condition + t]) : fit.condition + t + 1)),
    return: returns,
    mean: returns.map((y, t) => y - residuals[t]),
    variance: Array.from(variances),
    standardisedResidual: Array.from(standardised),
  };
}

export function fittedTable(sample: PreparedSample, fit: EstimatedStudyFit, { date, ...numbers }: FittedSeries): Table {
  const columns = Object.values(numbers);
  return {
    kind: 'table',
    id: 'fitted',
    title: `Fitted series of ${fit.label}`,
    columns: [{ title: 'date' }, ...Object.keys(numbers).map((title) => ({ title, format: significant(6) }))],
    rows: date.map((day, t) => ({ cells: [String(day), ...columns.map((column) => column[t])] })),
    notes: [
      `The unit of the returns and their conditional mean is ${returnUnit(sample)}, and that of the variance its square.`,
    ],
  };
}
