import { InputError } from '../../core/errors.ts';
import type { CellType } from '../cells/cell-type.ts';
import type { Cell, Grid } from '../source/grid.ts';
import { countOf } from '../statistics.ts';
import type { Choice, Separator } from '../types.ts';
import { firstFew, quoted } from '../wording.ts';
import { type Meaning, meaningOf, normalised } from './vocabulary.ts';

export interface Column extends Meaning {
  index: number;
  /** '' where it has none. */
  heading: string;
  /** Of a heading that is wrapped over rows, where that line alone tells it from the others. */
  lastLine?: string;
  /** Of most of its cells. */
  type: CellType;
  /** The share of rows that hold that type. */
  fullness: number;
}

/** The rows of data in a sheet, and what their columns hold. */
export interface Table {
  grid: Grid;
  separator: Separator | null;
  /** The grid's row for each row of data. */
  rows: number[];
  headingRows: number[];
  columns: Column[];
}

export function cellAt({ grid, rows }: Table, index: number, column: Column): Cell {
  return grid.cell(rows[index], column.index);
}

export function columnName({ heading, index }: Column): string {
  return heading || `Column ${index + 1}`;
}

/** Each column once, by its heading where that tells it from the rest. */
export function columnChoice(table: Table, column: Column): Choice {
  const unique = column.heading !== '' && countOf(table.columns, ({ heading }) => heading === column.heading) === 1;
  return { value: unique ? column.heading : `${column.index + 1}`, label: columnName(column) };
}

/** The columns that a user's word names: by heading, by what the heading means, or by number. */
export function columnsNamed(table: Table, name: string): Column[] {
  const squeezed = (text: string): string => normalised(text).replaceAll(' ', '');
  const { role, owner } = meaningOf(name);
  const tests: ((column: Column) => boolean)[] = [
    (column) => columnName(column) === name,
    (column) => squeezed(name) !== '' && squeezed(columnName(column)) === squeezed(name),
    (column) => column.lastLine === name,
    (column) => role !== null && owner === null && column.role === role,
    (column) => column.owner?.toLowerCase() === name.toLowerCase(),
    (column) => `${column.index + 1}` === name,
  ];
  for (const test of tests) if (table.columns.some(test)) return table.columns.filter(test);
  const known = table.columns.filter(({ type }) => type !== 'empty').map(columnName);
  throw new InputError(`There is no column ${quoted(name)}. The columns are ${firstFew(known, quoted, 12)}.`);
}
