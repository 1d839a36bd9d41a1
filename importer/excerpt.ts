import type { Security } from './series/layout.ts';
import { type Grid, isBlankRow } from './source/grid.ts';
import { indexesOf } from './statistics.ts';
import type { Table } from './table/columns.ts';
import type { Panel } from './table/timeline.ts';
import type { Excerpt } from './types.ts';

const [ROWS_ABOVE, ROWS_OF_DATA, COLUMNS, CHARACTERS] = [4, 6, 40, 80];

/** The rows round the start of the data, or the top of a grid in which none was found. */
export function excerptOf(grid: Grid, table?: Table, panels: Panel[] = [], securities: Security[] = []): Excerpt {
  const data = table?.rows.slice(0, ROWS_OF_DATA) ?? [];
  const above = indexesOf(data[0] ?? Math.min(grid.rows, 100), (row) => !isBlankRow(grid, row));
  const context = table ? above.slice(-ROWS_ABOVE) : above.slice(0, ROWS_ABOVE + ROWS_OF_DATA);
  const rows = [...new Set([...context, ...(table?.headingRows ?? []), ...data])].sort((a, b) => a - b);
  const width = Math.min(COLUMNS, table?.columns.length ?? Math.max(0, ...rows.map((row) => grid.width(row))));
  return {
    rows: rows.map((row) => ({
      number: row + 1,
      use: data.includes(row) ? 'data' : table?.headingRows.includes(row) ? 'heading' : 'skipped',
      cells: Array.from({ length: width }, (_, column) => String(grid.cell(row, column)).slice(0, CHARACTERS)),
    })),
    columns: Array.from({ length: width }, (_, index) => {
      if (securities.some(({ value }) => value.index === index)) return 'value';
      if (securities[0]?.nameColumns?.some((column) => column.index === index)) return 'name';
      return panels.some(({ dateColumns }) => dateColumns.some((column) => column.index === index)) ? 'date' : 'other';
    }),
  };
}
