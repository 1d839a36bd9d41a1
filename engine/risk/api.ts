import type { TailTests } from '../../core/backtest/tail-tests.ts';
import type { PortfolioTail } from '../../core/correlation/portfolio.ts';
import type { CorrelationChoice, CorrelationEstimate, CorrelationModel } from '../../core/correlation/types.ts';
import type { TailRisk } from '../../core/forecast/risk.ts';
import type { DistributionName, Note, TestResult } from '../../core/types.ts';
import type { InputFile } from '../../importer/types.ts';
import type { Section } from '../../present/report.ts';
import type { SampleUnit } from '../../present/units.ts';
import type { Grade } from '../assessment/types.ts';
import type { Route } from '../runtime/protocol.ts';
import type { SeriesSource } from '../series/types.ts';
import type { Study } from '../study/types.ts';

export interface Holding {
  name: string;
  /** A share or an amount, negative for a short position. */
  weight: number;
}

export interface RiskSettings {
  correlation: CorrelationChoice;
  horizon: number;
  levels: number[];
  /** For a horizon above 1. */
  paths: number;
  seed: number;
}

/** What is asked of a result besides. Series go by name, and days are YYYY-MM-DD. */
export interface RiskQuestions {
  hedgeWith?: string;
  pair?: [string, string];
  /** `worst` is the day on which the holdings would have lost most. */
  replay?: string;
}

export interface RiskBacktestSettings {
  /** Shared returns in each window. */
  window: number;
  /** Steps between estimates. */
  refit: number;
}

export interface RiskRequest extends Partial<RiskSettings>, RiskQuestions {
  holdings: { source: SeriesSource; weight: number }[];
  /** Each series takes this study's best. When absent, a stored series takes its model in use. */
  study?: Study;
  backtest?: Partial<RiskBacktestSettings>;
}

export interface RiskRow extends PortfolioTail {
  /** In percent of `RiskResult.base`. Null for differences. */
  positionLoss: TailRisk | null;
  /** In the money of the amounts, where the weights are such. */
  amount?: TailRisk;
}

export interface Replay {
  period: 'day' | 'week' | 'month';
  /** As people call it, such as `the week of 2008-10-06`. */
  name: string;
  /** As variances and VaR are: in `unit`, times the weights. */
  gain: number;
  /** By series. Null where it has no return in the period. */
  gains: (number | null)[];
}

/** One step ahead, at fixed weights. Plain JSON, as it is stored. */
export interface RiskBacktest extends RiskBacktestSettings {
  levels: number[];
  /** Of the returns that were forecast. Null where the series are undated. */
  dates: number[] | null;
  /** How many shared returns come before them. */
  start: number;
  returns: number[];
  variances: number[];
  /** All three by level. */
  valueAtRisk: number[][];
  expectedShortfall: number[][];
  coverage: TailTests[];
  /** Each series' model, as chosen on the first window. */
  models: string[];
  refits: number;
  failedRefits: number;
  notes: string[];
}

/** Variances, losses and gains are in `unit`, times the weights as they were given. */
export interface RiskResult {
  series: (Holding & {
    model: string;
    dist: DistributionName;
    label: string;
    grade: Grade;
    /** For the coming period, annualised. */
    volatility: number;
  })[];
  /** Shared returns. */
  n: number;
  first: string | null;
  last: string | null;
  unit: SampleUnit;
  /** What percentages are of: 1 for weights, and the sum of the positions' sizes for amounts. */
  base: number;
  notes: Note[];
  correlation: Pick<CorrelationEstimate, 'method' | 'shrinkage'> & {
    model: CorrelationModel;
    /** Only `adcc` has `g`. */
    params: { a: number; b: number; g?: number };
    se: { a: number | null; b: number | null; g?: number | null };
    logLik: number;
    cccLogLik: number;
    bic: number;
    /** R for the coming period. */
    next: number[][];
    ranking: CorrelationEstimate['fits'];
    engleSheppard: TestResult | null;
    /** The last date behind the estimates. */
    estimatedOn: string | null;
  };
  nextVariance: number;
  /** Its root, annualised, in percent of `base`. */
  volatility: number;
  contributions: number[];
  /** Over the horizon, and over one period. */
  risk: RiskRow[];
  nextRisk: RiskRow[];
  /** By series, with `hedgeWith`. */
  hedge?: number[];
  /** The weight of that series that, sold, leaves the least variance. */
  portfolioHedge?: number;
  /** With `pair`: by shared return, and then for the coming period. */
  pair?: { dates: string[] | null; correlation: number[] };
  replay?: Replay[];
  backtest?: RiskBacktest;
}

/** To one of the questions. */
export interface Answer {
  fields: Partial<RiskResult>;
  section: Section;
}

export interface SavedHoldings {
  holdings: Holding[];
  settings: RiskSettings;
}

export interface RiskView {
  names: string[];
  /** The figures to lead with. */
  facts: { label: string; value: string; note?: string }[];
  /** What must be read beside them. */
  warnings: string[];
  /** Returns that have come since the correlations were estimated. */
  carried: number;
  /** What to show until the user chooses. `replay` is absent where the series are undated. */
  suggested: Required<Omit<RiskQuestions, 'replay'>> & RiskQuestions;
  overview: Section;
  correlations: Section;
}

/** The saved holdings as of their last shared return, at the stored estimates. */
export interface RiskStatus {
  last: string | null;
  /** Annualised, in percent of the holdings. */
  volatility: number;
  /** The same one period earlier. */
  previousVolatility: number;
  /** Over the saved horizon, at the lowest of the saved levels. */
  risk: RiskRow;
  /** Among the latest new prices, in percent of the holdings, each against the VaR that was known the period before. */
  breaches: { date: string; return: number; valueAtRisk: number }[];
  /** All of this in words. */
  summary: string;
  warnings: string[];
}

export interface RiskApi {
  /** Reads typed or pasted text, or a file, of names and weights. The names must be among `names`. */
  'risk.readHoldings': Route<{ content: string | InputFile; names: string[] }, Holding[]>;
  /** Stores no holdings. A stored series without a model in use is given the main study first. */
  'risk.analyse': Route<RiskRequest, { result: RiskResult; sections: Section[] }>;
  'risk.holdings': Route<null, SavedHoldings>;
  /** Changes what is given. `refit` discards the stored correlations, so that they are estimated again. */
  'risk.save': Route<{ holdings?: Holding[]; settings?: Partial<RiskSettings>; refit?: boolean }, SavedHoldings>;
  /** Of the saved holdings. Their correlations are estimated and stored if need be, and otherwise carried forward. */
  'risk.view': Route<null, RiskView>;
  /** A section for each question about the saved holdings. */
  'risk.explore': Route<RiskQuestions, Section[]>;
  /** `risk.analyse` for the saved holdings, at their stored estimates. */
  'risk.describe': Route<RiskQuestions, { result: RiskResult; sections: Section[] }>;
  /** Backtests the saved holdings, and stores the result. */
  'risk.backtest': Route<Partial<RiskBacktestSettings>, { backtest: RiskBacktest; section: Section }>;
  /** It is stale once the holdings, their data or the settings have changed. */
  'risk.backtestView': Route<null, { settings: RiskBacktestSettings; stale: boolean; section: Section } | null>;
  /** Null without saved holdings. It fits no series, and a fault in the holdings is its `problem`. */
  'risk.status': Route<null, RiskStatus | { problem: string } | null>;
}
