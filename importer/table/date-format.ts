import { InputError } from '../../core/errors.ts';
import { DAY } from '../../core/preprocess/calendar.ts';
import { parseDate, startOfDay } from '../cells/date-text.ts';
import { OpenQuestion } from '../decisions.ts';
import { fixedChoices, OPTIONS } from '../options.ts';
import type { Cell } from '../source/grid.ts';
import { best, countOf, indexesOf, median, spread, steps, usualStep, withoutMissing } from '../statistics.ts';
import type { DateFormat } from '../types.ts';
import { quoted } from '../wording.ts';

export interface DateReading {
  format: DateFormat;
  /** NaN where a cell is no date. */
  times: Float64Array;
  reason: string;
}

const ORDERS: DateFormat[] = ['ymd', 'dmy', 'mdy'];

/** Spellings that read in one way only. */
const PLAIN_ORDERS: [DateFormat, RegExp][] = [
  ['ymd', /^(?:\d{4}\D|$)/],
  ['dmy', /^(?:\d\d?\W{0,2}\p{L}{3,}\W{0,2}\d{4}|$)/u],
  ['mdy', /^(?:\p{L}{3,}\W{1,2}\d\d?\W{1,2}\d{4}|$)/u],
];

export const EVEN_RUN = 'Only this reading gives an even run of dates.';

const YEAR = 365.25 * DAY;

/** Two-digit years over more than a century show a step of about a hundred years, which is undone. */
function acrossCenturies(times: Float64Array): Float64Array {
  const wraps = (from: number, to: number): boolean => Math.abs(Math.abs(to - from) - 100 * YEAR) < 1.1 * YEAR;
  const at = indexesOf(times.length - 1, (index) => wraps(times[index], times[index + 1]));
  if (at.length !== 1) return times;
  const earlyFirst = times[at[0]] > times[at[0] + 1];
  return times.map((time, index) => {
    if (index <= at[0] !== earlyFirst) return time;
    return new Date(time).setUTCFullYear(new Date(time).getUTCFullYear() - 100);
  });
}

/** R writes a month as 1990.083, and others as its middle, 1990.042. Null unless every row is one or the other. */
function asMonths(years: Float64Array): Float64Array | null {
  if (usualStep(years) < 0.07) return null;
  const fits = (shift: number): boolean =>
    !years.some((year) => Math.abs(12 * year - shift - Math.round(12 * year - shift)) > 0.07);
  const shift = [0, 0.5].find(fits);
  if (shift === undefined) return null;
  return years.map((year) =>
    year >= 1600 && year <= 2200 ? Date.UTC(1600, Math.round(12 * (year - 1600) - shift)) : Number.NaN,
  );
}

export function numberIn(cell: Cell): number {
  return cell === '' ? Number.NaN : Number(String(cell).replace(',', '.'));
}

export function readDates(cells: Cell[], format: DateFormat): Float64Array {
  const months = format === 'decimal-year' && asMonths(Float64Array.from(cells, numberIn));
  if (months) return months;
  const times = new Float64Array(cells.length);
  const ordered = ORDERS.includes(format);
  const written = ordered && /\D/.test(String(cells[0]) + String(cells[cells.length >> 1]) + String(cells.at(-1)));
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (index > 0 && cell === cells[index - 1]) times[index] = times[index - 1];
    else
      times[index] = parseDate(
        cell,
        written && String(cell).length === 5 && /^\d+$/.test(String(cell)) ? 'excel' : format,
      );
  }
  return ordered && !/\d{4}/.test(String(cells[0])) ? acrossCenturies(times) : times;
}

/** Steps against the general direction, and steps far longer than usual. A wrong reading has many of them. */
function irregularity(times: Float64Array): number {
  const known = withoutMissing(times);
  const moves = steps(known);
  const reversals = Math.min(
    countOf(moves, (move) => move > 0),
    countOf(moves, (move) => move < 0),
  );
  const gaps = steps(known.map(startOfDay).sort()).filter((gap) => gap > 0);
  const usual = median(gaps);
  // Read with its year and day swapped, one month of days is a run of years.
  return reversals + countOf(gaps, (gap) => gap > 6 * usual) + Number(usual > 360 * DAY);
}

