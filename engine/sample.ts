import { InputError } from '../core/errors.ts';
import { checkSample } from '../core/estimation/fit.ts';
import { dayText, periodsPerYear } from '../core/preprocess/calendar.ts';
import { adjustAsEngleNg } from '../core/preprocess/engle-ng.ts';
import { subtractRate } from '../core/preprocess/excess.ts';
import { fillRegressor } from '../core/preprocess/regressor.ts';
import { resample } from '../core/preprocess/resample.ts';
import { type ReturnForm, returnsFromPrices } from '../core/preprocess/returns.ts';
import { counted, noted, type Rows, withinRange } from '../core/preprocess/rows.ts';
import type { PreparedSample, SampleOptions, SeriesData } from './types.ts';

type Column = SeriesData['regressors'][number];

/** A sentence's end that tells the user what there is to choose from. */
export function otherColumns({ regressors }: SeriesData): string {
  const names = regressors.map(({ name }) => name).join(', ');
  return names ? `Its other columns are ${names}.` : 'It has no other columns.';
}

function findColumn(series: SeriesData, wanted: string): Column {
  const found =
    series.regressors.find(({ name }) => name === wanted) ??
    series.regressors.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  throw new InputError(`The series has no column "${wanted}" to use as a regressor. ${otherColumns(series)}`);
}

function rowsOf(series: SeriesData, form: ReturnForm, regressor?: Float64Array): Rows {
  const { dates, values } = series;
  if (series.kind === 'return') return { returns: values, dates, regressor, notes: [] };
  const { returns, rows } = returnsFromPrices(series, form);
  const nonePassedOver = returns.length === values.length - 1 && values[0] > 0;
  const atReturns = (column: Float64Array): Float64Array =>
    nonePassedOver ? column.slice(1) : returns.map((_, t) => column[rows[t]]);
  const result = { returns, dates: dates && atReturns(dates), regressor: regressor && atReturns(regressor), notes: [] };
  const first = nonePassedOver ? -1 : values.findIndex((price) => price <= 0);
  if (first < 0) return result;
  const count = counted(values.filter((price) => price <= 0).length, 'price');
  const where = dates ? `on ${dayText(dates[first])}` : `in row ${first + 1}`;
  return noted(result, 'non-positive-prices', `Passed over ${count} of zero or less, starting ${where}.`);
}

/**
 * Turns a series into the returns that are fitted, or throws an InputError that says why it cannot be.
 * `rate` is the series that `options.excessOver` names.
 */
export function prepareSample(series: SeriesData, options: SampleOptions = {}, rate?: SeriesData): PreparedSample {
  const form = options.returns ?? 'log';
  const unit = series.kind === 'price' ? 'percent' : series.unit;
  const whole = unit === 'percent' ? 100 : 1;
  const column = options.regressor === undefined ? undefined : findColumn(series, options.regressor);

  let rows = rowsOf(series, form, column?.values);
  if (rows.returns.length === 0) checkSample(rows);
  if (options.excessOver) {
    if (!rate) throw new Error('Excess returns need their rate series.');
    rows = subtractRate(rows, { ...rate, quoted: options.excessOver.quoted }, form, whole);
  }
  if (options.resample) rows = resample(rows, options.resample, form, whole);
  rows = withinRange(rows, options.from, options.to);
  if (column) rows = fillRegressor(rows, column.name);
  checkSample({ returns: rows.returns });
  const adjusted = options.adjust && adjustAsEngleNg(rows);
  if (adjusted) checkSample({ returns: adjusted.rows.returns });

  const { regressor, ...kept } = adjusted?.rows ?? rows;
  return {
    ...kept,
    unit,
    periodsPerYear: periodsPerYear(kept.dates),
    ...(column && { regressor, regressorName: column.name }),
    ...(adjusted && { adjustment: adjusted.adjustment }),
  };
}
