import { type CellText, splitAtPoint } from '../present/format.ts';
import {
  type ColumnWidths,
  layOut,
  type Measure,
  measureColumns,
  splitColumns,
  type TableLayout,
  wrapWords,
} from '../present/layout.ts';
import type { Table } from '../present/report.ts';

/** A4 with margins of 2 cm, in points. */
export const PAGE = { width: 595.3, height: 841.9, margin: 56.7, textWidth: 481.9 };

export interface PagedColumn {
  /** The heading, broken into lines. */
  titleLines: string[];
  latex?: string;
  numeric: boolean;
  /** In points, with its share of the gaps. */
  width: number;
  /** Its text needs more than one line. */
  wraps: boolean;
}

/** A table, or one part of a wide one, that fits the width of a page. */
export interface PagedTable extends Omit<TableLayout, 'columns'> {
  title: string;
  notes: string[];
  columns: PagedColumn[];
  fontSize: number;
  /** On each side of a cell, in points. */
  padding: number;
  width: number;
  /** How far from the left edge of its cell a number starts, so that the decimal points line up. In points. */
  indentOf(cell: CellText, column: number): number;
}

/** From the size that is preferred to the smallest that is comfortable to read. */
export const FONT_SIZES = [9, 8.5, 8];
/** The rest are in ems. */
const GAP = 1;
/** Text up to this width stays on one line. Longer text wraps if the table is short of room. */
const UNBROKEN_TEXT = 14;
/** Wrapping even short text, such as a model's name, is better than splitting the table. */
const TIGHT_TEXT = 8;
const NARROW_STRETCH = 1.3;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

interface Needs {
  layout: TableLayout;
  sizes: ColumnWidths[];
  /** With headings and long text wrapped; with only headings wrapped; with nothing wrapped. */
  steps: [least: number[], unwrappedBody: number[], most: number[]];
}

function needsOf(table: Table, measure: Measure, unbroken = UNBROKEN_TEXT): Needs {
  const layout = layOut(table);
  const sizes = measureColumns(layout, measure);
  const plain = (text: string): number => measure(text, false);
  const longestWord = (text: string): number => Math.min(UNBROKEN_TEXT, Math.max(...text.split(' ').map(plain)));
  const least = layout.columns.map(({ title, numeric }, index) => {
    const texts = numeric ? [] : layout.lines.map(({ cells }) => cells[index].text);
    const body = Math.min(sizes[index].body, numeric ? UNBROKEN_TEXT : unbroken);
    return GAP + [title, ...texts].reduce((most, text) => Math.max(most, longestWord(text)), body);
  });
  for (const { title, start, span } of layout.groups) {
    const short = Math.min(plain(title), span * UNBROKEN_TEXT) + GAP - sum(least.slice(start, start + span));
    for (let index = start; index < start + span && short > 0; index++) least[index] += short / span;
  }
  const unwrappedBody = least.map((width, index) => Math.max(width, GAP + sizes[index].body));
  const most = unwrappedBody.map((width, index) => Math.max(width, GAP + plain(layout.columns[index].title)));
  return { layout, sizes, steps: [least, unwrappedBody, most] };
}

/** Gives the room first to unwrapping text, then to unwrapping headings, and spreads what is left. */
function shareRoom({ steps }: Needs, room: number, fill: boolean): number[] {
  let widths = steps[0];
  for (const wanted of steps.slice(1)) {
    if (sum(wanted) > room) {
      const share = Math.max(0, (room - sum(widths)) / (sum(wanted) - sum(widths) || 1));
      return widths.map((width, index) => width + share * (wanted[index] - width));
    }
    widths = wanted;
  }
  const natural = sum(widths);
  const total = fill || natural > 0.4 * room ? room : natural * NARROW_STRETCH;
  return widths.map((width) => width + (total - natural) / widths.length);
}

function fitted(
  table: Table,
  needs: Needs,
  fontSize: number,
  room: number,
  measure: Measure,
  fill: boolean,
): PagedTable {
  const { layout, sizes } = needs;
  const widths = shareRoom(needs, room / fontSize, fill);
  const inner = (index: number): number => widths[index] - GAP + 1e-6;
  return {
    ...layout,
    title: table.title,
    notes: table.notes ?? [],
    fontSize,
    padding: (GAP * fontSize) / 2,
    width: sum(widths) * fontSize,
    columns: layout.columns.map(({ title, latex, numeric }, index) => ({
      latex,
      titleLines: wrapWords(title, inner(index), (text) => measure(text, false)),
      numeric,
      width: widths[index] * fontSize,
      wraps: sizes[index].body > inner(index),
    })),
    indentOf({ text, best }, index) {
      const { whole, fraction } = sizes[index];
      return fontSize * ((widths[index] - whole - fraction) / 2 + whole - measure(splitAtPoint(text)[0], best));
    },
  };
}

/** Wraps, then sets smaller, then splits: a table is never clipped. `measure` gives widths in ems. */
export function pagedTables(table: Table, measure: Measure, room = PAGE.textWidth): PagedTable[] {
  const needs = needsOf(table, measure);
  const [least, unwrappedBody] = needs.steps;
  const fits = (widths: number[]): number | undefined => FONT_SIZES.find((size) => size * sum(widths) <= room);
  const whole = fits(unwrappedBody) ?? fits(least);
  if (whole) return [fitted(table, needs, whole, room, measure, false)];
  const tight = needsOf(table, measure, TIGHT_TEXT);
  const squeezed = fits(tight.steps[0]);
  if (squeezed) return [fitted(table, tight, squeezed, room, measure, false)];
  const size = FONT_SIZES[1];
  return splitColumns(table, least, room / size).map((part) =>
    fitted(part, needsOf(part, measure), size, room, measure, true),
  );
}

const TIMES_WIDTHS: [RegExp, number][] = [
  [/[\d*–_#$]/, 0.5],
  [/[ .,]/, 0.25],
  [/[−<>×=+]/, 0.564],
  [/[()[\]\-frI!’]/, 0.333],
  [/[ijlt:;/⁰¹²³⁴-⁹⁻]/, 0.29],
  [/[acesz]/, 0.444],
  [/[mwMW%&@]/, 0.88],
  [/\p{Lu}/u, 0.72],
  [/[\u2e80-\u{10ffff}]/u, 1],
];
const timesWidths = new Map<string, number>();

/** Times New Roman in ems: exact for the characters of numbers, which keep their widths in bold, and generous for letters. */
export const measureTimes: Measure = (text, bold) => {
  let width = 0;
  for (const letter of text) {
    if (!timesWidths.has(letter))
      timesWidths.set(letter, TIMES_WIDTHS.find(([pattern]) => pattern.test(letter))?.[1] ?? 0.52);
    width += (timesWidths.get(letter) ?? 0) * (bold && /\p{L}/u.test(letter) ? 1.12 : 1);
  }
  return width;
};

/** Short enough to be kept on one page. */
export function isShort({ lines, columns, notes }: PagedTable): boolean {
  const wrapped = (cell: CellText, index: number): number =>
    columns[index].wraps ? Math.ceil((5 * cell.text.length) / columns[index].width) + 1 : 1;
  const rows = sum(lines.map(({ cells, heading }) => Math.max(...cells.map(wrapped)) + (heading ? 1.5 : 0)));
  return rows + sum(notes.map((note) => Math.ceil(note.length / 110))) <= 44;
}
