import type { DistributionInfo } from '../../core/distributions/index.ts';
import type { ModelInfo } from '../../core/models/index.ts';
import type { Ranked } from '../../core/selection/ranking.ts';
import type { Anchors, Criterion, SpecInput } from '../../core/types.ts';
import type { Assessment } from '../assessment/types.ts';
import type { Route } from '../runtime/protocol.ts';
import type { Analysis, AnalysisSource, SeriesSource, Study, StudyChange, StudyFit } from '../types.ts';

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
}

export interface StudyApi {
  'models.list': Route<null, ModelInfo[]>;
  'distributions.list': Route<null, DistributionInfo[]>;
  'study.list': Route<null, { builtIn: Study[]; saved: Study[] }>;
  /** Checks a study and names its candidates. */
  'study.check': Route<{ study: Study }, { labels: string[] }>;
  /** The study with a change laid over it, under a name that says what differs. */
  'study.vary': Route<{ study: Study; change: StudyChange }, Study>;
  'study.save': Route<{ study: Study }, null>;
  'study.delete': Route<{ name: string }, null>;
  /** Fits what is missing, and stores each fit as it finishes. */
  'study.run': Route<{ ids: number[]; study: Study }, RunOutcome, FinishedFits>;
  /** Runs again every study whose fits are stale or unfinished, on these series or on all. */
  'study.refit': Route<{ ids?: number[] }, RunOutcome, FinishedFits>;
  /** Removes one study's results from a series. Fits that another study shares stay. */
  'study.forget': Route<{ seriesId: number; study: string }, null>;
  /** Fits and stores nothing. */
  'study.analyse': Route<
    { sources: SeriesSource[]; study: Study },
    { analyses: Analysis[]; skipped: RunOutcome['skipped'] },
    FinishedFits
  >;
  /** Null before the first run. */
  'study.ranking': Route<{ seriesId: number; study?: string; by: Criterion }, Ranking | null>;
  /** Grades the best fit by the criterion (BIC by default), or the one that is named. */
  'study.assess': Route<{ source: AnalysisSource; by?: Criterion; fitKey?: string }, Assessment>;
  /** Adjusts a stored series for its probable splits. Its fits become stale. */
  'series.applySplits': Route<{ id: number }, { applied: number }>;
  'model.simulate': Route<
    { spec: SpecInput; n: number; seed: number; anchors?: Anchors },
    { returns: Float64Array; variances: Float64Array }
  >;
}
