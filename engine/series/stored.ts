import { InputError } from '../../core/errors.ts';
import { dayText } from '../../core/preprocess/calendar.ts';
import { countReturns } from '../../core/preprocess/returns.ts';
import type { Portfolio } from '../../db/open.ts';
import { findSeries, putSeries, readSeriesRow, type SeriesRow } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import { amendVersion, insertVersion, readVersion, type Version } from '../../db/versions.ts';
import type { Bars, SeriesData } from '../../importer/types.ts';
import type { SeriesSummary } from '../portfolio/api.ts';
import { hashOf } from '../runtime/hash.ts';

export type Outline = Pick<
  SeriesSummary,
  'kind' | 'unit' | 'count' | 'n' | 'first' | 'last' | 'regressors' | 'sparkline'
>;
interface Details extends Pick<SeriesData, 'column' | 'origin' | 'notes' | 'splitsKnown'> {
  /** The role of the column that holds each part of the bars. Most are regressors too, and are stored once. */
  bars?: { roles: Record<string, string>; hash: string };
}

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

export function isSameColumn(a: Float64Array, b: Float64Array): boolean {
  const bytes = ({ buffer, byteOffset, byteLength }: Float64Array): Buffer =>
    Buffer.from(buffer, byteOffset, byteLength);
  return bytes(a).equals(bytes(b));
}

function contentsOf(data: SeriesData): Pick<Version<Outline, Details>, 'details' | 'columns'> {
  const { column, origin, notes, splitsKnown } = data;
  const columns = new Map(data.regressors.map(({ values }, index) => [`regressor${index}`, values]));
  for (const role of ['dates', 'values', 'dividends', 'splits'] as const) if (data[role]) columns.set(role, data[role]);
  const details: Details = { column, origin, notes, splitsKnown };
  if (!data.bars) return { details, columns };
  const roles: Record<string, string> = {};
  const own: Float64Array[] = [];
  for (const [part, values] of Object.entries(data.bars)) {
    if (!values) continue;
    roles[part] = [...columns].find(([, stored]) => isSameColumn(stored, values))?.[0] ?? part;
    if (roles[part] !== part) continue;
    columns.set(part, values);
    own.push(values);
  }
  return { details: { ...details, bars: { roles, hash: hashOf('bars', own) } }, columns };
}

/** Makes these the current data of the series of that name, and gives its id. */
export function writeSeries(db: Portfolio, data: SeriesData): number {
  const version = { hash: dataHashOf(data), outline: outlineOf(data), ...contentsOf(data) };
  return putSeries(db, data.name, insertVersion(db, version, findSeries(db, data.name)?.versionId));
}

/** Gives a stored version the bars and notes of data that are otherwise its own. Its fits stay current. */
export function amendSeries(db: Portfolio, versionId: number, data: SeriesData): void {
  amendVersion(db, versionId, contentsOf(data));
}

export function loadVersion(db: Portfolio, versionId: number, name: string): SeriesData {
  const { hash, outline, details, columns } = readVersion<Outline, Details>(db, versionId);
  const column = (role: string): Float64Array => columns.get(role) ?? new Float64Array();
  const { bars, ...described } = details;
  const parts = Object.entries(bars?.roles ?? {});
  const data: SeriesData = {
    name,
    ...described,
    ...(bars && { bars: Object.fromEntries(parts.map(([part, role]) => [part, column(role)])) as unknown as Bars }),
    kind: outline.kind,
    unit: outline.unit,
    dates: columns.get('dates') ?? null,
    values: column('values'),
    ...(columns.has('dividends') && { dividends: column('dividends') }),
    ...(columns.has('splits') && { splits: column('splits') }),
    regressors: outline.regressors.map((heading, index) => ({ name: heading, values: column(`regressor${index}`) })),
  };
  // SQLite checks a file's structure, but not the bytes of its values.
  const ownBars = parts.filter(([part, role]) => part === role).map(([part]) => column(part));
  if (dataHashOf(data) === hash && (!bars || hashOf('bars', ownBars) === bars.hash)) return data;
  throw new InputError(`The stored data of ${name} are damaged. Delete it and import it again, or restore a backup.`);
}

export function loadSeries(db: Portfolio, id: number): { row: SeriesRow; data: SeriesData } {
  return reading(db, () => {
    const row = readSeriesRow(db, id);
    return { row, data: loadVersion(db, row.versionId, row.name) };
  });
}
