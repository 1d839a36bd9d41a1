import { InputError } from '../../core/errors.ts';
import type { Portfolio } from '../../db/open.ts';
import { versionOfSeries } from '../../db/series.ts';
import { writing } from '../../db/sql.ts';
import { readStatusPart, saveStatus } from '../../db/statuses.ts';
import type { SeriesData } from '../../importer/types.ts';
import { annualised } from '../../present/units.ts';
import { withLaterData } from '../assessment/assess.ts';
import type { Assessment } from '../assessment/types.ts';
import { hashOf } from '../runtime/hash.ts';
import { loadSeries } from '../series/stored.ts';
import { rateOf } from '../study/sample-now.ts';
import { ageAlerts, dataAlerts, refitAlerts, suspectMoves } from './alerts.ts';
import type { Alert, Breach, BreachCount, ModelInUse, SeriesStatus } from './api.ts';
import { lateFrom } from './calendar.ts';
import { isUsable, originOf, rowsUpTo } from './carry.ts';
import { type Choice, choose } from './choice.ts';
import { type CarriedModel, carryForward } from './in-use.ts';
import { type KeptModel, modelOf } from './model.ts';
import { recordedCount, recordForecasts, scoreForecasts } from './record.ts';

/** Raise this with any change to what a status holds. */
const STATUS_VERSION = 1;
const RECENT_PERIODS = 60;

type Risk = Pick<
  SeriesStatus,
  'volatility' | 'valueAtRisk' | 'expectedShortfall' | 'positionLoss' | 'unit' | 'recentVolatility'
>;

/** A series' last update. */
interface Update {
  /** The origins that ended the series, and its returns, before it. */
  since: number;
  sinceReturn?: number;
  previousVolatility: number | null;
  revision?: string;
}

/** What the portfolio keeps of a series between updates, so that a list reads no data and no fit. */
export interface KeptStatus {
  stamp: string;
  usualStudy?: string;
  rateId?: number;
  /** The origin that ends the series. */
  end: number;
  /** The returns that the record has seen. */
  seen?: { end: number; count: number; hash: string };
  lateFrom: string | null;
  inUse: ModelInUse | null;
  assessment: Assessment | null;
  risk: Risk;
  update?: Update;
  breaches: Breach[];
  record: BreachCount | null;
  /** Those that follow from the data and the estimates, and those of a refit since the last update. */
  alerts: Alert[];
  refitAlerts: Alert[];
}

/** An import's part in a series. */
export interface Arrival extends Pick<Update, 'revision'> {
  data: SeriesData;
}

export const NO_RISK: Risk = {
  volatility: null,
  valueAtRisk: null,
  expectedShortfall: null,
  positionLoss: null,
  unit: null,
  recentVolatility: [],
};

function stampOf(db: Portfolio, seriesId: number, choice: Choice, rateId?: number): string {
  const versions = [seriesId, rateId].map((id) => id && versionOfSeries(db, id));
  return [STATUS_VERSION, choice.stamp, ...versions].join();
}

const versionsIn = (stamp: string): string => stamp.split(',').slice(2).join();
const hasNewData = (kept: KeptStatus, stamp: string): boolean => versionsIn(kept.stamp) !== versionsIn(stamp);

function riskOf({ sample, scale, paths, forecaster }: CarriedModel): Risk {
  const last = sample.returns.length - 1;
  const forecast = forecaster.after(last);
  if (!isUsable(forecast)) throw new InputError('Its variance overflows.');
  const { volatility, valueAtRisk, expectedShortfall } = forecast;
  const recent = [...paths.variances.subarray(1 - RECENT_PERIODS).map((h) => annualised(h, sample)), volatility];
  return {
    volatility,
    valueAtRisk,
    expectedShortfall,
    positionLoss: forecaster.positionLossAfter(last, scale),
    unit: sample.unit,
    recentVolatility: recent.map((value) => Number(value.toPrecision(4))),
  };
}

/** A file that only corrects values is part of the update before it, whose rows are then judged again. */
function updateOf(kept: KeptStatus | undefined, arrival: Arrival | undefined, end: number): Update | undefined {
  if (!kept || !arrival) return kept?.update;
  const { revision } = arrival;
  if (end <= kept.end && kept.update) return { ...kept.update, revision };
  return { revision, since: kept.end, sinceReturn: kept.seen?.end, previousVolatility: kept.risk.volatility };
}

/** Another model, or corrected data, is no change in volatility, so the earlier one is worked out again. */
function withOwnPrevious(update: Update | undefined, carried: CarriedModel | null): Update | undefined {
  if (update?.sinceReturn === undefined) return update;
  const row = carried ? rowsUpTo(carried.sample, carried.sample.returns.length, update.sinceReturn) - 1 : 0;
  const previousVolatility = carried && row > carried.fit.condition ? carried.forecaster.after(row).volatility : null;
  return { ...update, previousVolatility };
}

function whyRefitFails({ study, inUse, stamp }: KeptModel, { pending, stamp: wanted }: Choice): string | undefined {
  if (study.sample.to !== undefined) return `Its study ends on ${study.sample.to}, so adopt one that goes on.`;
  const isLost = inUse?.adopted && stamp !== wanted && pending === 0;
  return isLost ? 'The last run of its study gave no fit of it, so adopt a model again.' : undefined;
}

interface WorkedOut {
  status: KeptStatus;
  model?: KeptModel;
  carried: CarriedModel | null;
}

