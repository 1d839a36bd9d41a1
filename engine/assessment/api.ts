import type { Criterion } from '../../core/types.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../study/types.ts';
import type { Assessment } from './types.ts';

export interface AssessmentApi {
  /** Grades the best fit by the criterion (BIC by default), or the one that is named. */
  'study.assess': Route<{ source: AnalysisSource; by?: Criterion; fitKey?: string }, Assessment>;
}
