import pdfmake from 'pdfmake';
import type { Content, ContentStack, ContentTable, TableCell } from 'pdfmake/interfaces';
import { type CellText, printable } from '../../present/format.ts';
import type { Figure, Report } from '../../present/report.ts';
import { FULL_WIDTH, inRows, picturesOf } from './figures.ts';
import { sans, serif, withFallbackFonts } from './fonts.ts';
import { captionRuns, cellRuns, mathRuns } from './math-runs.ts';
import { type OutlineBlock, type OutlineSection, outlineOf } from './outline.ts';
import { isShort, PAGE, type PagedTable, pagedTables } from './paged-table.ts';
import { createTypesetter, type Typesetter } from './pdf-text.ts';

const GREY = '#444444';
const POINTS_PER_PIXEL = PAGE.textWidth / FULL_WIDTH;
/** Kerning would move the digits of a column out of line, and ligatures spoil a search. */
const PLAIN_GLYPHS = { kern: false, liga: false } as unknown as [];

function cellContent(table: PagedTable, cell: CellText, index: number, set: Typesetter): TableCell {
  const text = set.text(cellRuns(cell));
  if (cell.numeric) return { text, noWrap: true, margin: [table.indentOf(cell, index), 0, 0, 0] };
  return {
    text,
    alignment: table.columns[index].numeric ? 'center' : 'left',
    margin: [table.padding, 0, table.padding / 2, 0],
  };
}

function tableContent(table: PagedTable, set: Typesetter): ContentTable {
  const { groups, columns, lines, padding } = table;
  const spanning = (cell: object, span: number): TableCell[] => [
    { ...cell, colSpan: span } as TableCell,
    ...Array.from({ length: span - 1 }, () => ({})),
  ];
  const spans = groups.flatMap(({ title, start, span }) => {
    const width = columns.slice(start, start + span).reduce((sum, column) => sum + column.width, 0);
    const rule = { canvas: [{ type: 'line', x1: padding, x2: width - padding, y1: 1, y2: 1, lineWidth: 0.3 }] };
    return spanning({ stack: title ? [{ text: set.text(title), alignment: 'center' }, rule] : [] }, span);
  });
  const tallest = Math.max(...columns.map(({ titleLines }) => titleLines.length));
  const titles = columns.map(({ titleLines, latex, numeric }): TableCell => {
    const padded = [
      ...Array.from({ length: tallest - titleLines.length }, () => ' '),
      ...(latex ? [mathRuns(latex)] : titleLines),
    ];
    return {
      stack: padded.map((line) => ({ text: set.text(line) })),
      alignment: numeric ? 'center' : 'left',
      margin: [numeric ? 0 : padding, 0, 0, 0],
    };
  });
  const body = groups.length ? [spans, titles] : [titles];
  const headerRows = body.length;
  const rules = new Set([headerRows]);
  for (const { heading, ruled, cells } of lines) {
    if (ruled) rules.add(body.length);
    if (heading)
      body.push(
        spanning({ text: set.text([{ text: heading, italic: true }]), margin: [padding, 3, 0, 0] }, columns.length),
      );
    body.push(cells.map((cell, index) => cellContent(table, cell, index, set)));
  }
  const ruleAbove = (row: number): number => (row === 0 || row === body.length ? 0.8 : rules.has(row) ? 0.4 : 0);
  return {
    table: { headerRows, keepWithHeaderRows: 1, widths: columns.map(({ width }) => width), body },
    fontSize: table.fontSize,
    lineHeight: 1,
    margin: [0, 0, 0, 3],
    layout: {
      hLineWidth: ruleAbove,
      vLineWidth: () => 0,
      paddingLeft: () => 0,
      paddingRight: () => 0,
      paddingTop: (row) => (ruleAbove(row) ? 3 : 0.5),
      paddingBottom: (row) => (ruleAbove(row + 1) ? 2 : 0.3),
    },
  };
}

