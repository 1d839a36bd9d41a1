import {
  BorderStyle,
  type IParagraphOptions,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
} from 'docx';
import { printable } from '../present/format.ts';
import { continues } from '../present/layout.ts';
import { cellRuns, mathRuns, type Run } from './math-runs.ts';
import { isShort, type PagedTable } from './paged-table.ts';

/** Word counts in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);

/** The paragraph style of a table's cells at one size of type. */
export const cellStyle = (fontSize: number): string => `TableText${2 * fontSize}`;

type WordRun = Run & { newLine?: boolean };

export function textRuns(runs: WordRun[]): TextRun[] {
  return runs.map(
    ({ text, bold, italic, script, newLine }) =>
      new TextRun({
        text: printable(text),
        ...(newLine && { break: 1 }),
        ...(bold && { bold }),
        ...(italic && { italics: true }),
        ...(script && { [script === 'sub' ? 'subScript' : 'superScript']: true }),
      }),
  );
}

/** A rule's size is in eighths of a point. */
const HEAVY = { style: BorderStyle.SINGLE, size: 8, color: '000000' };
const LIGHT = { ...HEAVY, size: 4 };

/** Lets a number run past its cell and not wrap, should its font be changed. */
const OVERHANG = twips(-20);

type Rules = { top?: typeof HEAVY; bottom?: typeof HEAVY };

/**
 * Numbers are aligned by an indent, not by a decimal tab, which looks for a comma on a machine whose locale writes one.
 */
export function wordTable(table: PagedTable): Table {
  const { groups, columns, lines, padding } = table;
  const style = cellStyle(table.fontSize);
  const together = isShort(table);
  const cell = (
    runs: WordRun[],
    look: IParagraphOptions,
    borders: Rules,
    columnSpan?: number,
    header = false,
  ): TableCell =>
    new TableCell({
      children: [new Paragraph({ style, keepNext: header, ...look, children: textRuns(runs) })],
      ...((borders.top || borders.bottom) && { borders }),
      ...(header && { verticalAlign: 'bottom' }),
      columnSpan,
    });
  const placed = (index: number): IParagraphOptions =>
    columns[index].numeric ? { alignment: 'center' } : { indent: { left: twips(padding) } };

  const spans = groups.map(({ title, span }) =>
    cell([{ text: title }], { alignment: 'center' }, { top: HEAVY, bottom: title ? LIGHT : undefined }, span, true),
  );
  const titles = columns.map(({ titleLines, latex }, index) =>
    cell(
      latex ? mathRuns(latex) : titleLines.map((text, line) => ({ text, newLine: line > 0 })),
      placed(index),
      { top: groups.length ? undefined : HEAVY, bottom: LIGHT },
      undefined,
      true,
    ),
  );
  const header = [spans, titles]
    .filter((cells) => cells.length > 0)
    .map((children) => new TableRow({ children, tableHeader: true }));
  const body = lines.flatMap(({ heading, ruled, cells }, at) => {
    const borders = { top: ruled ? LIGHT : undefined, bottom: at === lines.length - 1 ? HEAVY : undefined };
    const keepNext = together || continues(lines, at);
    const row = cells.map((shown, index) => {
      const place = shown.numeric
        ? { indent: { left: twips(table.indentOf(shown, index)), right: OVERHANG } }
        : placed(index);
      return cell(cellRuns(shown), { ...place, keepNext }, borders);
    });
    const look = { indent: { left: twips(padding) }, spacing: { before: twips(4) }, keepNext: true };
    const panel = heading ? [[cell([{ text: heading, italic: true }], look, {}, columns.length)]] : [];
    return [...panel, row].map((children) => new TableRow({ children, cantSplit: true }));
  });
  return new Table({
    rows: [...header, ...body],
    layout: 'fixed',
    width: { size: twips(table.width), type: 'dxa' },
    columnWidths: columns.map(({ width }) => twips(width)),
    margins: { left: 0, right: 0 },
    borders: TableBorders.NONE,
  });
}
