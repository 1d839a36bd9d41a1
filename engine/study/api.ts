import type { Ranked } from '../../core/selection/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import type { Table } from '../../present/report.ts';
import type { Assessment } from '../assessment/types.ts';
import type { Route } from '../runtime/protocol.ts';
import type { SeriesSource } from '../series/types.ts';
import type { Analysis, AnalysisSource, Study, StudyChange, StudyFit } from './types.ts';

/** Fits as they finish. */
export interface FinishedFits {
  seriesId: number | null;
  name: string;
  fits: StudyFit[];
}

export interface RunOutcome {
  computed: number;
  reused: number;
  failed: number;
  /** Series that the study could not run on. They never stop the others. */
  skipped: { name: string; reason: string }[];
}

export interface Ranking {
  study: Study;
  stale: boolean;
  /** It is stale because an earlier estimator made it. */
  outdated: boolean;
  /** Candidates that have no fit yet, because the run is under way or was cancelled. */
  pending: number;
  rows: Ranked<StudyFit>[];
  /** Each fit's name in full, by its key. */
  titles: Record<string, string>;
}

export interface StudyApi {
  'study.list': Route<null, { builtIn: Study[]; saved: Study[] }>;
  /** Checks a study and names its candidates. */
  'study.check': Route<{ study: Study }, { labels: string[]; warnings: string[] }>;
  /** The study with a change laid over it, under a name that says what differs. */
  'study.vary': Route<{ study: Study; change: StudyChange; rateName?: string }, Study>;
  /** A built-in study, for which the portfolio stays closed, or a saved one. */
  'study.find': Route<{ name: string }, Study>;
  'study.save': Route<{ study: Study }, null>;
  'study.delete': Route<{ name: string }, null>;
  /** Fits what is missing, and stores each fit as it finishes. */
  'study.run': Route<{ ids: number[]; study: Study }, RunOutcome, FinishedFits>;
  /** Runs again every study whose fits are stale or unfinished, on these series or on all. */
  'study.refit': Route<{ ids?: number[] }, RunOutcome, FinishedFits>;
  /** Fits and stores nothing. */
  'study.analyse': Route<
    { sources: SeriesSource[]; study: Study },
    { analyses: Analysis[]; skipped: RunOutcome['skipped'] },
    FinishedFits
  >;
  /** Null before the first run. */
  'study.ranking': Route<{ seriesId: number; study?: string; by: Criterion }, Ranking | null>;
  /** The conclusion in two plain sentences, the assessment, and the ranking as a table to copy or export. */
  'view.ranking': Route<
    { source: AnalysisSource; by: Criterion },
    { conclusion: string; assessment: Assessment; table: Table }
  >;
}
