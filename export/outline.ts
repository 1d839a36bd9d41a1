import { withReasons } from '../present/layout.ts';
import type { Block, Equations, Figure, Prose, Report, Table } from '../present/report.ts';

/** Such as `Table 3`. Empty where the report is a single exhibit. */
type Labelled<Exhibit> = Exhibit & { label: string };

export type OutlineBlock = Labelled<Table> | Labelled<Figure> | Prose | Equations;

export interface OutlineSection {
  /** Empty where a heading would only repeat its neighbour. */
  title: string;
  newPage: boolean;
  blocks: OutlineBlock[];
}

export interface Outline {
  /** Empty where it would only repeat the one exhibit's caption. */
  title: string;
  subtitle: string;
  sections: OutlineSection[];
}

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
  return {
    title: title === lone?.title ? '' : title,
    subtitle,
    sections: sections.map((section, index) => ({
      title: lone || section.title === title ? '' : section.title,
      newPage: index > 0 && section.newPage === true,
      blocks: section.blocks.map(labelled),
    })),
  };
}

export const captionOf = ({ label, title }: { label: string; title: string }): string =>
  label ? `${label}. ${title}` : title;
