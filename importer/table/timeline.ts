import { DAY } from '../../core/preprocess/calendar.ts';
import { isoText, startOfDay, weekdayCounts } from '../cells/date-text.ts';
import { parseCompactTime, parseTime } from '../cells/time-text.ts';
import type { Decisions } from '../decisions.ts';
import { OPTIONS } from '../options.ts';
import type { Cell } from '../source/grid.ts';
import { countOf, median, steps, usualStep, withoutMissing } from '../statistics.ts';
import type { DateFormat } from '../types.ts';
import { firstFew, quoted, rowList } from '../wording.ts';
import { type Column, cellAt, columnChoice, columnName, columnsNamed, type Table } from './columns.ts';
import { checkUnreadDates, chooseDateFormat, type DateReading, EVEN_RUN, numberIn, readDates } from './date-format.ts';
import { type DateParts, findDateParts } from './date-parts.ts';
import { isTimeRole } from './headings.ts';
import { VALUE_ROLES } from './vocabulary.ts';

/** Columns that share their dates. Most tables are one panel, but a terminal gives each security its own dates. */
export interface Panel {
  /** For each row of the table. NaN where a row has no date, and null where the table has none. */
  times: Float64Array | null;
  dateColumns: Column[];
  /** The rest, without row numbers and other spellings of the time. */
  columns: Column[];
}

const WRITTEN: DateFormat[] = ['ymd', 'dmy', 'mdy', 'year-month'];
const HEAD = 400;
const QUARTER_HEADING = /yq|qtr|quart|trimestre|^q$/i;

function cellsOf(table: Table, column: Column, count = table.rows.length): Cell[] {
  return table.rows.slice(0, count).map((row) => table.grid.cell(row, column.index));
}

function isWhole(table: Table, column: Column): boolean {
  return column.type === 'number' && cellsOf(table, column, HEAD).every((cell) => /^\d*$/.test(String(cell)));
}

/** 1, 2, 3 and so on, or any other even count. */
function isCounter(table: Table, column: Column): boolean {
  if (column.type !== 'number' || (column.role && VALUE_ROLES.includes(column.role))) return false;
  const values = Float64Array.from(cellsOf(table, column, HEAD), (cell) => (cell === '' ? Number.NaN : Number(cell)));
  const moves = steps(values);
  const labelled = column.heading === '' ? column.index === 0 : column.role === 'counter' || isTimeRole(column.role);
  if (moves.length < 2) return labelled && values[0] <= 1;
  const step = median(moves);
  const even = countOf(moves, (move) => Math.abs(move - step) < 0.05 * Math.abs(step)) / moves.length;
  return labelled ? even > 0.7 : even === 1 && Math.abs(step) === 1 && (column.index === 0 || values[0] <= 1);
}

/** 19601 to 19604 and then 19611, however it is punctuated: no year has a fifth month. */
function isQuarterly(cells: Cell[], { heading }: Column): boolean {
  const times = readDates(cells, 'year-quarter');
  if (cells.length === 0 || !times.every(Number.isFinite)) return false;
  if (QUARTER_HEADING.test(heading) || /q/i.test(String(cells[0]))) return true;
  const moves = steps(Float64Array.from(new Set(times)).sort());
  return moves.length >= 5 && countOf(moves, (move) => move < 93 * DAY) >= 0.9 * moves.length;
}

/** Years with a fraction that rises evenly, as R's `time` gives them. */
function isDecimalYears(cells: Cell[]): boolean {
  const years = Float64Array.from(new Set(cells), numberIn);
  const moves = steps(years);
  if (moves.length < 3 || years.every(Number.isInteger) || !years.every((year) => year >= 1600 && year <= 2200))
    return false;
  const step = median(moves);
  const even = countOf(moves, (move) => move / step > 0.5 && move / step < 5);
  return Math.abs(step) <= 0.5 && even >= 0.95 * moves.length;
}

