import type { AutomaticBackup } from '../../db/backup.ts';
import type { SeriesData, SeriesKind, Unit } from '../../importer/types.ts';
import type { Assessment } from '../assessment/types.ts';
import type { ModelInUse, SeriesStatus } from '../routine/api.ts';
import type { Route } from '../runtime/protocol.ts';

export interface PortfolioInfo {
  path: string;
  name: string;
  recent: string[];
  version: string;
  /** Of the file: that it is read-only, lies in a synced folder, or had damaged fits. */
  warnings: string[];
}

/** The winner by BIC of a series' latest run that reaches its last date, or else of its latest run. */
export interface BestModel {
  study: string;
  fitKey: string;
  label: string;
  /** BIC points ahead of the runner-up. */
  lead: number | null;
  /** The returns that it scores. */
  n: number;
  /** Annualised, in percent. Null where the run's sample ends early. */
  volatilityNow: number | null;
  /** It is of differences, and so in points. */
  inPoints?: boolean;
  /** A warning about that volatility. */
  volatilityDoubt?: string;
  halfLife: number | null;
  asymmetry: number | null;
  /** Titles of the tests behind the checks that it fails. */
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
  /** Unlike `best`, it stays when another study is tried. */
  inUse: ModelInUse | null;
  /** Of the model in use, or without one of the run that `best` comes from. Null before any fit. */
  assessment: Assessment | null;
  status: SeriesStatus;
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
  /** With `create`, `replace` lets the new one take another's place. `kept` is then the copy of that other. */
  'portfolio.open': Route<{ path: string; create?: boolean; replace?: boolean }, PortfolioInfo & { kept?: string }>;
  /** Replaces only an earlier backup of this portfolio, unless `force` is set. */
  'portfolio.backUp': Route<{ path: string; force?: boolean }, { path: string }>;
  /** The automatic ones, latest first. This and `restore` work on a portfolio that will not open. */
  'portfolio.backups': Route<null, { path: string; backups: AutomaticBackup[] }>;
  /** `kept` is the copy of what was replaced, where there was anything. */
  'portfolio.restore': Route<{ backup: string }, { path: string; backup: string; kept: string | null }>;
  'series.list': Route<null, SeriesSummary[]>;
  'series.get': Route<{ id: number }, { summary: SeriesSummary; data: SeriesData }>;
  'series.changes': Route<{ series: SeriesData[] }, SeriesChange[]>;
  /** All or nothing. A conflict is refused unless `replace` is set. `backup` keeps the values that were overwritten. */
  'series.store': Route<
    { series: SeriesData[]; replace?: boolean; tags?: string[] },
    (SeriesChange & { id: number; backup?: string })[]
  >;
  'series.addExamples': Route<null, { ids: number[] }>;
  'series.rename': Route<{ id: number; name: string }, null>;
  'series.tag': Route<{ ids: number[]; add?: string[]; remove?: string[] }, null>;
  'series.delete': Route<{ ids: number[] }, null>;
  /** Deleted series can be restored for 30 days. Latest first. */
  'series.deleted': Route<null, { id: number; name: string; deletedAt: string }[]>;
  'series.restore': Route<{ ids: number[] }, null>;
  /** Adjusts a stored series for its probable splits. Its fits become stale. */
  'series.applySplits': Route<{ id: number }, { applied: number }>;
  /** Removes one study's results from a series. Fits that another study shares stay. */
  'study.forget': Route<{ seriesId: number; study: string }, null>;
}
