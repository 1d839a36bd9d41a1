import { DAY } from '../../core/preprocess/calendar.ts';
import type { Note } from '../../core/types.ts';
import { isoText, startOfDay, weekdayCounts } from '../cells/date-text.ts';
import { type Decisions, OpenQuestion } from '../decisions.ts';
import { countOf, indexesOf, pick, steps } from '../statistics.ts';
import { firstFew, rowList } from '../wording.ts';

/** A security's rows of the table, oldest first, and what was done to bring them there. */
export class Rows {
  /** Replaced, never changed in place, so that the securities of a wide table can share it and its dates. */
  indexes: number[];
  readonly notes: Note[] = [];
  /** Turns the time in the file into the date of the series. */
  dateOf: ((time: number) => number) | null = null;
  /** For every row of the table. */
  readonly times: Float64Array | null;
  readonly #gridRows: number[];
  #picked: { indexes: number[]; dates: Float64Array } | undefined;

  constructor(indexes: number[], times: Float64Array | null, gridRows: number[]) {
    this.indexes = indexes;
    this.times = times;
    this.#gridRows = gridRows;
  }

  copy(): Rows {
    const copy = new Rows(this.indexes, this.times, this.#gridRows);
    copy.notes.push(...this.notes);
    copy.#picked = this.#picked;
    return copy;
  }

  /** Rows of the table as the file numbers them: "rows 4–9 and 12". */
  list(indexes: number[]): string {
    return rowList(indexes.map((index) => this.#gridRows[index]));
  }

  /** One of the rows that are kept, by its position: "2020-04-20 (row 8645)". */
  place(position: number): string {
    const index = this.indexes[position];
    if (!this.times) return this.list([index]);
    return `${isoText(this.dateOf?.(this.times[index]) ?? this.times[index])} (${this.list([index])})`;
  }

  note(code: string, message: string): void {
    this.notes.push({ code, message });
  }

  /** Gives those that were dropped. */
  drop(test: (index: number) => boolean): number[] {
    const dropped = this.indexes.filter(test);
    if (dropped.length > 0) this.indexes = this.indexes.filter((index) => !test(index));
    return dropped;
  }

  get dates(): Float64Array | null {
    const { times, indexes, dateOf } = this;
    if (!times) return null;
    if (this.#picked?.indexes !== indexes) this.#picked = { indexes, dates: pick(times, indexes) };
    return dateOf ? this.#picked.dates.map(dateOf) : this.#picked.dates;
  }
}

export function putInOrder(rows: Rows, decisions: Decisions): void {
  const { times } = rows;
  if (times) rows.drop((index) => Number.isNaN(times[index]));
  const { dates } = rows;
  if (!times || !dates) {
    const order = decisions.options.order ?? 'oldest-first';
    decisions.record('order', order, 'Rows without dates are taken as they come.');
    if (order === 'newest-first') rows.indexes = rows.indexes.toReversed();
    return;
  }
  const moves = steps(dates);
  const sign = countOf(moves, (move) => move < 0) > countOf(moves, (move) => move > 0) ? -1 : 1;
  const misplaced = indexesOf(moves.length, (at) => sign * moves[at] < 0).map((at) => rows.indexes[at + 1]);
  if (sign < 0) rows.indexes = rows.indexes.toReversed();
  if (misplaced.length === 0) return;
  rows.indexes = rows.indexes.toSorted((a, b) => times[a] - times[b]);
  rows.note('unordered', `The dates are out of order at ${rows.list(misplaced)}. The rows were sorted by date.`);
}

function hasTimeOfDay(dates: Float64Array): boolean {
  for (let at = 0; at < dates.length; at++) if (dates[at] !== startOfDay(dates[at])) return true;
  return false;
}

/** Daily data is dated by its day alone, whatever the hour of the close, so that files of one series line up. */
export function dropTimeOfDay(rows: Rows): void {
  const { dates } = rows;
  if (!dates || !hasTimeOfDay(dates)) return;
  const newDays = countOf(dates, (time, at) => at === 0 || startOfDay(time) !== startOfDay(dates[at - 1]));
  if (newDays <= 0.75 * countOf(dates, (time, at) => time !== dates[at - 1])) return;
  // Midnight east of Greenwich, written in UTC, is the evening before.
  const [fridays, saturdays, sundays] = weekdayCounts(dates).slice(4);
  const early = sundays > 3 && fridays + saturdays === 0 && dates.every((time) => time - startOfDay(time) > 0.6 * DAY);
  rows.dateOf = early ? (time) => startOfDay(time) + DAY : startOfDay;
  if (early)
    rows.note(
      'evening-dates',
      'The rows are timed on the evenings of Sunday to Thursday, and were dated by the trading day that follows.',
    );
}

export function keepOneRowPerDate(rows: Rows, values: Float64Array, decisions: Decisions): void {
  const { indexes, dates: days } = rows;
  if (!days) return;
  const repeats: number[] = [];
  for (let at = 1; at < days.length; at++) if (days[at] === days[at - 1]) repeats.push(at);
  if (repeats.length === 0) return;
  const clashes = repeats.filter((at) => values[indexes[at]] !== values[indexes[at - 1]]);
  const chosen = decisions.options.repeats;
  if (!chosen && clashes.length > Math.max(3, 0.2 * days.length)) {
    const where = `${isoText(days[clashes[0]])} (${rows.list([indexes[clashes[0] - 1], indexes[clashes[0]]])})`;
    const message = `${clashes.length} rows repeat a date with another value, as on ${where}. Keeping one row a date would leave ${days.length - repeats.length} of ${days.length}.`;
    throw new OpenQuestion('repeats', message);
  }
  const keep = chosen ?? 'last';
  if (clashes.length > 0) decisions.record('repeats', keep, 'The later row is usually the close, or a correction.');
  const dropped = new Set(repeats.map((at) => indexes[keep === 'last' ? at - 1 : at]));
  const repeated = [...new Set(repeats.map((at) => days[at]))];
  rows.drop((index) => dropped.has(index));
  rows.note(
    'repeated-dates',
    `${repeated.length === 1 ? '1 date has' : `${repeated.length} dates have`} more than one row (${firstFew(repeated, isoText, 2)}). ` +
      `The ${keep} row of each was kept, and ${rows.list([...dropped])} left out.`,
  );
}
