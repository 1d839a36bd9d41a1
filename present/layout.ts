import { type CellText, formatCell, type Notation, splitAtPoint } from './format.ts';
import type { Cell, Column, Row, Table } from './report.ts';

/** One printed line of a table. A row's standard errors and p-values get lines of their own, as in a journal. */
export interface Line {
  /** A panel's heading, printed above the line. */
  heading?: string;
  ruled?: boolean;
  /** Which part of its row the line shows. The text is always in each cell's `text`. */
  part: 'value' | 'error' | 'p';
  row: Row;
  cells: CellText[];
}

export interface ColumnSpan {
  title: string;
  start: number;
  span: number;
}

export interface TableLayout {
  /** Covers every column, with empty titles over the ungrouped ones. Empty where no column has a group. */
  groups: ColumnSpan[];
  columns: { title: string; latex?: string; numeric: boolean }[];
  lines: Line[];
}

function columnGroups(columns: Column[]): ColumnSpan[] {
  if (!columns.some((column) => column.group)) return [];
  const groups: ColumnSpan[] = [];
  columns.forEach(({ group = '' }, start) => {
    const last = groups.at(-1);
    if (group && last?.title === group) last.span++;
    else groups.push({ title: group, start, span: 1 });
  });
  return groups;
}

function linesOf(row: Row, columns: Column[], notation: Notation): Line[] {
  const cells = columns.map((column, index) => formatCell(row.cells[index], column, notation));
  const lines: Line[] = [{ heading: row.heading, ruled: row.ruled, part: 'value', row, cells }];
  for (const part of ['error', 'p'] as const) {
    if (!cells.some((cell) => cell[part])) continue;
    const beneath = cells.map((cell) => ({ ...formatCell(cell[part]), numeric: cell[part] !== '', why: cell.why }));
    lines.push({ part, row, cells: beneath });
  }
  return lines;
}

/** Whether the next line belongs to the same row, so that no page should break between them. */
export const continues = (lines: Line[], at: number): boolean => lines[at + 1]?.row === lines[at].row;

export function layOut(table: Table, notation: Notation = 'typeset'): TableLayout {
  const lines = table.rows.flatMap((row) => linesOf(row, table.columns, notation));
  const columns = table.columns.map(({ title, latex, format }, index) => ({
    title,
    latex,
    numeric: format !== undefined || lines.some((line) => line.cells[index].numeric),
  }));
  return { groups: columnGroups(table.columns), columns, lines };
}

export type Measure = (text: string, bold: boolean) => number;

/** The widths that a column needs, in the unit of `measure`. */
export interface ColumnWidths {
  /** Left and right of the decimal point. */
  whole: number;
  fraction: number;
  /** Of the widest cell, heading left aside. */
  body: number;
}

export function measureColumns({ columns, lines }: TableLayout, measure: Measure): ColumnWidths[] {
  return columns.map((_, index) => {
    const widths = { whole: 0, fraction: 0, body: 0 };
    for (const { cells } of lines) {
      const { text, stars, numeric, best } = cells[index];
      if (numeric) {
        const [whole, fraction] = splitAtPoint(text);
        widths.whole = Math.max(widths.whole, measure(whole, best));
        widths.fraction = Math.max(widths.fraction, measure(fraction + stars, best));
      } else widths.body = Math.max(widths.body, measure(text, best));
    }
    return { ...widths, body: Math.max(widths.body, widths.whole + widths.fraction) };
  });
}

function packColumns(units: number[][], widths: number[], room: number): number[][] {
  const parts: number[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const unit of units) {
    const width = unit.reduce((sum, index) => sum + widths[index], 0);
    if (used + width > room) {
      parts.push([]);
      used = 0;
    }
    parts[parts.length - 1].push(...unit);
    used += width;
  }
  return parts;
}

/** Leaves out the rows that have nothing in these columns, such as another model's parameters. */
function rowsOf({ rows }: Table, columns: number[]): Row[] {
  const hasAny = (cells: Cell[]): boolean => cells.slice(1).some((cell) => cell !== null);
  return rows.flatMap((row) => {
    const cells = [0, ...columns].map((column) => row.cells[column] ?? null);
    return hasAny(cells) || !hasAny(row.cells) || row.heading || row.ruled ? [{ ...row, cells }] : [];
  });
}

/** Splits a table that is wider than `room` into parts of about equal width. Each repeats the first column. */
export function splitColumns(table: Table, widths: number[], room: number): Table[] {
  const sum = (indices: number[]): number => indices.reduce((total, index) => total + widths[index], 0);
  const rest = table.columns.map((_, index) => index).slice(1);
  const free = room - widths[0];
  if (rest.length < 2 || sum(rest) <= free) return [table];

  const grouped = columnGroups(table.columns).map(({ start, span }) =>
    rest.slice(Math.max(start - 1, 0), start + span - 1),
  );
  const units = (grouped.length ? grouped : [rest])
    .flatMap((unit) => (sum(unit) <= free ? [unit] : unit.map((index) => [index])))
    .filter((unit) => unit.length > 0);
  let parts = packColumns(units, widths, free);
  for (let share = 0.98; share > 0.5; share -= 0.02) {
    const tighter = packColumns(units, widths, share * free);
    if (tighter.length > parts.length) break;
    parts = tighter;
  }

  return parts.map((part, index) => ({
    ...table,
    title: index === 0 ? table.title : `${table.title} (continued)`,
    columns: [0, ...part].map((column) => table.columns[column]),
    rows: rowsOf(table, part),
    notes: index === parts.length - 1 ? table.notes : undefined,
  }));
}

/** A table's notes, then the reasons for its missing numbers, which paper cannot show on hovering. */
function notesOf(table: Table): string[] {
  const reasons = new Set<string>();
  for (const { cells } of table.rows) {
    for (const cell of cells) {
      if (typeof cell === 'object' && cell !== null && 'why' in cell && cell.why) reasons.add(cell.why);
    }
  }
  return [
    ...(table.notes ?? []),
    ...(reasons.size ? [`A dash is a number that does not exist. ${[...reasons].join(' ')}`] : []),
  ];
}

/** The table with its missing numbers explained in its notes. */
export function withReasons(table: Table): Table {
  return { ...table, notes: notesOf(table) };
}

/** Breaks text at spaces into lines no wider than `width`, where its words allow. */
export function wrapWords(text: string, width: number, measure: (text: string) => number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measure(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
