import type { Section } from '../../present/report.ts';
import type { AnalysisSource } from '../types.ts';
import type { Route } from './protocol.ts';

export interface ForecastApi {
  'fit.forecast': Route<
    { source: AnalysisSource; fitKey: string; horizon: number; seed?: number },
    { variance: number[]; method: string; sections: Section[] }
  >;
  /** Ranks by QLIKE in the series' latest stored backtest, by fit label. Empty where there is none. */
  'backtest.ranks': Route<{ seriesId: number }, Record<string, { rank: number; inConfidenceSet: boolean }>>;
}