/** The formats in which a column of bare numbers makes sense as dates. Without a heading to say so, it must run. */
function numericFormats(table: Table, column: Column): DateFormat[] {
  const cells = cellsOf(table, column, HEAD).filter((cell) => cell !== '');
  const headed = isTimeRole(column.role);
  const size = median(cells.map(numberIn));
  const fits = (format: DateFormat, longestStep: number): boolean => {
    const times = withoutMissing(readDates(cells, format));
    if (times.length === 0 || times.length < 0.7 * cells.length) return false;
    const moves = steps(times).filter((move) => move !== 0);
    const [forward, back] = [1, -1].map((sign) =>
      countOf(moves, (move) => sign * move > 0 && sign * move <= longestStep),
    );
    return (
      headed ||
      (Math.max(forward, back) >= 0.9 * moves.length && times.length > 2 && times[0] > -6e12 && moves.length > 0)
    );
  };
  if (!headed && ((column.role !== null && column.role !== 'counter') || table.columns.length === 1)) return [];
  if (isQuarterly(cells, column)) return ['year-quarter'];
  if (size >= 1600 && size <= 2200) {
    const months = readDates(cells, 'year-month');
    if (months.every(Number.isFinite) && fits('year-month', 93 * DAY) && (headed || column.index === 0))
      return ['year-month'];
    if (isDecimalYears(cells)) return ['decimal-year'];
    if (column.role === 'counter') return [];
    if (fits('year', 366 * DAY) && (headed || table.rows.length < 250)) return ['year'];
    return headed && fits('year-month', 93 * DAY) ? ['year-month'] : [];
  }
  if (column.role === 'counter') return [];
  const calendar = WRITTEN.filter((format) => fits(format, 93 * DAY));
  // 730101 is a day in 1998 to MATLAB, but its neighbours soon cease to read as year, month and day.
  const isMatlab = size > 657_000 && size < 770_000 && (headed || column.index === 0) && fits('matlab', 93 * DAY);
  if (isMatlab && !calendar.some((format) => readDates(cells, format).every(Number.isFinite))) return ['matlab'];
  if (calendar.length > 0 && size >= 1e5) return calendar;
  if (size >= 1e8 && fits('unix', 93 * DAY) && (headed || column.index <= 1)) return ['unix'];
  const serial = size > (headed ? 3000 : 15_000) && size < 73_000 && (headed || column.index === 0);
  return serial && fits('excel', 93 * DAY) ? [...calendar, 'excel'] : calendar;
}

function formatsOf(table: Table, column: Column): DateFormat[] {
  if (column.type === 'date') {
    const cells = cellsOf(table, column, HEAD).filter((cell) => cell !== '');
    return isQuarterly(cells, column) ? ['year-quarter'] : WRITTEN;
  }
  const atEdge = column.index < 4 || column.index === table.columns.length - 1;
  return column.type === 'number' && (atEdge || column.role === 'date') ? numericFormats(table, column) : [];
}

function findDateColumn(table: Table, parts: DateParts | null): Column | undefined {
  const headed = table.columns.filter(({ role }) => role === 'date' || role === 'quarter');
  const written = table.columns.filter(({ type, fullness }) => type === 'date' && fullness > 0.3);
  const found =
    headed.find((column) => column.type === 'date') ??
    (parts?.format === 'ymd' && !parts.assumed && written.length === 0 ? parts.columns[0] : undefined) ??
    headed.find((column) => formatsOf(table, column).length > 0) ??
    written[0] ??
    parts?.columns[0] ??
    table.columns.find((column) => formatsOf(table, column).length > 0);
  // A column that is headed as dates and holds something else must be refused, not taken for prices.
  return found ?? headed.find((column) => !isCounter(table, column) && /\d/.test(String(cellAt(table, 0, column))));
}

function addTimeOfDay(table: Table, times: Float64Array, column: Column): Float64Array {
  const cells = cellsOf(table, column).map(String);
  const width = cells.some((cell) => cell.length > 4) ? 6 : 4;
  return times.map((time, index) => {
    const clock = column.type === 'time' ? parseTime(cells[index]) : parseCompactTime(cells[index], width);
    return Number.isNaN(clock) ? time : startOfDay(time) + clock;
  });
}

/** Says so where the dates could be meant in another way, with the first as an example. */
function noteAssumedDates(
  cells: Cell[],
  { format, times, reason }: DateReading,
  column: Column,
  decisions: Decisions,
): void {
  const at = times.findIndex(Number.isFinite);
  const bare = format === 'year-quarter' && !/q/i.test(String(cells[at])) && !QUARTER_HEADING.test(column.heading);
  if (!(bare || reason === EVEN_RUN || format === 'decimal-year' || format === 'matlab')) return;
  const why =
    format === 'decimal-year' && usualStep(times) < 27 * DAY
      ? ' Such dates give the day only roughly.'
      : reason === EVEN_RUN
        ? ` Another order fits too. ${reason}`
        : '';
  const label = OPTIONS.dateFormat.labels?.[format];
  decisions.note(
    'assumed-dates',
    `The dates were read as "${label}", so that ${quoted(cells[at])} is ${isoText(times[at])}.${why}`,
  );
}

function readTimes(table: Table, column: Column, parts: DateParts | null, decisions: Decisions): Float64Array {
  const cells = parts?.cells() ?? cellsOf(table, column);
  const chosen = decisions.options.dateFormat;
  const quarterly = parts?.format === 'year-month' && parts.columns[1].role !== 'month' && isQuarterly(cells, column);
  const formats: DateFormat[] = parts ? [quarterly ? 'year-quarter' : parts.format] : formatsOf(table, column);
  const reading = chosen
    ? { format: chosen, times: readDates(cells, chosen), reason: '', repaired: false }
    : chooseDateFormat(cells, formats.length > 0 ? formats : WRITTEN);
  decisions.record('dateFormat', reading.format, reading.reason);
  const unread = checkUnreadDates(cells, table.rows, reading);
  if (unread.length > 0) {
    const rows = rowList(unread.map((index) => table.rows[index]));
    decisions.note('unreadable-dates', `Left out ${rows}, where ${quoted(cells[unread[0]])} is no date.`);
  }
  if (parts?.assumed) {
    const names = firstFew(parts.columns, columnName);
    decisions.note(
      'assumed-dates',
      `${names} run as the parts of a date do, and were read so: the first is ${quoted(cells[0])}.`,
    );
  } else if (!chosen && !parts) noteAssumedDates(cells, reading, column, decisions);
  if (reading.format === 'excel' || reading.format === 'matlab') noteOtherEpoch(reading.times, decisions);
  if (reading.repaired) {
    const message = 'A spreadsheet had swapped day and month wherever the day is 12 or less. They were swapped back.';
    decisions.note('swapped-dates', message);
  }
  return reading.times;
}

