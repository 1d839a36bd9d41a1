import { monthNamed } from '../cells/date-text.ts';
import { type Cell, filledWidth, type Grid, gridOf, rowCells, transposed } from '../source/grid.ts';
import { indexesOf } from '../statistics.ts';

const HEAD_ROWS = 40;

/** The periods of a year that a row of headings names, and the column of the first. */
interface Periods {
  count: 12 | 4;
  from: number;
}

function isPeriod(cell: Cell | undefined, number: number, count: number): boolean {
  const text = String(cell ?? '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '');
  if (count === 4) return new RegExp(`^(?:(?:q|qtr|quarter) ?${number}|${number}q)$`, 'i').test(text);
  return /^\p{L}{3,12}\.?$/u.test(text)
    ? monthNamed(text) === number
    : new RegExp(`^m?0?${number}[月월]?$`, 'i').test(text);
}

function periodsIn(grid: Grid, row: number): Periods | null {
  if (grid.width(row) < 4 || grid.width(row) > 24) return null;
  const cells = rowCells(grid, row);
  for (const count of [12, 4] as const) {
    const from = cells.findIndex(
      (_, at) => indexesOf(count, (step) => isPeriod(cells[at + step], step + 1, count)).length === count,
    );
    if (from >= 0) return { count, from };
  }
  return null;
}

function isYear(cell: Cell): boolean {
  return /^(?:1[6-9]|2[01])\d\d(?:[年*]|[.,]0+)?$/.test(String(cell));
}

function unfold(grid: Grid, spaced: boolean): Grid | null {
  const heading = indexesOf(Math.min(grid.rows, HEAD_ROWS), (row) => periodsIn(grid, row) !== null).at(0);
  const periods = heading === undefined ? null : periodsIn(grid, heading);
  if (heading === undefined || !periods) return null;
  const { count } = periods;
  // R writes no heading above the years.
  const from = Math.max(periods.from, 1);
  const keys = indexesOf(from, () => true);
  const yearAt = keys.find((column) => [1, 2, 3].some((below) => isYear(grid.cell(heading + below, column))));
  if (yearAt === undefined) return null;
  const years = indexesOf(grid.rows, (row) => row > heading && isYear(grid.cell(row, yearAt)));
  const names = keys.filter((column) => column !== yearAt);
  const rows = years.flatMap((row) => {
    // Spaces do not show blanks, and a first year that is short lacks its early months.
    const short = spaced && row === years[0] && years.length > 1;
    const shift = short ? Math.max(filledWidth(grid, years[1]) - filledWidth(grid, row), 0) : 0;
    const year = Number.parseInt(String(grid.cell(row, yearAt)), 10);
    return indexesOf(count, (period) => period >= shift && grid.cell(row, from + period - shift) !== '').map(
      (period) => [
        `${year}-${String(1 + (12 / count) * period).padStart(2, '0')}-01`,
        ...names.map((column) => grid.cell(row, column)),
        grid.cell(row, from + period - shift),
      ],
    );
  });
  const newestFirst = years.length > 1 && grid.cell(years[0], yearAt) > grid.cell(years[1], yearAt);
  return gridOf(newestFirst ? rows.sort(([a], [b]) => Number(a > b) - Number(a < b)) : rows);
}

/** A table with a row for each year and a column for each month or quarter, or the other way round, as one series. */
export function unfoldedMonths(grid: Grid, spaced: boolean): Grid | null {
  const small = grid.rows <= 24 && !spaced;
  return unfold(grid, spaced) ?? (small ? unfold(transposed(grid), false) : null);
}
