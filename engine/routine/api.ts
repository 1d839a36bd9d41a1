import type { Zone } from '../../core/backtest/traffic-light.ts';
import type { TailRisk } from '../../core/forecast/risk.ts';
import type { Params, SpecInput } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { Figure, Section, Table } from '../../present/report.ts';
import type { Alert } from '../../present/status.ts';
import type { SampleUnit } from '../../present/units.ts';
import type { Assessment } from '../assessment/types.ts';
import type { SeriesChange } from '../portfolio/api.ts';
import type { Route } from '../runtime/protocol.ts';
import type { SourceFile } from '../series/sources.ts';
import type { FinishedFits, RunOutcome } from '../study/api.ts';
import type { StudyChange } from '../study/types.ts';

/** The model that the analyst adopted, or else the best by BIC of the main study. */
export interface ModelInUse {
  label: string;
  adopted: boolean;
  /** The last date of the sample behind the estimates. Null where the series is undated. */
  estimatedOn: string | null;
  study: string;
  fitKey: string;
  /** Where its period, and so that of its VaR, is longer than the series' own. */
  resample?: 'weekly' | 'monthly';
  adoptedOn?: string;
  note?: string;
  /** It leads the adopted model by over 6 BIC points. */
  rival?: { label: string; lead: number };
}

export type { Alert };
export type AlertCode = Alert['code'];

/** A day as YYYY-MM-DD, or `return N` where there are no dates. */
type Place = string;

export interface Breach {
  date: Place;
  return: number;
  /** As it was known the period before. */
  valueAtRisk: number;
}

/** A series as of its last row. The numbers are null while it has no model in use. */
export interface SeriesStatus {
  last: string | null;
  /** Those that the portfolio's latest update brought it. */
  newRows: number;
  /** For the coming period, annualised: in percent, or in points where `unit` is. */
  volatility: number | null;
  /** The same before the series' last update. */
  previousVolatility: number | null;
  /** Of the next return at 1%, in `unit`. */
  valueAtRisk: number | null;
  expectedShortfall: number | null;
  /** The same in percent of a long position, which is what people are shown. Null for points. */
  positionLoss: TailRisk | null;
  unit: SampleUnit | null;
  /** The volatility of the last 60 periods, ending with `volatility`. */
  recentVolatility: number[];
  /** Among the rows of the series' last update. */
  breaches: Breach[];
  /** The gravest first. */
  alerts: Alert[];
}

export interface StatusRow extends SeriesStatus {
  id: number;
  name: string;
  inUse: ModelInUse | null;
  /** Of the model in use, with what the rows since its estimation show. */
  assessment: Assessment | null;
}

/** How the last 250 returns, or as many as there are, stood against their 1% VaR. */
export interface BreachCount {
  periods: number;
  breaches: number;
  zone: Zone;
}

export interface SeriesOutlook extends StatusRow {
  /** Against the VaRs that were recorded beforehand. Null until a return has followed one. */
  record: BreachCount | null;
  /** Against the VaRs that today's estimates give in hindsight. */
  hindsight: BreachCount | null;
  /** Past and forecast volatility. */
  figure: Figure | null;
  /** All of this as report data. Its blocks' ids are `in-use`, `assessment`, `reason-N`, `alert-CODE`, `next-risk`, `var-record` and `outlook`. */
  section: Section;
}

export interface RecordedForecast extends TailRisk {
  /** The last return that it knew. */
  origin: Place;
  madeAt: string;
  volatility: number;
  unit: SampleUnit;
  /** A refit, an adoption or revised data gave another forecast from the same origin. */
  superseded: boolean;
  /** The return that followed. */
  return: number | null;
  breach: boolean;
  model: string;
  study: string;
  adopted: boolean;
  note?: string;
  estimatedOn: string | null;
  params: Params;
}

export interface UpdateOutcome {
  series: StatusRow[];
  changes: (SeriesChange & { id: number; backup?: string })[];
  /** Files and series that could not be used. */
  skipped: RunOutcome['skipped'];
  refit?: RunOutcome;
}

export interface AdoptionRequest {
  id: number;
  /** A study that has been run on the series, or a built-in or saved one. By default the one in use. */
  study?: string;
  /** Laid over that study, as a remedy's is. */
  change?: StudyChange;
  /** One of the study's fits, or a model that joins the study if it is not in it. With neither, the study's best. */
  fitKey?: string;
  spec?: SpecInput;
  note?: string;
}

export interface RoutineApi {
  /** `series.list` has the same, as each row's `status`, `inUse` and `assessment`. */
  'routine.status': Route<{ ids?: number[] }, StatusRow[]>;
  /** In a terminal, the section's remedies give the flags to type. */
  'routine.summary': Route<{ id: number; medium?: 'terminal' | 'document' }, SeriesOutlook>;
  /** Stores series as `series.store` does, and gives the status of all. */
  'routine.update': Route<
    { series: SeriesData[]; replace?: boolean; tags?: string[]; refit?: boolean },
    UpdateOutcome,
    FinishedFits
  >;
  /** Extends the stored series from the remembered folders, and from `folder`, which joins them. It adds no series. */
  'routine.readFolders': Route<{ folder?: string; refit?: boolean }, UpdateOutcome, FinishedFits>;
  'routine.folders': Route<null, string[]>;
  /** Oldest first. */
  'routine.files': Route<{ id: number }, SourceFile[]>;
  /** Fits the model if need be. */
  'routine.adopt': Route<AdoptionRequest, StatusRow, FinishedFits>;
  'routine.clearAdoption': Route<{ id: number }, StatusRow>;
  /** Gives the main study's name, after changing it to `name` where that is set. */
  'routine.mainStudy': Route<{ name?: string }, { name: string }>;
  /** Oldest first. With `on`, only the forecasts from the last origin up to that day. */
  'routine.record': Route<{ id: number; on?: string }, { forecasts: RecordedForecast[]; tables: Table[] }>;
}
