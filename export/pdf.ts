import pdfmake from 'pdfmake';
import type { Content, ContentStack, ContentTable, TableCell } from 'pdfmake/interfaces';
import { type CellText, printable } from '../present/format.ts';
import type { Figure, Report } from '../present/report.ts';
import { FULL_WIDTH, inRows, picturesOf } from './figures.ts';
import { measureSerif, sans, serif, withFallbackFonts } from './fonts.ts';
import { captionRuns, cellRuns, mathRuns } from './math-runs.ts';
import { inColumns, isStrong, type OutlineBlock, type OutlineSection, outlineOf } from './outline.ts';
import { isShort, PAGE, type PagedTable, pagedTables } from './paged-table.ts';
import { createTypesetter, type Typesetter } from './pdf-text.ts';

const GREY = '#444444';
/** Below this share of a page, a heading has no room for the first rows of its table. */
const FOOT_OF_PAGE = 0.82;
const POINTS_PER_PIXEL = PAGE.textWidth / FULL_WIDTH;

function cellContent(table: PagedTable, cell: CellText, index: number, set: Typesetter): Content {
  const text = cell.text ? set.text(cellRuns(cell)) : ' ';
  if (cell.numeric) return { text, noWrap: true, margin: [table.indentOf(cell, index), 0, 0, 0] };
  return {
    text,
    alignment: table.columns[index].numeric ? 'center' : 'left',
    margin: [table.padding, 0, table.padding / 2, 0],
  };
}

/** A caption given here is part of the header: never left alone at the foot of a page, and repeated on the next. */
function tableContent(table: PagedTable, set: Typesetter, caption?: Content): ContentTable {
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
  const body = [caption ? spanning({ stack: [caption] }, columns.length) : [], spans, titles].filter(
    (row) => row.length > 0,
  );
  const headerRows = body.length;
  const rules = new Set([headerRows]);
  // A row's lines share one row of the table, so that no page break parts an estimate from its error.
  for (const rowLines of Map.groupBy(lines, ({ row }) => row).values()) {
    const [{ heading, ruled }] = rowLines;
    if (ruled) rules.add(body.length);
    if (heading)
      body.push(
        spanning({ text: set.text([{ text: heading, italic: true }]), margin: [padding, 3, 0, 0] }, columns.length),
      );
    const printed = rowLines.map(({ cells }) => cells.map((cell, index) => cellContent(table, cell, index, set)));
    const asColumns = (cells: Content[]): Content => ({
      columns: cells.map((cell, index) => ({ stack: [cell], width: columns[index].width })),
    });
    body.push(printed.length === 1 ? printed[0] : spanning({ stack: printed.map(asColumns) }, columns.length));
  }
  const ruleAbove = (row: number): number =>
    row === (caption ? 1 : 0) || row === body.length ? 0.8 : rules.has(row) ? 0.4 : 0;
  return {
    table: { headerRows, keepWithHeaderRows: 1, dontBreakRows: true, widths: columns.map(({ width }) => width), body },
    fontSize: table.fontSize,
    lineHeight: 1,
    margin: [0, 0, 0, 3],
    layout: {
      hLineWidth: ruleAbove,
      vLineWidth: () => 0,
      paddingLeft: () => 0,
      paddingRight: () => 0,
      paddingTop: (row) => (ruleAbove(row) ? 3 : 1.1),
      paddingBottom: (row) => (ruleAbove(row + 1) ? 2 : 0.7),
    },
  };
}

function captionContent(label: string, title: string, set: Typesetter): Content {
  return { text: set.text(captionRuns(label, title)), fontSize: 9.5, margin: [0, 0, 0, 3] };
}

function exhibit(content: Content[], notes: string[], set: Typesetter): ContentStack {
  const small = notes.map(
    (note): Content => ({ text: set.text(note), fontSize: 7.5, lineHeight: 1, color: GREY, margin: [0, 1, 0, 0] }),
  );
  return { stack: [...content, ...small], unbreakable: true, margin: [0, 6, 0, 8] };
}

function tableExhibit(table: PagedTable, label: string, set: Typesetter): ContentStack {
  const caption = captionContent(label, table.title, set);
  if (isShort(table)) return exhibit([caption, tableContent(table, set)], table.notes, set);
  return { ...exhibit([tableContent(table, set, caption)], table.notes, set), unbreakable: false };
}

function figureContent(figure: Figure & { label: string }, set: Typesetter): ContentStack[] {
  return picturesOf(figure, sans().family).map((picture, index, all) => {
    const { svg, faces } = withFallbackFonts(picture.svg);
    faces.forEach(set.use);
    const drawn = { svg, width: picture.width * POINTS_PER_PIXEL, font: sans().family };
    const caption = captionContent(figure.label, index ? `${figure.title} (continued)` : figure.title, set);
    return exhibit([caption, drawn], index === all.length - 1 ? (figure.notes ?? []) : [], set);
  });
}

