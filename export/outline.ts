import { layOut, withReasons } from '../present/layout.ts';
import type { Block, Equations, Figure, Prose, Report, Table } from '../present/report.ts';

/** Such as `Table 3`. Empty where the report is a single exhibit. */
type Labelled<Exhibit> = Exhibit & { label: string };

export type OutlineBlock = Labelled<Table> | Labelled<Figure> | Prose | Equations;

export interface OutlineSection {
  /** Empty where a heading would only repeat its neighbour. */
  title: string;
  /** What a link to it names. */
  anchor: string;
  newPage: boolean;
  blocks: OutlineBlock[];
}

export interface Outline {
  /** Empty where it would only repeat the one exhibit's caption. */
  title: string;
  subtitle: string;
  sections: OutlineSection[];
  /** The sections to list under the title. Empty where the report is short. */
  contents: OutlineSection[];
}

export const CONTENTS_COLUMNS = 3;

/** In lines of a table, of which a page takes about 65. */
const SIZES = { figure: 20, caption: 8, text: 3, long: 6 * 65 };
const FEWEST_LISTED = 4;

function linesOf(block: Block): number {
  if (block.kind === 'table') return SIZES.caption + layOut(block).lines.length;
  return block.kind === 'figure' ? SIZES.figure : SIZES.text;
}

function contentsOf(sections: OutlineSection[]): OutlineSection[] {
  const titled = sections.filter(({ title }) => title);
  if (titled.length < FEWEST_LISTED) return [];
  let lines = 0;
  const isLong = sections.some(({ blocks }) => {
    for (const block of blocks) lines += linesOf(block);
    return lines > SIZES.long;
  });
  return isLong ? titled : [];
}

/** The contents, read down each column. */
export function inColumns(contents: OutlineSection[]): OutlineSection[][] {
  const height = Math.ceil(contents.length / CONTENTS_COLUMNS);
  return Array.from({ length: CONTENTS_COLUMNS }, (_, column) =>
    contents.slice(column * height, (column + 1) * height),
  );
}

/** Paper has no colour for a tone, so a grade and a grave warning are set in bold. */
export const isStrong = ({ id, tone }: Prose): boolean => tone === 'bad' || id.endsWith('assessment');

/** A report as every format prints it: exhibits numbered, and missing numbers explained in the notes. */
export function outlineOf({ title, subtitle = '', sections }: Report): Outline {
  const blocks = sections.flatMap((section) => section.blocks);
  const lone = blocks.length === 1 && 'title' in blocks[0] ? blocks[0] : null;
  const counts = { table: 0, figure: 0 };
  const labelled = (block: Block): OutlineBlock => {
    if (block.kind === 'prose' || block.kind === 'equations') return block;
    const label = lone ? '' : `${block.kind === 'table' ? 'Table' : 'Figure'} ${++counts[block.kind]}`;
    return { ...(block.kind === 'table' ? withReasons(block) : block), label };
  };
  const outlined = sections.map((section, index) => ({
    title: lone || section.title === title ? '' : section.title,
    anchor: `s${index + 1}`,
    newPage: index > 0 && section.newPage === true,
    blocks: section.blocks.map(labelled),
  }));
  return { title: title === lone?.title ? '' : title, subtitle, sections: outlined, contents: contentsOf(outlined) };
}

export const captionOf = ({ label, title }: { label: string; title: string }): string =>
  label ? `${label}. ${title}` : title;
