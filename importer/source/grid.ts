import { checkCount } from '../limits.ts';
import type { DecimalMark } from '../types.ts';

/** Trimmed text, or a number where a workbook holds one. Empty is ''. */
export type Cell = string | number;

/** A text file or a sheet as rows of cells, counted from 0. */
export interface Grid {
  rows: number;
  width(row: number): number;
  cell(row: number, column: number): Cell;
  /** A short cut to a cell that is a plain number. NaN says only that `cell` must be asked. */
  plainNumber?(row: number, column: number, mark: DecimalMark): number;
}

export function gridOf(rows: (Cell[] | undefined)[]): Grid {
  return {
    rows: rows.length,
    width: (row) => rows[row]?.length ?? 0,
    cell: (row, column) => rows[row]?.[column] ?? '',
  };
}

export function rowCells(grid: Grid, row: number): Cell[] {
  return Array.from({ length: grid.width(row) }, (_, column) => grid.cell(row, column));
}

export function isBlankRow(grid: Grid, row: number): boolean {
  return filledWidth(grid, row) === 0;
}

export function widest(grid: Grid): number {
  let width = 0;
  for (let row = 0; row < grid.rows; row++) width = Math.max(width, grid.width(row));
  return width;
}

export function transposed(grid: Grid): Grid {
  checkCount('columns', grid.rows);
  return { rows: widest(grid), width: () => grid.rows, cell: (row, column) => grid.cell(column, row) };
}

/** Without the empty cells at its end. */
export function filledWidth(grid: Grid, row: number): number {
  let width = grid.width(row);
  while (width > 0 && grid.cell(row, width - 1) === '') width--;
  return width;
}

/** A column of a file whose values have types of their own. */
export interface TypedColumn {
  heading: string;
  cell(row: number): Cell;
}

/** A row of headings above the columns' cells. */
export function columnGrid(columns: TypedColumn[], rows: number): Grid {
  checkSize(rows, columns.length);
  return {
    rows: rows + 1,
    width: () => columns.length,
    cell: (row, column) => (row === 0 ? columns[column]?.heading : columns[column]?.cell(row - 1)) ?? '',
  };
}

export function checkSize(rows: number, columns: number): void {
  checkCount('rows', rows);
  checkCount('columns', columns);
  checkCount('cells', rows * columns);
}

/** The shortest decimal that single precision stores as this value: 69.79, and not 69.79000091552734. */
export function fromSingle(value: number): number {
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** Any scalar as a cell. What is no text or finite number is missing. */
export function scalarCell(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'bigint') return Number(value);
  return typeof value === 'number' && Number.isFinite(value) ? value : '';
}
