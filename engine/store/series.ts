import { InputError } from '../../core/errors.ts';
import { dayText } from '../../core/preprocess/calendar.ts';
import { countReturns } from '../../core/preprocess/returns.ts';
import type { Portfolio } from '../../db/open.ts';
import { putSeries, readSeriesRow, type SeriesRow } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import { insertVersion, readVersion } from '../../db/versions.ts';
import type { SeriesSummary } from '../api/portfolio.ts';
import { hashOf } from '../hash.ts';
import type { SeriesData } from '../types.ts';

export type Outline = Pick<
  SeriesSummary,
  'kind' | 'unit' | 'count' | 'n' | 'first' | 'last' | 'regressors' | 'sparkline'
>;
type Details = Pick<SeriesData, 'column' | 'origin' | 'notes'>;

const SPARKLINE_POINTS = 60;

/** Of all that a fit can depend on. */
export function dataHashOf({ kind, unit, dates, values, dividends, splits, regressors }: SeriesData): string {
  const columns = [dates, values, dividends, splits, ...regressors.map((regressor) => regressor.values)];
  return hashOf([kind, unit, regressors.map(({ name }) => name)], columns);
}

/** Prices, or the running sum of returns, at even steps. */
function sparklineOf({ kind, values }: SeriesData): number[] {
  let sum = 0;
  const runningSum = (value: number): number => {
    sum += value;
    return sum;
  };
  const levels = kind === 'price' ? values : values.map(runningSum);
  const points = Math.min(SPARKLINE_POINTS, levels.length);
  return Array.from({ length: points }, (_, point) =>
    Number(levels[Math.round((point * (levels.length - 1)) / (points - 1))].toPrecision(5)),
  );
}

function outlineOf(data: SeriesData): Outline {
  const { kind, unit, dates, values } = data;
  return {
    kind,
    unit,
    count: values.length,
    n: kind === 'price' ? countReturns(values) : values.length,
    first: dates && dayText(dates[0]),
    last: dates && dayText(dates[dates.length - 1]),
    regressors: data.regressors.map(({ name }) => name),
    sparkline: sparklineOf(data),
  };
}

/** Makes these the current data of the series of that name, and gives its id. */
export function writeSeries(db: Portfolio, data: SeriesData): number {
  const { column, origin, notes } = data;
  const columns = new Map(data.regressors.map(({ values }, index) => [`regressor${index}`, values]));
  for (const role of ['dates', 'values', 'dividends', 'splits'] as const) if (data[role]) columns.set(role, data[role]);
  const details: Details = { column, origin, notes };
  return putSeries(
    db,
    data.name,
    insertVersion(db, { hash: dataHashOf(data), outline: outlineOf(data), details, columns }),
  );
}

export function loadVersion(db: Portfolio, versionId: number, name: string): SeriesData {
  const { hash, outline, details, columns } = readVersion<Outline, Details>(db, versionId);
  const column = (role: string): Float64Array => columns.get(role) ?? new Float64Array();
  const data: SeriesData = {
    name,
    ...details,
    kind: outline.kind,
    unit: outline.unit,
    dates: columns.get('dates') ?? null,
    values: column('values'),
    ...(columns.has('dividends') && { dividends: column('dividends') }),
    ...(columns.has('splits') && { splits: column('splits') }),
    regressors: outline.regressors.map((heading, index) => ({ name: heading, values: column(`regressor${index}`) })),
  };
  // SQLite checks a file's structure, but not the bytes of its values.
  if (dataHashOf(data) === hash) return data;
  throw new InputError(`The stored data of ${name} are damaged. Delete it and import it again, or open a backup.`);
}

export function loadSeries(db: Portfolio, id: number): { row: SeriesRow; data: SeriesData } {
  return reading(db, () => {
    const row = readSeriesRow(db, id);
    return { row, data: loadVersion(db, row.versionId, row.name) };
  });
}
