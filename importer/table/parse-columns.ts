import { isMissingMark } from '../cells/cell-type.ts';
import { parseNumber } from '../cells/number-text.ts';
import type { Cell } from '../source/grid.ts';
import type { DecimalMark } from '../types.ts';
import type { Column, Table } from './columns.ts';

export interface NumberColumn {
  /** For each row of the table. NaN is missing. */
  values: Float64Array;
  /** The rows whose text is neither a number nor a mark for missing. */
  unreadable: Set<number>;
  percent: boolean;
}

/** A band of so many rows stays in the processor's cache while each column is read from it. */
const BAND = 64;

function parseCell(cell: Cell, mark: DecimalMark, missing: string[], column: NumberColumn, index: number): number {
  if (typeof cell === 'number') return cell;
  if (cell === '' || missing.includes(cell)) return Number.NaN;
  const value = parseNumber(cell, mark);
  if (!Number.isNaN(value)) column.percent ||= cell.includes('%');
  else if (!isMissingMark(cell)) column.unreadable.add(index);
  return value;
}

export function parseColumns(
  { grid, rows }: Table,
  columns: Column[],
  marks: DecimalMark[],
  missing: string[] = [],
): NumberColumn[] {
  const read = columns.map(() => ({
    values: new Float64Array(rows.length),
    unreadable: new Set<number>(),
    percent: false,
  }));
  for (let from = 0; from < rows.length; from += BAND) {
    const to = Math.min(from + BAND, rows.length);
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at].index;
      const { values } = read[at];
      for (let index = from; index < to; index++) {
        const plain = grid.plainNumber ? grid.plainNumber(rows[index], column, marks[at]) : Number.NaN;
        values[index] = Number.isNaN(plain)
          ? parseCell(grid.cell(rows[index], column), marks[at], missing, read[at], index)
          : plain;
      }
    }
  }
  if (missing.length === 0) return read;
  return read.map((column, at) => {
    const codes = missing.flatMap((text) => [parseNumber(text, marks[at]), Number(text || Number.NaN)]);
    return { ...column, values: column.values.map((value) => (codes.includes(value) ? Number.NaN : value)) };
  });
}