function exhibit(
  label: string,
  { title, notes = [] }: { title: string; notes?: string[] },
  content: Content[],
  set: Typesetter,
  unbreakable: boolean,
): ContentStack {
  const caption: Content = { text: set.text(captionRuns(label, title)), fontSize: 9.5, margin: [0, 0, 0, 3] };
  const small = notes.map(
    (note): Content => ({ text: set.text(note), fontSize: 7.5, lineHeight: 1, color: GREY, margin: [0, 1, 0, 0] }),
  );
  return { stack: [caption, ...content, ...small], unbreakable, margin: [0, 6, 0, 8] };
}

function figureContent(figure: Figure & { label: string }, set: Typesetter): ContentStack[] {
  return picturesOf(figure, sans().family).map((picture, index, all) => {
    const { svg, faces } = withFallbackFonts(picture.svg);
    faces.forEach(set.use);
    const drawn = { svg, width: picture.width * POINTS_PER_PIXEL, font: sans().family };
    const words = {
      title: index ? `${figure.title} (continued)` : figure.title,
      notes: index === all.length - 1 ? figure.notes : [],
    };
    return exhibit(figure.label, words, [drawn], set, true);
  });
}

function blockContent(block: OutlineBlock, set: Typesetter): ContentStack[] {
  switch (block.kind) {
    case 'table':
      return pagedTables(block, set.measure).map((part) =>
        exhibit(block.label, part, [tableContent(part, set)], set, isShort(part)),
      );
    case 'figure':
      return figureContent(block, set);
    case 'prose':
      return [{ stack: [{ text: set.text(block.text) }], margin: [0, 0, 0, 6] }];
    case 'equations': {
      const width = 10 * Math.max(...block.lines.map(({ label }) => set.measure(label, false))) + 14;
      const stack = block.lines.map(
        ({ label, latex }): Content => ({
          columns: [
            { text: set.text(label), width, color: GREY },
            { text: set.text(mathRuns(latex)), preserveTrailingSpaces: true },
          ],
          margin: [0, 1, 0, 2],
        }),
      );
      return [{ stack, margin: [0, 0, 0, 6] }];
    }
  }
}

function sectionContent({ title, newPage, blocks }: OutlineSection, set: Typesetter): Content[] {
  const content = inRows(blocks).flatMap((row): ContentStack[] => {
    if (row.length === 1) return blockContent(row[0], set);
    const columns = row.map((block) => ({
      stack: blockContent(block, set).map((part) => ({ ...part, unbreakable: false })),
    }));
    return [{ stack: [{ columns, columnGap: 12 }], unbreakable: true }];
  });
  if (!title) return content;
  const heading = {
    text: set.text([{ text: title, bold: true }]),
    fontSize: 13,
    margin: [0, newPage ? 0 : 10, 0, 4],
    outline: true,
    outlineText: printable(title),
  } as Content;
  // A heading must not be left at the foot of a page, so it travels with what follows.
  const [first, ...rest] = content;
  const together = blocks[0]?.kind !== 'table' || first.unbreakable === true;
  const opening = {
    stack: [heading, ...(first ? [{ ...first, unbreakable: false }] : [])],
    unbreakable: together && !newPage,
  };
  return [newPage ? { ...opening, pageBreak: 'before' } : opening, ...rest];
}

export function write(report: Report): Promise<Uint8Array> {
  const { title, subtitle, sections } = outlineOf(report);
  const set = createTypesetter();
  const content: Content[] = [
    { text: set.text([{ text: title, bold: true }]), fontSize: 19 },
    { text: set.text(subtitle), color: GREY, margin: [0, 0, 0, 6] },
    ...sections.flatMap((section) => sectionContent(section, set)),
  ];
  pdfmake.setFonts(set.fonts());
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => /\.(ttf|ttc)$/.test(path));
  return pdfmake
    .createPdf({
      info: { title: printable(report.title), creator: 'Volbench', producer: 'Volbench' },
      pageSize: 'A4',
      pageMargins: [PAGE.margin, PAGE.margin - 8, PAGE.margin, PAGE.margin],
      defaultStyle: { font: serif().family, fontSize: 10, lineHeight: 1.05, fontFeatures: PLAIN_GLYPHS },
      footer: (page, pages) =>
        pages > 1 ? { text: String(page), alignment: 'center', fontSize: 9, margin: [0, 18, 0, 0] } : '',
      content,
    })
    .getBuffer();
}
