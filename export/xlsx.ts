import ExcelJS, { type Borders, type Font, type Row, type Cell as SheetCell, type Worksheet } from 'exceljs';
import {
  type CellText,
  errorFormat,
  formatOf,
  isFiniteNumber,
  isNumberCell,
  P_VALUE,
  printable,
  splitAtPoint,
} from '../present/format.ts';
import { type Line, layOut, measureColumns, wrapWords } from '../present/layout.ts';
import type { Column, NumberFormat, Report, Table } from '../present/report.ts';
import { captionOf, type OutlineBlock, outlineOf } from './outline.ts';
import { measureTimes } from './paged-table.ts';

const FONT_SIZE = 11;
const FONT: Partial<Font> = { name: 'Times New Roman', size: FONT_SIZE };
const LINE_HEIGHT = 15.5;
/** Column widths are counted in digits, which are half an em. */
const DIGITS_PER_EM = 2;
const WIDEST_COLUMN = 48;
const PROSE_WIDTH = 110;
/** As much as stays legible when it is shrunk onto a landscape page. */
const PRINTED_WIDTH = 200;
const LONGEST_SHEET_NAME = 31;

/** A workbook reads `_x0041_` as a character's code. */
const sheetText = (text: string): string => printable(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

function sheetName(title: string, taken: Set<string>): string {
  const stem = printable(title).replace(/[*?:\\/[\]]/g, ' ');
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : '';
    const cut = stem.slice(0, LONGEST_SHEET_NAME - suffix.length).replace(/^[' ]+|[' ]+$|\p{Cs}/gu, '');
    const name = (cut || 'Report') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}

/** The number that a line shows in a column, unrounded. */
function numberAt({ row, part }: Line, column: Column, index: number): { value: number; format: NumberFormat } | null {
  const cell = row.cells[index];
  const value = isNumberCell(cell) ? cell[part] : part === 'value' ? cell : null;
  if (typeof value !== 'number' || !isFiniteNumber(value)) return null;
  const format = formatOf(cell, column);
  return { value, format: { value: format, error: errorFormat(value, format), p: P_VALUE }[part] };
}

/** Blanks as wide as digits, which bring a right-aligned number's decimal point into line. */
function padding({ text, stars }: CellText, fractionWidth: number): string {
  const spare = fractionWidth - measureTimes(splitAtPoint(text)[1] + stars, false);
  const count = 1 + Math.round(spare * DIGITS_PER_EM);
  // LibreOffice would set the blanks inside the parenthesis of an exponent, so that gets figure spaces.
  return text.includes('e') ? `"${'\u2007'.repeat(count)}"` : '_0'.repeat(count);
}

/** Parentheses and stars are part of the cell's format, so that its value stays a number. */
function formatCode(shown: CellText, format: NumberFormat, fractionWidth: number): string {
  const { text, stars } = shown;
  const [, open, digits, close] = /^([([]?)(.*?)([)\]]?)$/.exec(text) ?? [];
  const decimals = /\.(\d+)/.exec(digits)?.[1].length ?? 0;
  const pattern =
    (decimals ? `0.${'0'.repeat(decimals)}` : '0') + (digits.includes('e') ? 'E+00' : digits.endsWith('%') ? '%' : '');
  const literal = (marks: string): string => marks.replace(/./g, '\\$&');
  const dressed = (core: string): string =>
    literal(open) + core + literal(close + stars) + padding(shown, fractionWidth);
  return format.style === 'p-value' ? `[<0.001]${dressed('"<0.001"')};${dressed(pattern)}` : dressed(pattern);
}

function putText(
  cell: SheetCell,
  text: string,
  font: Partial<Font> = {},
  horizontal: 'left' | 'center' | 'right' = 'left',
): void {
  cell.value = text ? sheetText(text) : null;
  cell.style = {
    font: { ...FONT, ...font },
    alignment: {
      horizontal,
      vertical: 'top',
      wrapText: true,
      indent: horizontal === 'left' && Number(cell.col) > 1 ? 1 : 0,
    },
    numFmt: '@',
  };
}

/** Writes down one sheet. Rows are sized last, once the columns' widths are known. */
class SheetWriter {
  private readonly sheet: Worksheet;
  private readonly widths: number[] = [];
  private readonly paragraphRows: number[] = [];
  private row = 1;

  constructor(sheet: Worksheet) {
    this.sheet = sheet;
  }

  paragraph(text: string, font: Partial<Font> = {}): void {
    if (!text) return;
    const cell = this.sheet.getCell(this.row, 1);
    putText(cell, text, font);
    // Excel shows a long text as hashes when its cell has the text format.
    if (text.length > 255) cell.numFmt = 'General';
    this.paragraphRows.push(this.row++);
  }

  gap(): void {
    if (this.row > 1) this.row++;
  }

  private rule(row: number, side: keyof Borders, from: number, span: number, style: 'thin' | 'medium' = 'thin'): void {
    for (let column = from; column < from + span; column++) {
      const cell = this.sheet.getCell(row, column + 1);
      cell.style = { ...cell.style, border: { ...cell.border, [side]: { style } } };
    }
  }

  table(table: Table): void {
    const { sheet } = this;
    const layout = layOut(table, 'plain');
    const { groups, columns, lines } = layout;
    const sizes = measureColumns(layout, measureTimes);
    const top = this.row;
    for (const { title, start, span } of groups.filter((group) => group.title)) {
      putText(sheet.getCell(top, start + 1), title, {}, 'center');
      if (span > 1) sheet.mergeCells(top, start + 1, top, start + span);
      this.rule(top, 'bottom', start, span);
    }
    if (groups.length) this.row++;
    columns.forEach(({ title, numeric }, index) => {
      putText(sheet.getCell(this.row, index + 1), title, {}, numeric ? 'right' : 'left');
      const ems = Math.max(sizes[index].body, ...title.split(' ').map((word) => measureTimes(word, false)));
      this.widths[index] = Math.max(this.widths[index] ?? 0, Math.min(WIDEST_COLUMN, DIGITS_PER_EM * ems + 4));
    });
    this.rule(top, 'top', 0, columns.length, 'medium');
    this.rule(this.row++, 'bottom', 0, columns.length);

    for (const line of lines) {
      if (line.heading) this.paragraph(line.heading, { italic: true });
      line.cells.forEach((shown, index) => {
        const cell = sheet.getCell(this.row, index + 1);
        const number = shown.numeric ? numberAt(line, table.columns[index], index) : null;
        if (!number) {
          putText(cell, shown.text, { bold: shown.best }, columns[index].numeric ? 'right' : 'left');
          // Some readers take a lone text section with blanks for a number's format, and show an error.
          if (shown.numeric) cell.numFmt = `General;-General;General;@${padding(shown, sizes[index].fraction)}`;
          return;
        }
        cell.value = number.value;
        const numFmt = formatCode(shown, number.format, sizes[index].fraction);
        cell.style = { font: { ...FONT, bold: shown.best }, alignment: { vertical: 'top' }, numFmt };
      });
      if (line.ruled) this.rule(this.row, 'top', 0, columns.length);
      this.row++;
    }
    this.rule(this.row - 1, 'bottom', 0, columns.length, 'medium');
  }

  block(block: OutlineBlock): void {
    this.gap();
    if (block.kind === 'prose') this.paragraph(block.text);
    if (block.kind === 'equations') for (const { label, text } of block.lines) this.paragraph(`${label}:  ${text}`);
    if (block.kind !== 'table') return;
    this.paragraph(captionOf(block), { bold: true });
    this.table(block);
    for (const note of block.notes ?? []) this.paragraph(note, { size: 9 });
  }

  /** A spreadsheet does not grow a row to fit merged text, and not every one grows it for wrapped text. */
  private fitHeight(row: Row): void {
    const rooms = new Map<SheetCell, number>();
    row.eachCell(({ master }, column) => rooms.set(master, (rooms.get(master) ?? 0) + this.widths[column - 1]));
    const heights = [...rooms].map(([{ value, font }, room]) => {
      const scale = (font.size ?? FONT_SIZE) / FONT_SIZE;
      const widthOf = (text: string): number => scale * DIGITS_PER_EM * measureTimes(text, font.bold ?? false);
      return scale * LINE_HEIGHT * (typeof value === 'string' ? wrapWords(value, room - 2, widthOf).length : 1);
    });
    row.height = Math.max(...heights);
  }

  finish(): void {
    let span = 0;
    let width = 0;
    for (; width < PROSE_WIDTH - 15; span++) {
      this.widths[span] ??= PROSE_WIDTH - width;
      width += this.widths[span];
    }
    this.widths.forEach((columnWidth, index) => {
      this.sheet.getColumn(index + 1).width = columnWidth;
    });
    if (span > 1) for (const row of this.paragraphRows) this.sheet.mergeCells(row, 1, row, span);
    this.sheet.eachRow((row) => this.fitHeight(row));
    const pages = Math.ceil(this.widths.reduce((sum, each) => sum + each, 0) / PRINTED_WIDTH);
    if (pages > 1) Object.assign(this.sheet.pageSetup, { fitToWidth: pages, printTitlesColumn: 'A:A' });
  }
}

/** A sheet for each section. */
export async function write(report: Report): Promise<Uint8Array> {
  const { title, subtitle, sections } = outlineOf(report);
  const workbook = new ExcelJS.Workbook();
  workbook.creator = 'Volbench';
  workbook.lastModifiedBy = 'Volbench';
  workbook.title = printable(report.title);
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  sections.forEach((section, index) => {
    const sheet = workbook.addWorksheet(sheetName(report.sections[index].title || report.title, taken), {
      views: [{ showGridLines: false }],
      pageSetup: { orientation: 'landscape', paperSize: 9, fitToPage: true, fitToHeight: 0 },
    });
    const writer = new SheetWriter(sheet);
    if (index === 0) {
      writer.paragraph(title, { size: 16, bold: true });
      writer.paragraph(subtitle);
      writer.gap();
    }
    writer.paragraph(section.title, { size: 13, bold: true });
    for (const block of section.blocks) writer.block(block);
    writer.finish();
  });
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