function workOut(db: Portfolio, seriesId: number, choice: Choice, kept?: KeptStatus, arrival?: Arrival): WorkedOut {
  const series = arrival?.data ?? loadSeries(db, seriesId).data;
  const former = readStatusPart<KeptModel>(db, seriesId, 'model');
  let model: KeptModel | undefined;
  let carried: CarriedModel | null = null;
  let risk = NO_RISK;
  let problem: string | undefined;
  try {
    model = modelOf(db, choice, former);
    carried = model ? carryForward(db, series, model) : null;
    if (carried) risk = riskOf(carried);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = `The model in use cannot be carried forward. ${error.message}`;
  }

  const rateId = model && rateOf(model.study);
  const stamp = stampOf(db, seriesId, choice, rateId);
  const end = originOf(series, series.values.length - 1);
  const hasLaterData =
    choice.run?.dataChanged === 1 || model?.stamp !== choice.stamp || model.study.sample.to !== undefined;
  const assessment = model && carried && hasLaterData ? withLaterData(model.assessment, carried) : model?.assessment;
  const isRefit = former?.study.name === model?.study.name && former?.runState !== model?.runState;
  const isSwitch = !isRefit && former?.fit?.key !== model?.fit?.key;
  const lastUpdate = updateOf(kept, arrival, end);
  const isCorrection = kept !== undefined && end <= kept.end && hasNewData(kept, stamp);
  const update = isSwitch || isCorrection ? withOwnPrevious(lastUpdate, carried) : lastUpdate;
  const suspect = update ? suspectMoves(series, update.since, model?.study.sample.exclude) : [];
  const ofRefit =
    isRefit && former && model
      ? refitAlerts(
          { winner: former.winner, grade: (kept?.assessment ?? former.assessment).grade },
          { winner: model.winner, grade: assessment?.grade },
          model.inUse?.adopted === true,
        )
      : undefined;
  const status: KeptStatus = {
    stamp,
    usualStudy: choice.usual?.studyName,
    rateId,
    end,
    seen: kept?.seen,
    lateFrom: lateFrom(series.dates),
    inUse: model?.inUse ?? null,
    assessment: assessment ?? null,
    risk,
    update,
    breaches: arrival ? [] : (kept?.breaches ?? []),
    record: kept?.record ?? null,
    alerts: [
      ...dataAlerts([...suspect, update?.revision, problem]),
      ...(model && carried ? ageAlerts(carried, whyRefitFails(model, choice)) : []),
    ],
    refitAlerts: ofRefit ?? (kept && !isSwitch && end <= kept.end ? kept.refitAlerts : []),
  };
  return { status, model, carried };
}

/** Brings the record up to the last row, and gives what it then shows. */
function record(
  db: Portfolio,
  seriesId: number,
  carried: CarriedModel,
  { seen, update, breaches }: KeptStatus,
  isChanged: boolean,
): Pick<KeptStatus, 'seen' | 'breaches' | 'record'> {
  const { returns } = carried.sample;
  const hashTo = (count: number): string => hashOf('returns', [returns.subarray(0, count)]);
  recordForecasts(db, seriesId, carried, isChanged ? seen?.end : undefined);
  const since = update?.sinceReturn ?? Infinity;
  const from = seen && hashTo(seen.count) === seen.hash ? Math.min(seen.end, since) : -Infinity;
  return {
    seen: { end: originOf(carried.sample, returns.length - 1), count: returns.length, hash: hashTo(returns.length) },
    breaches: isChanged ? scoreForecasts(db, seriesId, carried, from, since) : breaches,
    record: recordedCount(db, seriesId),
  };
}

function lookUp(db: Portfolio, seriesId: number): { kept?: KeptStatus; choice: Choice; stamp: string } {
  const kept = readStatusPart<KeptStatus>(db, seriesId, 'status');
  const choice = choose(db, seriesId, kept?.usualStudy);
  return { kept, choice, stamp: stampOf(db, seriesId, choice, kept?.rateId) };
}

/** Stores a series' status and records its forecasts. Whatever changes its data, runs or adoption calls this. */
export function keepStatus(db: Portfolio, seriesId: number, arrival?: Arrival): void {
  writing(db, () => {
    if (versionOfSeries(db, seriesId) === undefined) return;
    const { kept, choice, stamp } = lookUp(db, seriesId);
    if (kept?.stamp === stamp) return;
    const { status, model, carried } = workOut(db, seriesId, choice, kept, arrival);
    const isChanged = kept !== undefined && hasNewData(kept, stamp);
    saveStatus(db, seriesId, { ...status, ...(carried && record(db, seriesId, carried, status, isChanged)) }, model);
  });
}

/** Statuses that the file does not hold, such as those of an upgraded or read-only one, each worked out once. */
const workedOut = new WeakMap<Portfolio, Map<number, KeptStatus>>();

/** Writes nothing. An InputError where the series' data cannot be read. */
export function currentStatus(db: Portfolio, seriesId: number): KeptStatus {
  const { kept, choice, stamp } = lookUp(db, seriesId);
  if (kept?.stamp === stamp) return kept;
  const known = workedOut.get(db) ?? new Map<number, KeptStatus>();
  workedOut.set(db, known);
  const earlier = known.get(seriesId);
  if (earlier && earlier.stamp === stampOf(db, seriesId, choice, earlier.rateId)) return earlier;
  const { status } = workOut(db, seriesId, choice, kept);
  known.set(seriesId, status);
  return status;
}
