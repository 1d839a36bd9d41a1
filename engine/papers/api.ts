import type { Section } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../study/types.ts';

export interface PapersApi {
  /** The tables of the paper that the study follows, joint ones first, and its figures if asked. Empty where it has none. */
  'view.paper': Route<{ sources: AnalysisSource[]; figures?: boolean }, Section[]>;
}
