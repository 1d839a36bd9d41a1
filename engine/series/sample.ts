import { InputError } from '../../core/errors.ts';
import { checkSample } from '../../core/estimation/fit.ts';
import { DAY, dayText, periodsPerYear } from '../../core/preprocess/calendar.ts';
import { adjustAsEngleNg } from '../../core/preprocess/engle-ng.ts';
import { subtractRate } from '../../core/preprocess/excess.ts';
import { fillRegressor } from '../../core/preprocess/regressor.ts';
import { resample } from '../../core/preprocess/resample.ts';
import { type ReturnForm, returnsFromPrices } from '../../core/preprocess/returns.ts';
import { counted, type SampleRows, withinRange } from '../../core/preprocess/rows.ts';
import { mapColumns } from '../../core/preprocess/sample.ts';
import type { Note } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { findColumn, sourceColumn } from './terms.ts';
import type { PreparedSample, SampleOptions } from './types.ts';

/** The values, with NaN on the days that are left out. */
function withoutDays({ dates, values }: SeriesData, days: string[]): Float64Array {
  if (!dates) throw new InputError('Leaving out a day needs dates, and this series has none.');
  const times = new Set(days.map(Date.parse));
  return values.map((value, row) => (times.has(DAY * Math.floor(dates[row] / DAY)) ? Number.NaN : value));
}

function nonPositiveNote({ dates, values }: SeriesData): Note[] {
  const first = values.findIndex((price) => price <= 0);
  if (first < 0) return [];
  const count = counted(values.filter((price) => price <= 0).length, 'price');
  const where = dates ? `on ${dayText(dates[first])}` : `in row ${first + 1}`;
  const message = `Passed over ${count} of zero or less, starting ${where}. Differences would keep them: --returns difference.`;
  return [{ code: 'non-positive-prices', message }];
}

function spreadNote({ name, column }: SeriesData): Note[] {
  if (!/spread|differential/i.test(`${name} ${column}`)) return [];
  const message =
    'A spread moves by points, not by a share of its level. Differences suit it better: --returns difference.';
  return [{ code: 'spread', message }];
}

function rowsOf(
  series: SeriesData,
  form: ReturnForm,
  exclude: string[],
  beside: Pick<SampleRows, 'regressor' | 'regressors'>,
): SampleRows {
  const { dates } = series;
  const { regressor, regressors } = beside;
  const values = exclude.length > 0 ? withoutDays(series, exclude) : series.values;
  const asGiven = series.kind === 'return' && form !== 'difference';
  if (asGiven && values === series.values) return { returns: values, dates, ...beside, notes: [] };
  const { returns, rows } = asGiven ? knownValues(values) : returnsFromPrices({ ...series, values }, form);
  const unbroken = returns.length === values.length - 1 && rows[0] === 1 && rows.at(-1) === returns.length;
  const atReturns = (column: Float64Array): Float64Array =>
    unbroken ? column.slice(1) : returns.map((_, t) => column[rows[t]]);
  const isRatio = series.kind === 'price' && form !== 'difference';
  const notes = isRatio ? [...(unbroken ? [] : nonPositiveNote({ ...series, values })), ...spreadNote(series)] : [];
  if (exclude.length > 0 && values.some(Number.isNaN))
    notes.push({ code: 'excluded', message: `Left out ${exclude.join(', ')}.` });
  return {
    returns,
    dates: dates && atReturns(dates),
    regressor: regressor && atReturns(regressor),
    ...(regressors && { regressors: mapColumns(regressors, atReturns) }),
    notes,
  };
}

function knownValues(values: Float64Array): { returns: Float64Array; rows: Int32Array } {
  const rows = Int32Array.from(values.keys()).filter((row) => !Number.isNaN(values[row]));
  return { returns: Float64Array.from(rows, (row) => values[row]), rows };
}

/**
 * Turns a series into the returns that are fitted, or throws an InputError that says why it cannot be.
 * `rate` is the series that `options.excessOver` names, and `sources` are the columns that regressors read.
 */
export function prepareSample(
  series: SeriesData,
  options: SampleOptions = {},
  rate?: SeriesData,
  sources: string[] = [],
): PreparedSample {
  const form = options.returns ?? 'log';
  const unit = form === 'difference' ? 'points' : series.kind === 'price' ? 'percent' : series.unit;
  const whole = unit === 'percent' ? 100 : 1;
  const column = options.regressor === undefined ? undefined : findColumn(series, options.regressor);

  const regressors = Object.fromEntries(sources.map((source) => [source, sourceColumn(series, source)]));

  let rows = rowsOf(series, form, options.exclude ?? [], {
    regressor: column?.values,
    ...(sources.length > 0 && { regressors }),
  });
  if (rows.returns.length === 0) checkSample(rows);
  if (options.excessOver) {
    if (unit === 'points') throw new InputError('A rate cannot be subtracted from differences, which are not returns.');
    if (!rate) throw new Error('Excess returns need their rate series.');
    rows = subtractRate(rows, { ...rate, quoted: options.excessOver.quoted }, form, whole);
  }
  if (options.resample) rows = resample(rows, options.resample, form, whole);
  rows = withinRange(rows, options.from, options.to);
  if (column) rows = fillRegressor(rows, column.name);
  for (const source of sources) rows = fillRegressor(rows, source, 'regressors');
  checkSample({ returns: rows.returns });
  const adjusted = options.adjust && adjustAsEngleNg(rows);
  if (adjusted) checkSample({ returns: adjusted.rows.returns });

  const { regressor, ...kept } = adjusted?.rows ?? rows;
  return {
    ...kept,
    unit,
    periodsPerYear: options.periodsPerYear ?? periodsPerYear(kept.dates),
    ...(column && { regressor, regressorName: column.name }),
    ...(adjusted && { adjustment: adjusted.adjustment }),
  };
}
