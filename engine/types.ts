import type { SampleChoices } from '../core/preprocess/choices.ts';
import type { Adjustment } from '../core/preprocess/engle-ng.ts';
import type { DistributionName, Fit, InMean, Note, Params, Region, Sample, TestResult } from '../core/types.ts';
import type { SeriesData, Unit } from '../importer/types.ts';

export type { SeriesData, SeriesKind, Unit } from '../importer/types.ts';

/** A series in the portfolio, or one that is only passing through. */
export type SeriesSource = { id: number } | { data: SeriesData };

/** How a series becomes returns. */
export interface SampleOptions extends SampleChoices {
  /** A rate to subtract: a yearly rate in percent, or a return per period in the series' own unit. */
  excessOver?: { rate: SeriesSource; quoted: 'yearly-percent' | 'per-period' };
}

/** Differences are in the points of the series itself. */
export type SampleUnit = Unit | 'points';

export interface PreparedSample extends Sample {
  periodsPerYear: number;
  /** Of the returns. */
  dates: Float64Array | null;
  unit: SampleUnit;
  regressorName?: string;
  /** The regressions behind `adjust`. */
  adjustment?: Adjustment;
  notes: Note[];
}

/** Every combination of its lists is a candidate. */
export interface CandidateGrid {
  /** With their orders, such as `gjr(2,1)`. */
  models: string[];
  dists: DistributionName[];
  /** `auto` chooses the AR order from the data. */
  means: string[];
  inMean?: InMean;
  fixed?: Params;
  rho?: number;
  knots?: number;
  knotsAt?: 'deviations' | 'quantiles';
}

export type BuiltInStudyName =
  'standard' | 'engle-ng' | 'hagerud' | 'campbell-hentschel' | 'li-yang' | 'jalili-kanaani';

export interface Study {
  name: string;
  description?: string;
  grids: CandidateGrid[];
  sample: SampleOptions;
  region: Region;
  /** For the diagnostics. 8 when absent. */
  lags?: number;
  /** The paper whose tables it lays out. */
  layout?: BuiltInStudyName;
}

/** What flags or a remedy lay over a study. */
export interface StudyChange extends Partial<CandidateGrid> {
  /** To the first grid. */
  addModels?: string[];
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
