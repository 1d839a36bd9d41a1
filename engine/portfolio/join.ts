import { DAY, dayText, median, nominalFrequency, typicalGap } from '../../core/preprocess/calendar.ts';
import { counted } from '../../core/preprocess/rows.ts';
import { medianOf, tickSize } from '../../importer/statistics.ts';
import { meaningOf, normalised } from '../../importer/table/vocabulary.ts';
import type { SeriesData } from '../../importer/types.ts';

/** Why two files of one name cannot be joined, as a sentence for the user. */
export class Conflict extends Error {}

/** For each row of the joined series, its row in the stored and in the incoming one, or -1. */
export interface Alignment {
  dates: Float64Array | null;
  stored: Int32Array;
  incoming: Int32Array;
  /** The joined rows that both have. */
  shared: number[];
}

/** Rows at the edge of the overlap that say whether prices were rescaled, and how far rounding may part their ratios. */
const EDGE_ROWS = 5;
const ROUNDING = 0.01;
/** Beyond this share of differing returns, the files are not the same security. */
const MOST_DISAGREEING = 0.2;
const LEAST_ROWS_FOR_FREQUENCY = 10;
const JUMP_STANDARD_DEVIATIONS = 6;
/** Of a price: what a vendor's single precision, or the rounding of its adjustment factor, may add to a return. */
export const ADJUSTMENT_NOISE = 1e-4;
/** The median size of a normal variable, in standard deviations. */
const MEDIAN_SIZE = 0.6745;

export function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-12 * Math.abs(a);
}

/** By date, or row for row where there are none. */
export function align(stored: SeriesData, incoming: SeriesData): Alignment {
  const [a, b] = [stored, incoming].map(({ dates, values }) => dates ?? values.map((_, row) => row));
  const keys = new Float64Array(a.length + b.length);
  const rows = { stored: new Int32Array(keys.length), incoming: new Int32Array(keys.length) };
  const shared: number[] = [];
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; count++) {
    const key = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    if (a[i] === b[j]) shared.push(count);
    keys[count] = key;
    rows.stored[count] = a[i] === key ? i++ : -1;
    rows.incoming[count] = b[j] === key ? j++ : -1;
  }
  const dates = stored.dates && keys.slice(0, count);
  return { dates, stored: rows.stored.slice(0, count), incoming: rows.incoming.slice(0, count), shared };
}

/**
 * The factor by which a vendor has rescaled a column, from the ratios of new to stored values, nearest the edge of the
 * overlap first. Null where they cannot tell a rescaling from a correction.
 */
export function rescaling(allRatios: number[]): number | null {
  const ratios = allRatios.filter((ratio) => ratio > 0 && ratio < Infinity).slice(0, EDGE_ROWS);
  const equal = ratios.filter((ratio) => isSame(ratio, 1)).length;
  if (2 * equal >= ratios.length) return 1;
  const typical = median(Float64Array.from(ratios));
  const agreeing = ratios.filter((ratio) => Math.abs(ratio / typical - 1) < ROUNDING);
  // The ratio at the very edge keeps the return across the join exactly as it was.
  return agreeing.length >= 2 && 2 * agreeing.length > ratios.length ? agreeing[0] : null;
}

function moves(kind: SeriesData['kind'], values: Float64Array): Float64Array {
  if (kind === 'return') return values;
  return values.subarray(1).map((price, row) => Math.log(price / values[row]));
}

/** From the median absolute deviation, so that one devaluation cannot inflate it, and without the days of no move. */
function standardDeviationOf({ kind, values }: SeriesData): number {
  const returns = moves(kind, values).filter(Number.isFinite);
  const centre = median(returns);
  const sizes = returns.map((move) => Math.abs(move - centre)).filter((size) => size > 0);
  return sizes.length > 0 ? median(sizes) / MEDIAN_SIZE : 0;
}

export function checkAlike(stored: SeriesData, incoming: SeriesData): void {
  const both = (what: (series: SeriesData) => string): void => {
    if (what(stored) === what(incoming)) return;
    throw new Conflict(`The stored series has ${what(stored)}, and the file has ${what(incoming)}.`);
  };
  both(({ kind, unit }) => (kind === 'price' ? 'prices' : `${unit} returns`));
  both(({ dates }) => (dates ? 'dates' : 'no dates'));
  if (Math.min(stored.values.length, incoming.values.length) < LEAST_ROWS_FOR_FREQUENCY) return;
  if (Math.abs(Math.log(nominalFrequency(stored.dates) / nominalFrequency(incoming.dates))) > 0.5) {
    both(({ dates }) => `about ${counted(Math.round(nominalFrequency(dates)), 'row')} a year`);
  }
}

