import type { Coverage } from '../../core/backtest/coverage.ts';
import type { RankedTailTests } from '../../core/backtest/judge.ts';
import type { RollingCounts, RollingSettings } from '../../core/backtest/rolling.ts';
import type { Score } from '../../core/backtest/scores.ts';
import type { Spec } from '../../core/types.ts';
import type { Section, Table } from '../../present/report.ts';
import type { SampleUnit } from '../../present/units.ts';
import type { Route } from '../runtime/protocol.ts';
import type { SeriesSource } from '../series/types.ts';
import type { Study } from '../study/types.ts';

export interface BacktestSettings extends RollingSettings {
  /** A column of realised variances to score against. Squared returns when absent. */
  realised?: string;
  /** Brings that column to the unit of squared returns. When absent, percent and decimal are told apart. */
  realisedScale?: number;
  /** Adds the mean of the models' forecasts as a candidate. */
  combine?: boolean;
  /** For the confidence set's bootstrap, and whatever is simulated. */
  seed: number;
}

export interface BacktestRequest extends Partial<BacktestSettings> {
  source: SeriesSource;
  /** A mean of `auto` is chosen on the first window. */
  study: Study;
}

export interface BacktestModel extends RollingCounts {
  /** Null for the average of the others. */
  spec: Spec | null;
  label: string;
  qlike: Score;
  mse: Score;
  /** Row for row with the backtest's returns. */
  variances: number[];
  /** All by level. A backtest in a portfolio of format 1 has no expected shortfall, nor its tests. */
  valueAtRisk: number[][];
  expectedShortfall?: number[][];
  coverage: (Coverage & Partial<RankedTailTests>)[];
}

/** Plain JSON, as it is stored. */
export interface Backtest {
  unit: SampleUnit;
  settings: BacktestSettings;
  /** The returns that were forecast, each summed over the horizon. */
  returns: number[];
  /** Row i has its origin at entry i and its target at entry i + horizon. Null where the series is undated. */
  dates: number[] | null;
  /** What each variance is scored against. Null where the realised column has a gap. */
  proxy: (number | null)[];
  /** Best by QLIKE first. */
  models: BacktestModel[];
  failed: { spec: Spec; label: string; reason: string }[];
  notes: string[];
}

export interface BacktestView {
  /** What was asked for, so that it can be run again. */
  request: BacktestRequest;
  /** Of the ranked models, best first. */
  labels: string[];
  stale: boolean;
  /** Why, as a sentence. */
  staleReason: string | null;
  sections: Section[];
}

export type BacktestRanks = Record<string, { rank: number; inConfidenceSet: boolean }>;

export interface BacktestApi {
  /** For a series in the portfolio, the result is stored in place of its last backtest. */
  'backtest.run': Route<BacktestRequest, { backtest: Backtest; sections: Section[] }>;
  /**
   * Backtests several series of the portfolio. Each keeps the models and settings of its stored backtest. One that has
   * none takes the defaults, and the main study or else its latest. A series that cannot be backtested never stops the others.
   */
  'backtest.runEach': Route<{ ids: number[] }, { done: number; failed: { name: string; reason: string }[] }>;
  /** The stored backtest, or null. `label` is the model whose value at risk is drawn: the best when absent. */
  'backtest.view': Route<{ seriesId: number; label?: string }, BacktestView | null>;
  /** Every forecast of the stored backtest, as a table to export. */
  'backtest.forecasts': Route<{ seriesId: number }, Table>;
  /**
   * Ranks by QLIKE in the series' stored backtest, by fit label and best first. Empty where there is none, it is stale,
   * or its returns are of another period than the study's (the latest by default).
   */
  'backtest.ranks': Route<{ seriesId: number; study?: string }, BacktestRanks>;
}
