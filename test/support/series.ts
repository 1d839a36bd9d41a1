import { writeFileSync } from 'node:fs';
import { DAY, dayText } from '../../core/preprocess/calendar.ts';
import type { Study } from '../../engine/study/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { gjrReturns } from './data.ts';

/** Mondays to Fridays, from Monday 1 January 2001. */
export const weekdays = (count: number) =>
  Float64Array.from({ length: count }, (_, t) => Date.parse('2001-01-01') + (7 * Math.floor(t / 5) + (t % 5)) * DAY);

export function seriesOf(values: ArrayLike<number>, rest: Partial<SeriesData> = {}): SeriesData {
  return {
    name: 'A',
    column: null,
    origin: 'test.csv',
    kind: 'price',
    unit: 'percent',
    dates: weekdays(values.length),
    values: Float64Array.from(values),
    regressors: [],
    notes: [],
    ...rest,
  };
}

/** Daily prices whose percent log returns are `gjrReturns(rows - 1, seed)`. */
export function priceSeries(name: string, rows = 300, seed = 1, rest: Partial<SeriesData> = {}) {
  const prices = [100];
  for (const value of gjrReturns(rows - 1, seed)) prices.push(prices.at(-1) * Math.exp(value / 100));
  return seriesOf(prices, { name, ...rest });
}

/** Some rows of a series, with its values times `scale`. */
export function rowsOf(series: SeriesData, start: number, end?: number, scale = 1): SeriesData {
  return {
    ...series,
    dates: series.dates?.slice(start, end) ?? null,
    values: series.values.slice(start, end).map((value) => value * scale),
    regressors: series.regressors.map(({ name, values }) => ({ name, values: values.slice(start, end) })),
  };
}

export function studyOf(models: string[], rest: Partial<Study> = {}, grid = {}): Study {
  const grids = [{ models, dists: ['normal'], means: ['constant'], ...grid }];
  return { name: 'mine', grids, sample: {}, region: 'positive', ...rest };
}

/** Writes dated series of equal length as the columns of a CSV file, and gives its path. */
export function writeCsv(path: string, ...columns: SeriesData[]) {
  const rows = Array.from(columns[0].dates, (date, row) => [
    dayText(date),
    ...columns.map(({ values }) => values[row]),
  ]);
  writeFileSync(path, [['date', ...columns.map(({ name }) => name)], ...rows].join('\n'));
  return path;
}
