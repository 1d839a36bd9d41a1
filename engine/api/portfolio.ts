import type { SeriesData, SeriesKind, Unit } from '../types.ts';
import type { Route } from './protocol.ts';

export interface PortfolioInfo {
  path: string;
  name: string;
  recent: string[];
  version: string;
}

/** The winner by BIC of a series' latest run that reaches its last date, or else of its latest run. */
export interface BestModel {
  study: string;
  fitKey: string;
  label: string;
  /** BIC points ahead of the runner-up. */
  lead: number | null;
  /** Annualised, in percent. Null where the run's sample ends early. */
  volatilityNow: number | null;
  /** Why that volatility is in doubt, where it is. */
  volatilityDoubt?: string;
  halfLife: number | null;
  asymmetry: number | null;
  /** Titles of the diagnostics that reject at 5%. */
  failedTests: string[];
}

export interface SeriesSummary {
  id: number;
  name: string;
  tags: string[];
  kind: SeriesKind;
  unit: Unit;
  /** Values as read, and the returns that they give. */
  count: number;
  n: number;
  /** YYYY-MM-DD. */
  first: string | null;
  last: string | null;
  regressors: string[];
  sparkline: number[];
  /** Names of the studies run on it, latest first. */
  studies: string[];
  fits: number;
  failedFits: number;
  staleFits: number;
  /** Candidates of the best's run that have no fit yet. While there are any, `best` is only the best so far. */
  pendingFits?: number;
  best: BestModel | null;
}

/** What storing a series would do to the one of the same name. */
export interface SeriesChange {
  name: string;
  action: 'add' | 'extend' | 'unchanged' | 'conflict';
  newRows: number;
  changedRows: number;
  /** One plain sentence. For a conflict, why the two cannot be joined. */
  summary: string;
  /** Why it cannot be stored even with `replace`, such as too few returns. */
  refusal?: string;
  /** The first few. */
  changes: { date: string; before: number; after: number }[];
}

export interface PortfolioApi {
  'portfolio.info': Route<null, PortfolioInfo>;
  'portfolio.open': Route<{ path: string; create?: boolean }, PortfolioInfo>;
  'portfolio.backUp': Route<{ path: string }, { path: string }>;
  'series.list': Route<null, SeriesSummary[]>;
  'series.get': Route<{ id: number }, { summary: SeriesSummary; data: SeriesData }>;
  'series.changes': Route<{ series: SeriesData[] }, SeriesChange[]>;
  /** All or nothing. A conflict is refused unless `replace` is set. */
  'series.store': Route<
    { series: SeriesData[]; replace?: boolean; tags?: string[] },
    (SeriesChange & { id: number })[]
  >;
  'series.addExamples': Route<null, { ids: number[] }>;
  'series.rename': Route<{ id: number; name: string }, null>;
  'series.tag': Route<{ ids: number[]; add?: string[]; remove?: string[] }, null>;
  'series.delete': Route<{ ids: number[] }, null>;
  /** Deleted series can be restored for 30 days. Latest first. */
  'series.deleted': Route<null, { id: number; name: string; deletedAt: string }[]>;
  'series.restore': Route<{ ids: number[] }, null>;
}
