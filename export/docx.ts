import { readFileSync } from 'node:fs';
import {
  Bookmark,
  Document,
  Footer,
  ImageRun,
  InternalHyperlink,
  type IStylesOptions,
  Packer,
  PageNumber,
  Paragraph,
  SimpleField,
  Tab,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
} from 'docx';
import { printable } from '../present/format.ts';
import type { Figure, Report } from '../present/report.ts';
import { cellStyle, textRuns, twips, wordTable } from './docx-table.ts';
import { FULL_WIDTH, inRows, picturesOf } from './figures.ts';
import { measureSerif, sans, serif } from './fonts.ts';
import { captionRuns, mathRuns } from './math-runs.ts';
import { CONTENTS_COLUMNS, inColumns, isStrong, type OutlineBlock, type OutlineSection, outlineOf } from './outline.ts';
import { FONT_SIZES, PAGE, pagedTables } from './paged-table.ts';
import { toPng } from './raster.ts';

const FONT = serif().family;
/** Word sizes a picture in pixels of 1/96 inch. */
const PICTURE_SCALE = (PAGE.textWidth * (96 / 72)) / FULL_WIDTH;

/** Sizes of type are in half-points. */
const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: { ascii: FONT, hAnsi: FONT, cs: FONT }, size: 20, language: { value: 'en-GB' } },
      paragraph: { spacing: { after: twips(6) } },
    },
    title: { run: { size: 38, bold: true }, paragraph: { spacing: { after: twips(2) } } },
    heading1: {
      run: { size: 26, bold: true, color: '000000' },
      paragraph: { keepNext: true, outlineLevel: 0, spacing: { before: twips(14), after: twips(4) } },
    },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    { id: 'ContentsHeading', name: 'TOC Heading', basedOn: 'Heading1', paragraph: { outlineLevel: 9 } },
    {
      id: 'Caption',
      name: 'caption',
      basedOn: 'Normal',
      run: { size: 19 },
      paragraph: { keepNext: true, spacing: { before: twips(10), after: twips(3) } },
    },
    {
      id: 'Note',
      name: 'Table Note',
      basedOn: 'Normal',
      run: { size: 15, color: '444444' },
      paragraph: { spacing: { before: twips(2), after: 0 } },
    },
    ...FONT_SIZES.map((size) => ({
      id: cellStyle(size),
      name: `Table Text ${size}`,
      basedOn: 'Normal',
      run: { size: 2 * size },
      paragraph: {
        spacing: { before: twips(0.8), after: twips(0.8), line: twips(1.2 * size), lineRule: 'exact' as const },
      },
    })),
  ],
};

const plain = (text: string): TextRun[] => textRuns([{ text }]);
const caption = (label: string, title: string): Paragraph =>
  new Paragraph({ style: 'Caption', keepNext: true, children: textRuns(captionRuns(label, title)) });

/** There is always one, so that the next table does not join this one. */
function noteParagraphs(notes: string[] = []): Paragraph[] {
  return (notes.length ? notes : ['']).map(
    (note, index, all) =>
      new Paragraph({
        style: 'Note',
        keepLines: true,
        keepNext: index < all.length - 1,
        children: plain(note),
        ...(index === all.length - 1 && { spacing: { after: twips(6) } }),
      }),
  );
}

/** PNG, because Word's own drawing of SVG ignores the baseline that places a chart's labels. */
function figureParagraphs(figure: Figure & { label: string }): Paragraph[] {
  const pictures = picturesOf(figure, sans().family).map(({ svg, width, height }, index, all) => {
    const title = printable(figure.title);
    const image = new ImageRun({
      type: 'png',
      data: toPng(svg),
      transformation: { width: width * PICTURE_SCALE, height: height * PICTURE_SCALE },
      altText: { name: figure.label || title, description: title },
    });
    return new Paragraph({ children: [image], keepNext: index === all.length - 1, spacing: { after: 0 } });
  });
  return [caption(figure.label, figure.title), ...pictures, ...noteParagraphs(figure.notes)];
}

