import { InputError } from '../../core/errors.ts';
import { cellType } from '../cells/cell-type.ts';
import { filledWidth, type Grid } from '../source/grid.ts';
import { spread } from '../statistics.ts';
import type { Table } from './columns.ts';
import { type Headings, isTimeRole } from './headings.ts';
import { meaningOf } from './vocabulary.ts';

/** R leaves out the heading of its row names, which puts every other heading one column to the left. */
export function alignedWithRowNames(headings: Headings, grid: Grid, rows: number[], width: number): Headings {
  if (headings.row === null || grid.width(headings.row) !== width - 1) return headings;
  const first = spread(rows.length, 20).map((index) => grid.cell(rows[index], 0));
  const counted = first.every(
    (cell, at) => /^\d+$/.test(`${cell}`) && (at === 0 || Number(cell) > Number(first[at - 1])),
  );
  const lastIsFraction = rows.slice(0, 20).every((row) => /^\d*$/.test(String(grid.cell(row, width - 1))));
  const { role } = meaningOf(headings.labels[0]);
  const datedByNames = cellType(first[0]) === 'date' && !isTimeRole(role) && (role !== null || !lastIsFraction);
  const numbered = counted && Number(first[0]) < 10_000;
  if (!(datedByNames || numbered) || filledWidth(grid, rows[0]) !== width) return headings;
  return { ...headings, labels: ['', ...headings.labels.slice(0, -1)], owners: headings.owners.map(() => null) };
}

/** A comma inside an unquoted number, or a blank between spaces, moves every later cell into the wrong column. */
export function checkAlignment({ grid, rows, separator }: Table, headings: Headings): void {
  if (separator !== 'comma' && separator !== 'space') return;
  const widths = rows.map((row) => filledWidth(grid, row));
  const headed = headings.labels.findLastIndex((label) => label !== '') + 1;
  const narrowest = rows.reduce((least, row, at) => {
    return widths[at] > 1 && at < rows.length - 1 ? Math.min(least, grid.width(row)) : least;
  }, Infinity);
  const expected =
    headings.row === null ? narrowest : Math.max(headed, separator === 'comma' ? grid.width(headings.row) : 0);
  const wide = widths.findIndex(
    (width, at) => width > expected && cellType(grid.cell(rows[at], width - 1)) === 'number',
  );
  if (wide >= 0) {
    throw new InputError(
      `Row ${rows[wide] + 1} has ${widths[wide]} cells where ${expected} are expected, so its columns cannot be told apart. ` +
        'Put quotes round any value that holds the separator.',
    );
  }
  const short = separator === 'space' ? widths.findIndex((width) => width > 1 && width < expected) : -1;
  if (short >= 0 && short < rows.length - 1) {
    throw new InputError(
      `Row ${rows[short] + 1} has ${widths[short]} cells where ${expected} are expected, and spaces do not show which is blank. ` +
        'Write NA in the blank, or save the file as CSV.',
    );
  }
}
