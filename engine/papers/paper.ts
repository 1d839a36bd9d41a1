import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import type { ErrorKind } from '../../core/types.ts';
import type { Block, Figure, Prose, Table } from '../../present/report.ts';
import type { Context } from '../runtime/context.ts';
import type { Analysis } from '../study/types.ts';

export interface PaperOptions {
  errors: ErrorKind;
  /** For the few fits that an exhibit needs beyond the study's own. */
  context: Pick<Context, 'pool'>;
  /** Lets other calls, and a cancel, through. */
  pause(): Promise<void>;
}

/** A paper's exhibits on the user's data. A saved study can pair any candidates with any paper, so none is assumed. */
export interface Paper {
  /** Such as `Engle and Ng (1993)`. */
  title: string;
  /** The tables that run across securities. One security is enough. */
  joint?(analyses: Analysis[], options: PaperOptions): Promise<Block[]>;
  /** The tables of one security. */
  tables?(analysis: Analysis, options: PaperOptions): Block[] | Promise<Block[]>;
  figures?(analysis: Analysis, options: PaperOptions): Block[] | Promise<Block[]>;
}

export const lagsOf = ({ study }: Analysis): number => study.lags ?? DEFAULT_LAGS;

/** Gives an exhibit a first note that says which of the paper's it follows. */
export function following<E extends Table | Figure>(source: string, exhibit: E, ...notes: string[]): E {
  return { ...exhibit, notes: [`Follows ${source}.`, ...(exhibit.notes ?? []), ...notes] };
}

/** Stands in for an exhibit that these candidates or data cannot give. */
export const leftOut = (id: string, text: string): Prose => ({ kind: 'prose', id, text, tone: 'muted' });
