import { weekdayOf } from '../../core/preprocess/calendar.ts';
import { fullYear, monthNamed, timeCell } from '../cells/date-text.ts';
import type { Cell } from '../source/grid.ts';
import { countOf, spread, steps } from '../statistics.ts';
import type { DateFormat } from '../types.ts';
import { type Column, cellAt, type Table } from './columns.ts';

/** A date that is spread over columns. */
export interface DateParts {
  /** The year first. */
  columns: Column[];
  format: DateFormat;
  /** No heading says that they are a date. */
  assumed: boolean;
  /** Each row's parts joined into one date in that format. */
  cells(): Cell[];
}

type Part = 'year' | 'quarter' | 'month' | 'week' | 'dayOfYear' | 'day' | 'hour' | 'minute';

const RANGES: Record<Part, [number, number]> = {
  year: [1600, 2200],
  quarter: [1, 4],
  month: [1, 12],
  week: [1, 53],
  dayOfYear: [1, 366],
  day: [1, 31],
  hour: [0, 24],
  minute: [0, 59],
};

/** Headings that mean a part only beside a year, and only above values that can be one. */
const LOOSE: Record<Part, RegExp> = {
  year: /^(?:y|f?year\W?\w*|\w+[ _]year)$/i,
  quarter: /^(?:q|qq|f?qtr|period)$/i,
  month: /^(?:m|period|mois|month\W?\w*|\w+[ _]month)$/i,
  day: /^(?:d|date|\w+[ _]day|day\W?(?:no|num))$/i,
  week: /^(?:week|wk|woche|kw|semaine|semana)$/i,
  dayOfYear: /^(?:doy|yday|day|(?:julian|year)[ _.]?day|day[ _.]?of[ _.]?year)$/i,
  hour: /^h$/i,
  minute: /^(?:min|mm)$/i,
};

/** 3, 03, M03, Q3, 3月 or March. */
function numberOf(cell: Cell, part: Part): number {
  const text = String(cell);
  const digits = /^([mq]?)(\d{1,4})(?:\.0*|[年月日년월일])?$/i.exec(text);
  if (!digits) return (part === 'month' && monthNamed(text.normalize('NFD').replace(/\p{M}/gu, ''))) || Number.NaN;
  if (digits[1] !== '' && digits[1].toLowerCase() !== part[0]) return Number.NaN;
  return part === 'year' ? fullYear(digits[2].padStart(2, '0')) : Number(digits[2]);
}

function holds(table: Table, column: Column | undefined, part: Part): boolean {
  if (!column) return false;
  const cells = spread(table.rows.length, 100)
    .map((index) => cellAt(table, index, column))
    .filter((cell) => cell !== '');
  const [least, most] = RANGES[part];
  // Some sources put a year's mean in a thirteenth month.
  return countOf(cells, (cell) => numberOf(cell, part) >= least && numberOf(cell, part) <= most) > 0.9 * cells.length;
}

/** A week is dated by its Monday, and the first is the one with 4 January in it, as in ISO 8601. */
function countedDay(year: number, count: number, part: 'week' | 'dayOfYear'): string {
  const day = part === 'week' ? 7 * count - 3 - weekdayOf(Date.UTC(year, 0, 4)) : count;
  return timeCell(Date.UTC(year, 0, day));
}

function joined(table: Table, parts: [Part, Column][], assumed: boolean): DateParts {
  const names = parts.map(([part]) => part);
  const format = names.includes('quarter') ? 'year-quarter' : names.at(-1) === 'month' ? 'year-month' : 'ymd';
  const cells = (): Cell[] => {
    // A year or a month may be written only where it changes.
    const above: Cell[] = [];
    return table.rows.map((_, index) => {
      const [year, period, day, hour, minute = 0] = parts.map(([part, column], at) => {
        const cell = cellAt(table, index, column);
        if (cell !== '' || at === parts.length - 1) above[at] = cell;
        const number = numberOf(above[at] ?? '', part);
        return Number.isNaN(number) ? (above[at] ?? '') : number;
      });
      if (names[1] === 'week' || names[1] === 'dayOfYear')
        return countedDay(Number(year), Number(period || Number.NaN), names[1]);
      const date = day === undefined ? `${year}-${period}` : `${year}-${period}-${day}`;
      return hour === undefined ? date : `${date} ${hour}:${String(minute).padStart(2, '0')}`;
    });
  };
  return { columns: parts.map(([, column]) => column), format, assumed, cells };
}

function headedParts(table: Table): DateParts | null {
  const parts: [Part, Column][] = [];
  const take = (part: Part): boolean => {
    const free = table.columns.filter((column) => !parts.some(([, taken]) => taken === column));
    const named = [
      ...free.filter(({ role }) => role === part),
      ...free.filter(({ heading }) => LOOSE[part].test(heading)),
    ];
    const column = named.find((each) => holds(table, each, part));
    if (column) parts.push([part, column]);
    return column !== undefined;
  };
  if (!take('year')) return null;
  if (take('month')) {
    if (take('day') && take('hour')) take('minute');
  } else if (!take('dayOfYear') && !take('week') && !take('quarter')) return null;
  return joined(table, parts, false);
}

const ORDERS: Part[][] = [
  ['year', 'month', 'day'],
  ['month', 'day', 'year'],
  ['day', 'month', 'year'],
  ['year', 'month'],
  ['month', 'year'],
];

/** Without headings that say so, the first columns are a date if they make one that runs on from row to row. */
function unheadedParts(table: Table): DateParts | null {
  const head = { ...table, rows: table.rows.slice(0, 400) };
  const fitting = ORDERS.filter(
    (order) =>
      order.length < table.columns.length &&
      order.every((part, at) => table.columns[at].type !== 'date' && holds(table, table.columns[at], part)) &&
      /^\d{4}/.test(String(cellAt(table, 0, table.columns[order.indexOf('year')]))),
  );
  const runs = fitting.flatMap((order) => {
    const parts = (['year', 'month', 'day'] as const).flatMap((part): [Part, Column][] =>
      order.includes(part) ? [[part, table.columns[order.indexOf(part)]]] : [],
    );
    const days = Float64Array.from(head.rows, (_, index) =>
      parts.reduce(
        (sum, [part, column], at) => sum + numberOf(cellAt(head, index, column), part) * [372, 31, 1][at],
        0,
      ),
    );
    const moves = steps(days);
    const even = Math.max(...[1, -1].map((sign) => countOf(moves, (move) => sign * move > 0 && sign * move <= 310)));
    // Of two orders that both run, the wrong one leaps at each turn of the year.
    const leap = moves.reduce((most, move) => Math.max(most, Math.abs(move) || 0), 0);
    return moves.length >= 5 && even >= 0.9 * moves.length ? [{ parts, leap }] : [];
  });
  const [likeliest] = runs.sort((a, b) => b.parts.length - a.parts.length || a.leap - b.leap);
  return likeliest ? joined(table, likeliest.parts, true) : null;
}

/** Year, month and day, or as many of them as there are, each in a column of its own. */
export function findDateParts(table: Table): DateParts | null {
  return headedParts(table) ?? unheadedParts(table);
}
