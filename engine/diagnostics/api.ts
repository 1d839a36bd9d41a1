import type { VarianceBreaks } from '../../core/diagnostics/breaks.ts';
import type { LikelihoodRatio } from '../../core/diagnostics/likelihood-ratio.ts';
import type { Verdict } from '../../core/selection/guided.ts';
import type { Fit, Moments, Region, SpecInput, TestResult } from '../../core/types.ts';
import type { Section, Table } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';
import type { SampleOptions, SeriesSource } from '../series/types.ts';
import type { AnalysisSource, StudyFit } from '../study/types.ts';
import type { Standing } from './tables/selection-winner.ts';

export interface SeriesRequest {
  source: SeriesSource;
  sample?: SampleOptions;
  lags?: number;
}

export interface SeriesDescription {
  name: string;
  n: number;
  moments: Moments;
  /** The order of the autoregression whose residuals were tested. */
  arOrder: number;
  lags: number;
  tests: Record<string, TestResult>;
  /** Null where the squared returns do not vary. */
  breaks: VarianceBreaks | null;
}

/** The returns between two breaks in the variance. Undated ones have no days and no step. */
export interface VarianceSpan {
  from: string | null;
  to: string | null;
  n: number;
  /** Annualised. */
  volatility: number;
  /** The regressor for the break that begins it. */
  step: string | null;
}

export interface SelectionSettings {
  level?: number;
  region?: Region;
}

export interface GuidedSelection {
  name: string;
  arOrder: number;
  verdict: Verdict;
  steps: { title: string; finding: string; tests: Record<string, TestResult> }[];
  /** What the procedure fitted, best first by BIC: nothing, GARCH, or GARCH and the seven asymmetric models. */
  fits: StudyFit[];
  /** Null unless the procedure stopped early and BIC prefers a model of another kind. */
  disagreement: string | null;
  /** Null where the procedure has no usable fit to choose. */
  standing: Standing | null;
  /** The conclusion, then one section a step. */
  sections: Section[];
}

type ManyRequest = Omit<SeriesRequest, 'source'> & { sources: SeriesSource[] };

/** A series that cannot be used never stops the others. The table has a row a series, and is null if none has. */
interface ManyResults<Result> {
  series: Result[];
  skipped: { name: string; reason: string }[];
  table: Table | null;
}

export interface DiagnosticsApi {
  /**
   * The first section holds the figures `prices` (where there are prices) and `returns`.
   * `mean` is `constant`, `ar(p)` or `auto`.
   */
  'series.describe': Route<
    SeriesRequest & { mean?: string },
    SeriesDescription & { spans: VarianceSpan[]; sections: Section[] }
  >;
  'series.describeMany': Route<ManyRequest & { mean?: string }, ManyResults<SeriesDescription>>;
  'series.select': Route<SeriesRequest & SelectionSettings, GuidedSelection>;
  'series.selectMany': Route<ManyRequest & SelectionSettings, ManyResults<Omit<GuidedSelection, 'sections'>>>;
  /** The first section holds the checks in brief. With `brief`, it is the only one. */
  'fit.diagnose': Route<
    { source: AnalysisSource; fitKey: string; lags?: number; brief?: boolean },
    { tests: Record<string, TestResult>; sections: Section[] }
  >;
  /** Likelihood-ratio tests of the nested pairs. `bootstrap` lists the pairs for which χ² is the wrong distribution. */
  'fits.nestedTests': Route<
    { source: AnalysisSource },
    { sections: Section[]; bootstrap: { smallerKey: string; largerKey: string; label: string }[] }
  >;
  'fits.bootstrap': Route<
    { source: AnalysisSource; smallerKey: string; largerKey: string; replications: number; seed: number },
    {
      statistic: number;
      df: number;
      law: LikelihoodRatio['law'];
      p: number;
      /** Null where a parameter is unidentified. */
      chiSquareP: number | null;
      /** By level: `0.1`, `0.05` and `0.01`. */
      criticalValues: Record<string, number>;
      failed: number;
      sections: Section[];
    }
  >;
  /** The same models on equal parts of the sample, or on the parts that begin at the dates given. */
  'fits.subSamples': Route<
    { source: AnalysisSource; fitKeys: string[]; parts: number | string[] },
    {
      /** The fits are in the order of `fitKeys`. The dates are null for an undated series. */
      parts: { from: string | null; to: string | null; n: number; fits: Fit[] }[];
      /** For each model, Wald's test that a parameter is the same in every part. Null without usable standard errors. */
      equality: { label: string; tests: Record<string, TestResult | null> }[];
      sections: Section[];
    }
  >;
  'lab.montecarlo': Route<
    {
      /** Typed parameters in `spec.fixed`, or a fit. */
      process: { spec: SpecInput } | { source: AnalysisSource; fitKey: string };
      n: number;
      replications: number;
      seed: number;
      lags?: number;
    },
    { replications: number; failed: number; rejections: Record<string, Record<string, number>>; sections: Section[] }
  >;
}