function blockChildren(block: OutlineBlock): (Paragraph | Table)[] {
  switch (block.kind) {
    case 'table':
      return pagedTables(block, measureSerif).flatMap((part) => [
        caption(block.label, part.title),
        wordTable(part),
        ...noteParagraphs(part.notes),
      ]);
    case 'figure':
      return figureParagraphs(block);
    case 'prose':
      return [new Paragraph({ children: textRuns([{ text: block.text, bold: isStrong(block) }]) })];
    case 'equations': {
      const left = twips(10 * Math.max(...block.lines.map(({ label }) => measureSerif(label, false))) + 14);
      return block.lines.map(
        ({ label, latex }) =>
          new Paragraph({
            indent: { left, hanging: left },
            children: [new TextRun({ children: [printable(label), new Tab()] }), ...textRuns(mathRuns(latex))],
          }),
      );
    }
  }
}

function sideBySide(columns: (Paragraph | Table)[][], cantSplit: boolean): Table {
  return new Table({
    rows: [new TableRow({ children: columns.map((children) => new TableCell({ children })), cantSplit })],
    width: { size: twips(PAGE.textWidth), type: 'dxa' },
    columnWidths: columns.map(() => twips(PAGE.textWidth / columns.length)),
    layout: 'fixed',
    margins: { left: 0, right: 0 },
    borders: TableBorders.NONE,
  });
}

function rowChildren(row: OutlineBlock[]): (Paragraph | Table)[] {
  return row.length === 1 ? blockChildren(row[0]) : [sideBySide(row.map(blockChildren), true)];
}

/** Links with page references. A table-of-contents field would be empty until the reader agreed to update it. */
function contentsChildren(contents: OutlineSection[]): (Paragraph | Table)[] {
  if (contents.length === 0) return [];
  const entry = ({ title, anchor }: OutlineSection): Paragraph =>
    new Paragraph({
      style: cellStyle(FONT_SIZES[0]),
      tabStops: [{ type: 'right', position: twips(PAGE.textWidth / CONTENTS_COLUMNS - 20) }],
      children: [
        new InternalHyperlink({ anchor, children: plain(title) }),
        new TextRun({ children: [new Tab()] }),
        new SimpleField(`PAGEREF ${anchor}`),
      ],
    });
  const heading = new Paragraph({ style: 'ContentsHeading', children: plain('Contents') });
  return [
    heading,
    sideBySide(
      inColumns(contents).map((column) => column.map(entry)),
      false,
    ),
  ];
}

export function write(report: Report): Promise<Uint8Array> {
  const { title, subtitle, sections, contents } = outlineOf(report);
  const children = [
    ...(title ? [new Paragraph({ heading: 'Title', children: plain(title) })] : []),
    ...(subtitle ? [new Paragraph({ children: plain(subtitle) })] : []),
    ...contentsChildren(contents),
    ...sections.flatMap((section) => [
      ...(section.title
        ? [
            new Paragraph({
              heading: 'Heading1',
              keepNext: true,
              pageBreakBefore: section.newPage,
              children: [new Bookmark({ id: section.anchor, children: plain(section.title) })],
            }),
          ]
        : []),
      ...inRows(section.blocks).flatMap(rowChildren),
    ]),
  ];
  const margin = twips(PAGE.margin);
  const page = {
    size: { width: twips(PAGE.width), height: twips(PAGE.height) },
    margin: { top: margin, right: margin, bottom: margin, left: margin, footer: margin / 2 },
  };
  const pageNumber = new Paragraph({
    alignment: 'center',
    children: [new TextRun({ children: [PageNumber.CURRENT], size: 18 })],
  });
  const { normal, bold, italics } = serif().files;
  return Packer.toBuffer(
    new Document({
      title: printable(report.title),
      creator: 'Volbench',
      lastModifiedBy: 'Volbench',
      styles: STYLES,
      // With a wider font in its place, the columns would no longer hold their numbers.
      fonts: [{ name: FONT, data: readFileSync(normal), bold: readFileSync(bold), italic: readFileSync(italics) }],
      sections: [{ properties: { page }, footers: { default: new Footer({ children: [pageNumber] }) }, children }],
    }),
  );
}
