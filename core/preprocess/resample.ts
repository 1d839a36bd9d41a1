import { InputError } from '../errors.ts';
import { dayText, median, monthOf, nominalFrequency, runEnds, runLengths, weekOf } from './calendar.ts';
import { compound, type ReturnForm } from './returns.ts';
import { datesFor, noted, type SampleRows, sliceRows } from './rows.ts';
import { mapColumns } from './sample.ts';

const PERIODS = {
  weekly: { noun: 'week', aYear: 52, keyOf: weekOf },
  monthly: { noun: 'month', aYear: 12, keyOf: monthOf },
};

/** A first or last period with less than this share of the usual rows would pass for a calm one. */
const WHOLE_ENOUGH = 0.75;

function meanOfKnown(values: Float64Array): number {
  const known = values.filter(Number.isFinite);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

const isZeroOne = (column: Float64Array): boolean => column.every((x) => x === 0 || x === 1 || Number.isNaN(x));
const anyOf = (values: Float64Array): number => Math.ceil(meanOfKnown(values));

/** One return a period, dated by its last row. A regressor becomes its mean over it, and a dummy 1 if it ever is. */
export function resample(rows: SampleRows, period: keyof typeof PERIODS, form: ReturnForm, whole: number): SampleRows {
  const { noun, aYear, keyOf } = PERIODS[period];
  const dates = datesFor('Resampling', rows);
  if (nominalFrequency(dates) < aYear) {
    throw new InputError(`The rows are more than a ${noun} apart, so they cannot be made ${period}.`);
  }
  const ends = runEnds(dates, keyOf);
  const perPeriod = (column: Float64Array, reduce: (part: Float64Array) => number): Float64Array =>
    Float64Array.from(ends, (end, index) => reduce(column.subarray(ends[index - 1] ?? 0, end)));
  let result: SampleRows = {
    returns: perPeriod(rows.returns, (part) => compound(part, form, whole)),
    dates: perPeriod(dates, (part) => part[part.length - 1]),
    regressor: rows.regressor && perPeriod(rows.regressor, meanOfKnown),
    ...(rows.regressors && {
      regressors: mapColumns(rows.regressors, (column) => perPeriod(column, isZeroOne(column) ? anyOf : meanOfKnown)),
    }),
    notes: rows.notes,
  };

  const lengths = runLengths(ends);
  const last = ends.length - 1;
  const partial = [0, last].filter((index) => lengths[index] < WHOLE_ENOUGH * median(lengths));
  for (const index of partial) {
    const end = dayText(dates[ends[index] - 1]);
    result = noted(result, 'partial-period', `Left out the ${noun} to ${end}, which the data cover only in part.`);
  }
  return sliceRows(result, partial.includes(0) ? 1 : 0, partial.includes(last) ? last : undefined);
}