function refuseDiffering(differing: number, allowed: number, count: number): void {
  if (differing <= Math.max(allowed, MOST_DISAGREEING * count)) return;
  throw new Conflict(
    `${differing} of the ${counted(count, 'return')} that both hold differ, so it looks like other data.`,
  );
}

/**
 * Prices on another scale are the same security only if they move alike to the last digit. Two currencies that are tied
 * to the dollar, or two funds on one index, move nearly alike.
 */
function checkRescaled(stored: SeriesData, incoming: SeriesData, before: Float64Array, after: Float64Array): void {
  const headings = [stored.column ?? '', incoming.column ?? ''];
  const areNames = headings.every((heading) => heading !== '' && meaningOf(heading).role === null);
  if (areNames && normalised(headings[0]) !== normalised(headings[1])) {
    throw new Conflict(
      `The stored prices are headed "${headings[0]}". The file's are headed "${headings[1]}", and differ.`,
    );
  }
  const [a, b] = [moves('price', before), moves('price', after)];
  if (a.length >= EDGE_ROWS && a.every((move) => move === 0)) {
    throw new Conflict('The prices differ and stand still, so nothing shows that they are the same security.');
  }
  const [tickBefore, tickAfter] = [tickSize(stored.values), tickSize(incoming.values)];
  const rounding = (t: number): number =>
    ADJUSTMENT_NOISE + tickBefore / Math.abs(before[t]) + tickAfter / Math.abs(after[t]);
  const differing = a.filter((move, t) => Math.abs(move - b[t]) > rounding(t)).length;
  // A dividend within the overlap changes one return, and a corrected price two.
  refuseDiffering(differing, Math.min(2, Math.floor(a.length / 2)), a.length);
}

/** A few corrections are ordinary. Returns that mostly differ belong to another security or another column. */
export function checkOverlap(stored: SeriesData, incoming: SeriesData, rows: Alignment): void {
  const before = Float64Array.from(rows.shared, (row) => stored.values[rows.stored[row]]);
  const after = Float64Array.from(rows.shared, (row) => incoming.values[rows.incoming[row]]);
  if (before.every((value, t) => value === after[t])) return;
  const apart = before.filter((price, t) => Math.abs(after[t] / price - 1) > ROUNDING).length;
  if (stored.kind === 'price' && 2 * apart > before.length) {
    checkRescaled(stored, incoming, before, after);
    return;
  }
  const [a, b] = [moves(stored.kind, before), moves(stored.kind, after)];
  const tolerance = standardDeviationOf(stored) / 4;
  const differing = a.filter((move, t) => Math.abs(move - b[t]) > tolerance).length;
  // One corrected price changes two returns.
  refuseDiffering(differing, stored.kind === 'price' ? 2 : 1, a.length);
}

/** With no row in common nothing shows a rescaling, so the join must at least be close and free of a jump. */
export function checkAbutting(stored: SeriesData, incoming: SeriesData): void {
  if (!stored.dates || !incoming.dates) return;
  const older = { dates: stored.dates, values: stored.values };
  const newer = { dates: incoming.dates, values: incoming.values, splits: incoming.splits };
  const [first, second] =
    older.dates[0] < newer.dates[0] ? [older, newer] : [newer, { ...older, splits: stored.splits }];
  const [end, start] = [first.dates[first.dates.length - 1], second.dates[0]];
  if (start < end) throw new Conflict('The two cover the same period but share no date and time.');
  if (stored.kind === 'return') return;
  const gap = typicalGap(stored.dates);
  const remedy = 'Use a file that overlaps the stored one by a few rows.';
  if (start - end > 1.5 * gap + 10 * DAY) {
    throw new Conflict(`One return would span the gap from ${dayText(end)} to ${dayText(start)}. ${remedy}`);
  }
  const gross = (second.values[0] * (second.splits?.[0] ?? 1)) / first.values[first.values.length - 1];
  // An ordinary move needs no standard deviation, which takes two sorts of the whole history.
  const { values } = stored;
  const usual = medianOf(values.length - 1, (row) => Math.abs(Math.log(values[row + 1] / values[row])));
  if (Math.abs(Math.log(gross)) < 3 * usual) return;
  const overnight = gap < DAY / 2 ? Math.sqrt(DAY / gap) : 1;
  if (Math.abs(Math.log(gross)) > JUMP_STANDARD_DEVIATIONS * standardDeviationOf(stored) * overnight) {
    const percent = (100 * (gross - 1)).toFixed(0);
    throw new Conflict(
      `The price would jump ${percent}% at the join on ${dayText(start)}, as after a split. ${remedy}`,
    );
  }
}
