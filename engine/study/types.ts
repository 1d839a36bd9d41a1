import type { Settings } from '../../core/spec/settings.ts';
import type { DistributionName, Fit, NamedEquation, Region, TestResult } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { PreparedSample, SampleOptions } from '../series/types.ts';

/** Every combination of its lists is a candidate. */
export interface CandidateGrid extends Settings {
  /** With their orders, such as `gjr(2,1)`. */
  models: string[];
  dists: DistributionName[];
  /** `auto` chooses the AR order from the data. */
  means: string[];
}

export type BuiltInStudyName =
  'standard' | 'engle-ng' | 'hagerud' | 'campbell-hentschel' | 'li-yang' | 'jalili-kanaani';

export interface Study {
  name: string;
  description?: string;
  grids: CandidateGrid[];
  /** Its own copies of the typed equations that the grids name. */
  equations?: NamedEquation[];
  sample: SampleOptions;
  region: Region;
  /** For the diagnostics. 8 when absent. */
  lags?: number;
  /** The paper whose tables it lays out. */
  layout?: BuiltInStudyName;
}

/** What flags or a remedy lay over a study. */
export interface StudyChange extends Partial<CandidateGrid> {
  /** To the first grid, and to those with regressors in the variance. */
  addModels?: string[];
  /** Every candidate is ranked both without this variance regressor and with it. */
  tryVarianceX?: string;
  /** They join the study's, in place of any of the same name. */
  equations?: NamedEquation[];
  sample?: SampleOptions;
  region?: Region;
  lags?: number;
}

export type StudyFit = Fit & {
  /** The hash of data and specification. */
  key: string;
  label: string;
  /** The diagnostics that a ranking shows at a glance, by test id. */
  tests: Record<string, TestResult>;
  /** Of the product that estimated it. */
  version: string;
};

/** One study on one series: what the reports are drawn from. */
export interface Analysis {
  /** Null where the series is not stored. */
  seriesId: number | null;
  series: SeriesData;
  sample: PreparedSample;
  study: Study;
  fits: StudyFit[];
  /** The series or the estimator has changed since these fits. `series` and `sample` are the data that they were fitted to. */
  stale: boolean;
  /** An earlier estimator made them. */
  outdated?: boolean;
  /** Candidates that have no fit yet. */
  pending?: number;
}

/** A study's stored results (the latest run where `study` is absent), or an analysis that was never stored. */
export type AnalysisSource = { seriesId: number; study?: string } | { analysis: Analysis };