/** Later date columns that are headed like the first, each with numbers of its own to its right. */
function panelStarts(table: Table, first: Column): Column[] {
  const starts = [first];
  for (const column of table.columns.slice(first.index + 2)) {
    const alike = column.heading === first.heading || column.role === 'date' || column.heading === '';
    const dated = column.type === 'date' || (column.heading === first.heading && column.role === 'date');
    if (!alike || !dated || table.columns[column.index + 1]?.type !== 'number') continue;
    const between = table.columns.slice(starts[starts.length - 1].index + 1, column.index);
    if (between.some(({ type }) => type === 'number')) starts.push(column);
  }
  return starts;
}

function isBookkeeping(table: Table, column: Column): boolean {
  if (column.type === 'empty' || column.type === 'date' || column.type === 'time') return true;
  // With prices below them, DAY and DD are tickers.
  const ofTime =
    isTimeRole(column.role) &&
    (column.type === 'text' ||
      isWhole(table, column) ||
      (!/^[A-Z]{2,3}$/.test(column.heading) && formatsOf(table, column).length > 0));
  const asYears =
    column.type === 'number' && /date|year|time/i.test(column.heading) && isDecimalYears(cellsOf(table, column, HEAD));
  return ofTime || asYears || (table.columns.length > 1 && isCounter(table, column));
}

function noteUnreadDates(table: Table, decisions: Decisions): void {
  const suspect = table.columns.find((column) => {
    const cells = column.type === 'text' ? cellsOf(table, column, 10) : [];
    return new Set(cells).size > 1 && cells.every((cell) => /\d+\D+\d|\d{4}/.test(String(cell)));
  });
  if (!suspect) return;
  const cell = quoted(cellAt(table, 0, suspect));
  decisions.note(
    'undated',
    `${cell} is no date in a known spelling, so the rows are undated. Check that the oldest is first.`,
  );
}

/** Stata, SAS and R count days too, but from other years, which moves trading days onto weekends. */
function noteOtherEpoch(times: Float64Array, decisions: Decisions): void {
  const counts = weekdayCounts(times);
  if (counts[5] + counts[6] < 8 || Math.min(...counts.slice(0, 5)) > 0) return;
  const message =
    'Read as day numbers, the dates fall on weekends and skip a weekday. They may count from another year.';
  decisions.note('doubtful-dates', message);
}

export function readPanels(table: Table, decisions: Decisions): Panel[] {
  const chosen = decisions.options.dateColumn;
  const undated = chosen?.toLowerCase() === 'none';
  const spreadDate = findDateParts(table);
  const found = chosen === undefined || undated ? findDateColumn(table, spreadDate) : columnsNamed(table, chosen)[0];
  const first = undated ? undefined : found;
  const choices = table.columns.slice(0, 50).filter(({ type }) => type !== 'empty');
  decisions.record(
    'dateColumn',
    first ? columnChoice(table, first).value : 'none',
    first ? `${quoted(columnName(first))} holds dates.` : 'No column holds dates.',
    [{ value: 'none', label: 'None' }, ...choices.map((column) => columnChoice(table, column))],
  );
  const kept = table.columns.filter(
    (column) =>
      column !== found &&
      !(found === spreadDate?.columns[0] && spreadDate?.columns.includes(column)) &&
      !isBookkeeping(table, column),
  );
  if (!found) noteUnreadDates(table, decisions);
  if (!first) return [{ times: null, dateColumns: [], columns: kept }];

  const starts = panelStarts(table, first);
  return starts.map((start, at) => {
    const parts = start === spreadDate?.columns[0] ? spreadDate : null;
    const own = parts?.columns ?? [start];
    const [from, to] = [at === 0 ? 0 : start.index, starts[at + 1]?.index ?? table.columns.length];
    const clock = table.columns
      .slice(from, to)
      .find((each) => each !== start && (each.type === 'time' || (each.role === 'time' && isWhole(table, each))));
    const days = readTimes(table, start, parts, decisions);
    const dateColumns = clock ? [...own, clock] : own;
    return {
      times: clock ? addTimeOfDay(table, days, clock) : days,
      dateColumns,
      columns: kept.filter(
        (each) => each.index >= from && each.index < to && ![...starts, ...dateColumns].includes(each),
      ),
    };
  });
}
