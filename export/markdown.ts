import { type CellText, printable } from '../present/format.ts';
import { layOut, measureColumns, splitColumns } from '../present/layout.ts';
import type { Report, Table } from '../present/report.ts';
import { captionOf, type OutlineBlock, outlineOf } from './outline.ts';

/** In characters: about what a rendered page shows without scrolling. */
const TABLE_WIDTH = 140;
const LONGEST_PADDING = 40;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Entities, because not every flavour of Markdown lets a backslash disarm HTML. */
function escaped(text: string): string {
  return printable(text).replace(/[\\`*_[\]|#$~&<>]/g, (mark) => ENTITIES[mark] ?? `\\${mark}`);
}

/** A paragraph must not start a list, a rule or a block of code. */
function paragraph(text: string): string {
  return escaped(text.trim())
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)]) /, '$1\\$2 ');
}

function cellText({ text, stars, best }: CellText): string {
  return (best && text.trim() ? `**${escaped(text.trim())}**` : escaped(text)) + escaped(stars);
}

function pipeTable(table: Table, label: string): string[] {
  const { columns, lines } = layOut(table, 'plain');
  const header = table.columns.map(({ title, group }) => escaped(group ? `${group}: ${title}` : title));
  const body = lines.flatMap(({ heading, cells }) => [
    ...(heading ? [columns.map((_, index) => (index === 0 ? `*${escaped(heading.trim())}*` : ''))] : []),
    cells.map(cellText),
  ]);
  const widths = header.map((title, index) =>
    Math.min(
      LONGEST_PADDING,
      body.reduce((most, row) => Math.max(most, row[index].length), Math.max(3, title.length)),
    ),
  );
  const rule = widths.map((width, index) =>
    columns[index].numeric ? ':'.padStart(width, '-') : ':'.padEnd(width, '-'),
  );
  const line = (row: string[]): string =>
    `| ${row.map((text, index) => (columns[index].numeric ? text.padStart(widths[index]) : text.padEnd(widths[index]))).join(' | ')} |`;
  const caption = `**${escaped(captionOf({ label, title: table.title }).trim())}**`;
  return [caption, [header, rule, ...body].map(line).join('\n'), ...(table.notes ?? []).map(paragraph)];
}

function paragraphsOf(block: OutlineBlock): string[] {
  switch (block.kind) {
    case 'table': {
      const sizes = measureColumns(layOut(block, 'plain'), (text) => Math.min(text.length, LONGEST_PADDING));
      const widths = sizes.map(({ body }, index) => Math.max(body, block.columns[index].title.length) + 3);
      return splitColumns(block, widths, TABLE_WIDTH).flatMap((part) => pipeTable(part, block.label));
    }
    case 'prose':
      return [paragraph(block.text)];
    case 'equations':
      return block.lines.flatMap(({ label, latex }) => [`${paragraph(label)}:`, `$$\n${latex}\n$$`]);
    case 'figure':
      return [];
  }
}

export function write(report: Report): string {
  const { title, subtitle, sections, contents } = outlineOf(report);
  const paragraphs = [
    title && `# ${escaped(title)}`,
    paragraph(subtitle),
    contents.length > 0 && `**Contents:** ${contents.map((section) => escaped(section.title)).join(' · ')}`,
    ...sections.flatMap((section) => [
      section.title && `## ${escaped(section.title)}`,
      ...section.blocks.flatMap(paragraphsOf),
    ]),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}
