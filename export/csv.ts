import { delimitedLine, type Field, tableRecords } from '../present/copy.ts';
import type { Report } from '../present/report.ts';
import { captionOf, type OutlineBlock, outlineOf } from './outline.ts';

/** Without it, Excel reads UTF-8 in the system's own code page. */
const BYTE_ORDER_MARK = '\ufeff';

function recordsOf(block: OutlineBlock): Field[][] {
  switch (block.kind) {
    case 'table':
      return [[captionOf(block)], ...tableRecords(block), ...(block.notes ?? []).map((note) => [note])];
    case 'prose':
      return [[block.text]];
    case 'equations':
      return block.lines.map(({ label, text }) => [label, text]);
    case 'figure':
      return [];
  }
}

function stacked(report: Report): Field[][] {
  const { title, subtitle, sections } = outlineOf(report);
  const heading = (...texts: string[]): Field[][] => texts.filter(Boolean).map((text) => [text]);
  const parts = [
    heading(title, subtitle),
    ...sections.flatMap((section) => [heading(section.title), ...section.blocks.map(recordsOf)]),
  ];
  return parts
    .filter((records) => records.length > 0)
    .flatMap((records) => [[], ...records])
    .slice(1);
}

/** One table is a header and its records and nothing else. Several stand one under another, with their captions. */
export function write(report: Report): string {
  const blocks = report.sections.flatMap((section) => section.blocks).filter((block) => !('aside' in block));
  const records = blocks.length === 1 && blocks[0].kind === 'table' ? tableRecords(blocks[0]) : stacked(report);
  return BYTE_ORDER_MARK + records.map((record) => `${delimitedLine(record, ',')}\r\n`).join('');
}
