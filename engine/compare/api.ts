import type { Criterion } from '../../core/types.ts';
import type { Section } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';

export interface CompareApi {
  /** Heat maps, win counts and persistence across securities. */
  'view.compare': Route<{ ids: number[]; study?: string; by: Criterion }, Section[]>;
}