/** The formats that read the most of a sample, without those that only repeat another's reading of the column. */
function likelyFormats(cells: Cell[], formats: DateFormat[]): DateFormat[] {
  const sample = spread(cells.length, 400).map((index) => cells[index]);
  const counts = formats.map((format) => countOf(readDates(sample, format), Number.isFinite));
  const most = Math.max(...counts);
  const likely = formats.filter((_, at) => counts[at] >= 0.9 * most);
  const plain = PLAIN_ORDERS.find(
    ([format, shape]) => likely.includes(format) && cells.every((cell) => shape.test(String(cell))),
  );
  return plain ? [plain[0]] : likely;
}

/**
 * A spreadsheet that expects the other order turns the dates that it can read into wrong ones, and leaves the rest
 * as text. Gives the column with those turned back, if that is what happened.
 */
function turnedBack(cells: Cell[], { times }: DateReading): Float64Array | null {
  const isConverted = (cell: Cell): boolean => /^\d{4}-|^\d{5}$/.test(String(cell));
  if (new Set(spread(cells.length, 400).map((index) => isConverted(cells[index]))).size < 2) return null;
  const converted = cells.map(isConverted);
  if (times.some((time, index) => converted[index] && new Date(time).getUTCDate() > 12)) return null;
  const turned = times.map((time, index) => {
    const date = new Date(time);
    return converted[index] ? date.setUTCMonth(date.getUTCDate() - 1, date.getUTCMonth() + 1) : time;
  });
  return 2 * irregularity(turned) < irregularity(times) ? turned : null;
}

/** Chooses from the whole column, and asks where two readings are as good as each other. */
export function chooseDateFormat(cells: Cell[], formats: DateFormat[]): DateReading & { repaired: boolean } {
  const readings = likelyFormats(cells, formats).map((format) => ({ format, times: readDates(cells, format) }));
  const read = readings.map(({ times }) => countOf(times, Number.isFinite));
  const same = (a: Float64Array, b: Float64Array): boolean => a.every((time, index) => Object.is(time, b[index]));
  const complete = readings.filter((_, at) => read[at] === Math.max(...read));
  const rivals = complete.filter(({ times }, at) => !complete.slice(0, at).some((other) => same(times, other.times)));
  let reading = { ...rivals[0], reason: 'It fits the whole column.' };
  if (rivals.length > 1) {
    const scored = rivals.map((rival) => ({ ...rival, score: irregularity(rival.times) }));
    const winner = best(scored, ({ score }) => -score);
    const close = scored.filter(({ score }) => score <= 2 * winner.score);
    if (close.length > 1) {
      const example = cells.find((_, index) => close[0].times[index] !== close[1].times[index]) ?? cells[0];
      const ways = close.map(({ format }) => OPTIONS.dateFormat.labels?.[format].toLowerCase()).join('" or "');
      const message = `Dates such as ${quoted(example)} could be "${ways}", and the rest of the column does not say which.`;
      throw new OpenQuestion(
        'dateFormat',
        message,
        close.map(({ format }) => format),
      );
    }
    reading = { format: winner.format, times: winner.times, reason: EVEN_RUN };
  }
  const turned = turnedBack(cells, reading);
  return { ...reading, times: turned ?? reading.times, repaired: turned !== null };
}

/** A few slips are left out with a note. More mean that the format is wrong or mixed. */
export function checkUnreadDates(cells: Cell[], rows: number[], { format, times }: DateReading): number[] {
  const unread = indexesOf(cells.length, (index) => Number.isNaN(times[index]) && /\d/.test(String(cells[index])));
  const read = countOf(times, Number.isFinite);
  if (read > unread.length && unread.length <= Math.max(2, 0.01 * cells.length)) return unread;
  const at = unread[0] ?? 0;
  const sample = spread(cells.length, 400).map((index) => cells[index]);
  const fitting = fixedChoices('dateFormat')
    .map(({ value }) => value as DateFormat)
    .filter((other) => other !== format && other !== 'unix' && readDates(sample, other).every(Number.isFinite));
  const remedy = fitting.length === 1 ? `Set --date-format ${fitting[0]}` : 'Write the dates in one way';
  throw new InputError(
    `Row ${rows[at] + 1} has ${quoted(cells[at])}, which is no date of the form "${OPTIONS.dateFormat.labels?.[format].toLowerCase()}". ` +
      `${remedy}, or do without them with --date-column none.`,
  );
}
