import type { Adjustment } from '../core/preprocess/engle-ng.ts';
import type { DistributionName, Fit, InMean, Note, Params, Region, Sample, TestResult } from '../core/types.ts';

export type SeriesKind = 'price' | 'return';
export type Unit = 'percent' | 'decimal';

/** One security as it was read: oldest first, rows without a value left out. */
export interface SeriesData {
  name: string;
  /** The heading of the value column, where the file has one. */
  column: string | null;
  /** The name of the file it came from. */
  origin: string;
  kind: SeriesKind;
  /** Of the returns. Returns from prices are in percent. */
  unit: Unit;
  /** The clock time in the file, as milliseconds since 1970 read as UTC, so no time zone moves it. Null if undated. */
  dates: Float64Array | null;
  values: Float64Array;
  /** Per row, and only where the prices are unadjusted: the cash paid (0 for none) and the split ratio (1 for none). */
  dividends?: Float64Array;
  splits?: Float64Array;
  /** Other columns, row for row. NaN is missing. */
  regressors: { name: string; values: Float64Array }[];
  notes: Note[];
}

/** A series in the portfolio, or one that is only passing through. */
export type SeriesSource = { id: number } | { data: SeriesData };

/** How a series becomes returns. */
export interface SampleOptions {
  /** YYYY-MM-DD, both ends included. */
  from?: string;
  to?: string;
  returns?: 'log' | 'simple';
  resample?: 'weekly' | 'monthly';
  /** Takes out weekday effects and an AR(6). */
  adjust?: 'engle-ng';
  /** A rate to subtract: a yearly rate in percent, or a return per period in the series' own unit. */
  excessOver?: { rate: SeriesSource; quoted: 'yearly-percent' | 'per-period' };
  regressor?: string;
}

export interface PreparedSample extends Sample {
  periodsPerYear: number;
  /** Of the returns. */
  dates: Float64Array | null;
  unit: Unit;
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
  /** The series has changed since these fits. `series` and `sample` are the data that they were fitted to. */
  stale: boolean;
}

/** A study's stored results (the latest run where `study` is absent), or an analysis that was never stored. */
export type AnalysisSource = { seriesId: number; study?: string } | { analysis: Analysis };
