import type { HedgeSettings } from '../../core/hedging/delta-hedge.ts';
import type { ImpliedMoments } from '../../core/hedging/implied-moments.ts';
import type { ProfitSummary } from '../../core/hedging/profits.ts';
import type { SpecInput } from '../../core/types.ts';
import type { Section } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../study/types.ts';

/** Typed parameters in `spec.fixed`, for daily returns in percent, or a fit. */
export type ProcessSource = { spec: SpecInput } | { source: AnalysisSource; fitKey: string };

export interface Hedge extends ProfitSummary {
  /** The same shocks, with the variance held at the process's mean. */
  constantVariance: ProfitSummary;
  implied: ImpliedMoments & { variance: number };
  settings: HedgeSettings;
}

export interface HedgeApi {
  'lab.hedge': Route<
    { process: ProcessSource; days: number; paths: number } & Partial<HedgeSettings>,
    Hedge & { sections: Section[] }
  >;
}
