import type { Note } from '../../core/types.ts';
import { monthNamed } from '../cells/date-text.ts';
import { type Cell, filledWidth, type Grid, gridOf, rowCells, transposed } from '../source/grid.ts';
import { indexesOf } from '../statistics.ts';

const HEAD_ROWS = 40;
const UNFOLDED = {
  code: 'year-by-month',
  message:
    'The years and their months or quarters were read as one series, without any totals. Row numbers in these notes count its values.',
};

/** A column of one month or quarter, which counts from 1. */
interface Period {
  column: number;
  number: number;
}

export interface Unfolded {
  grid: Grid;
  notes: Note[];
}

/** 0 where the heading names none. */
function periodNamed(cell: Cell, count: number): number {
  const text = String(cell).normalize('NFD').replace(/\p{M}/gu, '').normalize();
  if (count === 12 && /^\p{L}{3,12}\.?$/u.test(text)) return monthNamed(text);
  const pattern = count === 4 ? /^(?:(?:q|qtr|quarter) ?[1-4]|[1-4]q)$/i : /^m?(?:0?[1-9]|1[0-2])[月월]?$/i;
  return pattern.test(text) ? Number(text.replace(/\D/g, '')) : 0;
}

/** Each period of a year once, as they stand: a pivot table sorts them by name, and totals may come between. */
function periodsIn(grid: Grid, row: number): Period[] | null {
  if (grid.width(row) < 4 || grid.width(row) > 24) return null;
  const cells = rowCells(grid, row);
  for (const count of [12, 4]) {
    const named = cells
      .map((cell, column) => ({ column, number: periodNamed(cell, count) }))
      .filter(({ number }) => number > 0);
    const whole = named
      .map((_, from) => named.slice(from, from + count))
      .find((run) => new Set(run.map(({ number }) => number)).size === count);
    if (whole) return whole;
  }
  return null;
}

/** The year, or the first of a span such as 2019/20. */
function yearOf(cell: Cell): number {
  const [, year, next] =
    /^(?:FY ?)?((?:1[6-9]|2[01])\d\d)(?:[年*]|[.,]0+|[/–-](\d\d|\d{4}))?$/.exec(String(cell)) ?? [];
  return next === undefined || String(Number(year) + 1).endsWith(next) ? Number(year) : Number.NaN;
}

function isYear(cell: Cell): boolean {
  return !Number.isNaN(yearOf(cell));
}

/** The period that opens a row: a fiscal year runs on past December, forwards or backwards across the page. */
function openingPeriod(periods: Period[]): number {
  const runsOn = (run: Period[]): boolean =>
    run.every(({ number }, at) => (run[0].number + at - number) % run.length === 0);
  return [periods, periods.toReversed()].find(runsOn)?.[0].number ?? 1;
}

function unfold(grid: Grid, spaced: boolean): Unfolded | null {
  const heading = indexesOf(Math.min(grid.rows, HEAD_ROWS), (row) => periodsIn(grid, row) !== null).at(0);
  const periods = heading === undefined ? null : periodsIn(grid, heading);
  if (heading === undefined || !periods) return null;
  // R writes no heading above the years.
  const indent = Number(periods[0].column === 0);
  const keys = indexesOf(periods[0].column + indent, () => true);
  const yearAt = keys.find((column) => [1, 2, 3].some((below) => isYear(grid.cell(heading + below, column))));
  // A year's own values may happen to be 1 to 12.
  if (yearAt === undefined || isYear(grid.cell(heading, yearAt))) return null;
  const years = indexesOf(grid.rows, (row) => row > heading && isYear(grid.cell(row, yearAt)));
  const names = keys.filter((column) => column !== yearAt);
  const opening = openingPeriod(periods);
  const monthOf = (row: number, number: number): string => {
    const year = yearOf(grid.cell(row, yearAt)) + Number(number < opening);
    return `${year}-${String(1 + (12 / periods.length) * (number - 1)).padStart(2, '0')}`;
  };
  const rows = years.flatMap((row) => {
    // Spaces do not show blanks, and a first year that is short lacks its early months.
    const short = spaced && row === years[0] && years.length > 1;
    const shift = short ? Math.max(filledWidth(grid, years[1]) - filledWidth(grid, row), 0) : 0;
    return periods
      .slice(shift)
      .map(({ column, number }) => [
        `${monthOf(row, number)}-01`,
        ...names.map((key) => grid.cell(row, key)),
        grid.cell(row, column + indent - shift),
      ])
      .filter((cells) => cells.at(-1) !== '');
  });
  const notes: Note[] = [UNFOLDED];
  const label = String(grid.cell(years[0], yearAt));
  if (opening > 1 && !/[/–-]/.test(label)) {
    notes.push({
      code: 'assumed-dates',
      message: `Each year runs on past December, and ${label} was taken to start in ${monthOf(years[0], opening)}. If a year is named after its end, every date is a year late. The values are in order either way.`,
    });
  }
  return { grid: gridOf(rows.sort(([a], [b]) => Number(a > b) - Number(a < b))), notes };
}

/** A table with a row for each year and a column for each month or quarter, or the other way round, as one series. */
export function unfoldedMonths(grid: Grid, spaced: boolean): Unfolded | null {
  const small = grid.rows <= 24 && !spaced;
  return unfold(grid, spaced) ?? (small ? unfold(transposed(grid), false) : null);
}
