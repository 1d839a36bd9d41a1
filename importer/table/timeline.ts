import { DAY } from '../../core/preprocess/calendar.ts';
import { startOfDay, weekdayCounts } from '../cells/date-text.ts';
import { parseCompactTime, parseTime } from '../cells/time-text.ts';
import type { Decisions } from '../decisions.ts';
import type { Cell } from '../source/grid.ts';
import { countOf, median, steps, withoutMissing } from '../statistics.ts';
import type { DateFormat } from '../types.ts';
import { quoted, rowList } from '../wording.ts';
import { type Column, cellAt, columnChoice, columnName, columnsNamed, type Table } from './columns.ts';
import { checkUnreadDates, chooseDateFormat, readDates } from './date-format.ts';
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

/** The formats in which a column of bare numbers makes sense as dates. Without a heading to say so, it must run. */
function numericFormats(table: Table, column: Column): DateFormat[] {
  const cells = cellsOf(table, column, HEAD).filter((cell) => cell !== '');
  const headed = isTimeRole(column.role);
  const size = median(cells.map((cell) => Number(String(cell).replace(',', '.'))));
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
  if (!headed && (column.role !== null || table.columns.length === 1)) return [];
  if (size >= 1600 && size <= 2200) {
    if (fits('year', 366 * DAY) && (headed || table.rows.length < 250)) return ['year'];
    return headed && fits('year-month', 93 * DAY) ? ['year-month'] : [];
  }
  const calendar = WRITTEN.filter((format) => fits(format, 93 * DAY));
  if (calendar.length > 0 && size >= 1e5) return calendar;
  if (size >= 1e8 && fits('unix', 93 * DAY) && (headed || column.index <= 1)) return ['unix'];
  const serial = size > (headed ? 3000 : 15_000) && size < 73_000 && (headed || column.index === 0);
  return serial && fits('excel', 93 * DAY) ? [...calendar, 'excel'] : calendar;
}

function formatsOf(table: Table, column: Column): DateFormat[] {
  if (column.type === 'date') return WRITTEN;
  const atEdge = column.index < 4 || column.index === table.columns.length - 1;
  return column.type === 'number' && (atEdge || column.role === 'date') ? numericFormats(table, column) : [];
}

/** Year, month and perhaps day, each in a column of its own. */
function dateParts(table: Table): Column[] {
  const [year, month, day] = ['year', 'month', 'day'].map((role) => table.columns.find((each) => each.role === role));
  return year && month && month.type !== 'date' ? [year, month, ...(day ? [day] : [])] : [];
}

function findDateColumn(table: Table): Column | undefined {
  const headed = table.columns.filter(({ role }) => role === 'date');
  const written = table.columns.filter(({ type, fullness }) => type === 'date' && fullness > 0.3);
  const found =
    headed.find((column) => column.type === 'date') ??
    headed.find((column) => formatsOf(table, column).length > 0) ??
    written[0] ??
    dateParts(table)[0] ??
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

function readTimes(table: Table, parts: Column[], decisions: Decisions): Float64Array {
  const [column] = parts;
  const cells =
    parts.length === 1
      ? cellsOf(table, column)
      : table.rows.map((_, index) => parts.map((part) => cellAt(table, index, part)).join('-'));
  const chosen = decisions.options.dateFormat;
  const formats = parts.length === 1 ? formatsOf(table, column) : [];
  const reading = chosen
    ? { format: chosen, times: readDates(cells, chosen), reason: '', repaired: false }
    : chooseDateFormat(cells, formats.length > 0 ? formats : WRITTEN);
  decisions.record('dateFormat', reading.format, reading.reason);
  const unread = checkUnreadDates(cells, table.rows, reading);
  if (unread.length > 0) {
    const rows = rowList(unread.map((index) => table.rows[index]));
    decisions.note('unreadable-dates', `Left out ${rows}, where ${quoted(cells[unread[0]])} is no date.`);
  }
  if (reading.format === 'excel') noteOtherEpoch(reading.times, decisions);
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
    (column.type === 'text' || isWhole(table, column) || formatsOf(table, column).length > 0);
  return ofTime || (table.columns.length > 1 && isCounter(table, column));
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
    'Read as Excel serial numbers, the dates fall on weekends and skip a weekday. They may count from another year.';
  decisions.note('doubtful-dates', message);
}

export function readPanels(table: Table, decisions: Decisions): Panel[] {
  const chosen = decisions.options.dateColumn;
  const undated = chosen?.toLowerCase() === 'none';
  const found = chosen === undefined || undated ? findDateColumn(table) : columnsNamed(table, chosen)[0];
  const first = undated ? undefined : found;
  const choices = table.columns.slice(0, 50).filter(({ type }) => type !== 'empty');
  decisions.record(
    'dateColumn',
    first ? columnChoice(table, first).value : 'none',
    first ? `${quoted(columnName(first))} holds dates.` : 'No column holds dates.',
    [{ value: 'none', label: 'None' }, ...choices.map((column) => columnChoice(table, column))],
  );
  const kept = table.columns.filter((column) => column !== found && !isBookkeeping(table, column));
  if (!found) noteUnreadDates(table, decisions);
  if (!first) return [{ times: null, dateColumns: [], columns: kept }];

  const starts = panelStarts(table, first);
  return starts.map((start, at) => {
    const parts = start === dateParts(table)[0] ? dateParts(table) : [start];
    const [from, to] = [at === 0 ? 0 : start.index, starts[at + 1]?.index ?? table.columns.length];
    const clock = table.columns
      .slice(from, to)
      .find((each) => each !== start && (each.type === 'time' || (each.role === 'time' && isWhole(table, each))));
    const days = readTimes(table, parts, decisions);
    const dateColumns = clock ? [...parts, clock] : parts;
    return {
      times: clock ? addTimeOfDay(table, days, clock) : days,
      dateColumns,
      columns: kept.filter(
        (each) => each.index >= from && each.index < to && ![...starts, ...dateColumns].includes(each),
      ),
    };
  });
}