function blockContent(block: OutlineBlock, set: Typesetter): ContentStack[] {
  switch (block.kind) {
    case 'table':
      return pagedTables(block, measureSerif).map((part) => tableExhibit(part, block.label, set));
    case 'figure':
      return figureContent(block, set);
    case 'prose':
      return [{ stack: [{ text: set.text([{ text: block.text, bold: isStrong(block) }]) }], margin: [0, 0, 0, 6] }];
    case 'equations': {
      const width = 10 * Math.max(...block.lines.map(({ label }) => measureSerif(label, false))) + 14;
      const stack = block.lines.map(
        ({ label, latex }): Content => ({
          columns: [
            { text: set.text(label), width, color: GREY },
            { text: set.text(mathRuns(latex)), preserveTrailingSpaces: true },
          ],
          margin: [0, 1, 0, 2],
        }),
      );
      return [{ stack, unbreakable: true, margin: [0, 0, 0, 6] }];
    }
  }
}

/** Only the outermost of several nested blocks may be unbreakable. */
const breakable = (part: ContentStack): ContentStack => ({ ...part, unbreakable: false });

function bodyContent(blocks: OutlineBlock[], set: Typesetter): ContentStack[] {
  const content: ContentStack[] = [];
  inRows(blocks).forEach((row, index, rows) => {
    const parts = row.map((block) => blockContent(block, set));
    if (row.length > 1) {
      const columns = parts.map((stack) => ({ stack: stack.map(breakable) }));
      content.push({ stack: [{ columns, columnGap: 12 }], unbreakable: true });
    } else if (row[0].kind === 'equations' && rows[index - 1]?.[0].kind === 'prose') {
      // The sentence before equations leads into them.
      content.push({ stack: [...content.splice(-1), ...parts[0].map(breakable)], unbreakable: true });
    } else content.push(...parts[0]);
  });
  return content;
}

function sectionContent({ title, anchor, newPage, blocks }: OutlineSection, set: Typesetter): Content[] {
  const content = bodyContent(blocks, set);
  if (!title) return content;
  // A heading must not be left at the foot of a page, so it travels with what follows, unless that is a long table.
  const [first, ...rest] = content;
  const together = blocks[0]?.kind !== 'table' || first.unbreakable === true;
  const heading = {
    text: set.text([{ text: title, bold: true }]),
    fontSize: 13,
    margin: [0, newPage ? 0 : 10, 0, 4],
    id: anchor,
    outline: true,
    headlineLevel: together ? undefined : 1,
    outlineText: printable(title),
  } as Content;
  const opening = {
    stack: [heading, ...(first ? [breakable(first)] : [])],
    unbreakable: together && !newPage,
  };
  return [newPage ? { ...opening, pageBreak: 'before' } : opening, ...rest];
}

function contentsContent(contents: OutlineSection[], set: Typesetter): Content[] {
  if (contents.length === 0) return [];
  const entry = ({ title, anchor }: OutlineSection): Content => ({
    columns: [
      { text: set.text(title).map((run) => ({ ...run, linkToDestination: anchor })) },
      { pageReference: anchor, width: 30, alignment: 'right' } as Content,
    ],
  });
  const columns = inColumns(contents).map((column) => ({ stack: column.map(entry) }));
  return [
    { text: set.text([{ text: 'Contents', bold: true }]), fontSize: 13, margin: [0, 10, 0, 4] },
    { columns, columnGap: 20, fontSize: 9, margin: [0, 0, 0, 6] },
  ];
}

export function write(report: Report): Promise<Uint8Array> {
  const { title, subtitle, sections, contents } = outlineOf(report);
  const set = createTypesetter();
  const content: Content[] = [
    { text: set.text([{ text: title, bold: true }]), fontSize: 19 },
    { text: set.text(subtitle), color: GREY, margin: [0, 0, 0, 6] },
    ...contentsContent(contents, set),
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
      defaultStyle: { font: serif().family, fontSize: 10, lineHeight: 1.05 },
      footer: (page, pages) =>
        pages > 1 ? { text: String(page), alignment: 'center', fontSize: 9, margin: [0, 18, 0, 0] } : '',
      pageBreakBefore: ({ headlineLevel, startPosition }) =>
        headlineLevel === 1 && startPosition.verticalRatio > FOOT_OF_PAGE,
      content,
    })
    .getBuffer();
}
