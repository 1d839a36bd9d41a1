import type { Moments, SpecInput, TestResult } from '../../core/types.ts';
import type { Section } from '../../present/report.ts';
import type { AnalysisSource, SampleOptions, SeriesSource, StudyFit } from '../types.ts';
import type { Route } from './protocol.ts';

export interface SeriesRequest {
  source: SeriesSource;
  sample?: SampleOptions;
  lags?: number;
}

export interface DiagnosticsApi {
  /** The first section holds the figures `prices` (where there are prices) and `returns`. */
  'series.describe': Route<
    SeriesRequest & { mean?: string },
    { name: string; n: number; moments: Moments; tests: Record<string, TestResult>; sections: Section[] }
  >;
  'series.select': Route<
    SeriesRequest & { level?: number },
    {
      name: string;
      arOrder: number;
      verdict: 'homoskedastic' | 'symmetric' | 'asymmetric';
      steps: { title: string; finding: string; tests: Record<string, TestResult> }[];
      fits: StudyFit[];
      /** The conclusion, then one section a step. */
      sections: Section[];
    }
  >;
  'fit.diagnose': Route<
    { source: AnalysisSource; fitKey: string; lags?: number },
    { tests: Record<string, TestResult>; sections: Section[] }
  >;
  /** Likelihood-ratio tests of the nested pairs. `bootstrap` lists the pairs for which χ² is the wrong law. */
  'fits.nestedTests': Route<
    { source: AnalysisSource },
    { sections: Section[]; bootstrap: { smallerKey: string; largerKey: string; label: string }[] }
  >;
  'fits.bootstrap': Route<
    { source: AnalysisSource; smallerKey: string; largerKey: string; replications: number; seed: number },
    { statistic: number; p: number; failed: number; sections: Section[] }
  >;
  /** The same models on equal parts of the sample, or on the parts that begin at the dates given. */
  'fits.subSamples': Route<
    { source: AnalysisSource; fitKeys: string[]; parts: number | string[] },
    { sections: Section[] }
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
