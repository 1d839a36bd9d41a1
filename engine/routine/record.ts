import { isBreach } from '../../core/backtest/coverage.ts';
import { zoneOf } from '../../core/backtest/traffic-light.ts';
import { dayText } from '../../core/preprocess/calendar.ts';
import {
  countBreaches,
  readEstimates,
  readForecasts,
  saveEstimates,
  saveForecast,
  saveOutcome,
  standingForecasts,
} from '../../db/forecasts.ts';
import type { Portfolio } from '../../db/open.ts';
import { placeOf } from '../assessment/reason.ts';
import type { Breach, BreachCount, RecordedForecast } from './api.ts';
import { isUsable, LEVEL, originOf, rowsUpTo } from './carry.ts';
import type { CarriedModel } from './in-use.ts';

/** Basel's window. */
export const RECORD_PERIODS = 250;

type Estimates = Pick<RecordedForecast, 'model' | 'study' | 'adopted' | 'note' | 'estimatedOn' | 'params' | 'unit'> & {
  isDated: boolean;
};

/** Equal for models whose forecasts are of the same returns. */
function returnsKey({ study, sample }: CarriedModel): string {
  const { returns = 'log', resample, excessOver } = study.sample;
  return JSON.stringify([sample.unit, sample.dates !== null, returns, resample, excessOver]);
}

/** One breach is no evidence of too many, however few the periods. */
export function breachCount(breaches: number, periods: number): BreachCount | null {
  return periods > 0 ? { periods, breaches, zone: breaches > 1 ? zoneOf(breaches, periods, LEVEL) : 'green' } : null;
}

export function recordedCount(db: Portfolio, seriesId: number): BreachCount | null {
  const { breaches, periods } = countBreaches(db, seriesId, RECORD_PERIODS);
  return breachCount(breaches, periods);
}

/** Records the forecast from the last row, and from each row after `since` that the estimates had not seen. */
export function recordForecasts(db: Portfolio, seriesId: number, carried: CarriedModel, since = Infinity): void {
  const { sample, fit, inUse, sampleEnd, forecaster } = carried;
  const { label: model, study, adopted, note, estimatedOn } = inUse;
  const { unit, dates, returns } = sample;
  const estimates: Estimates = { model, study, adopted, note, estimatedOn, params: fit.params, unit, isDated: !!dates };
  const id = saveEstimates(db, seriesId, returnsKey(carried), estimates);
  const first = rowsUpTo(sample, returns.length, Math.max(since, sampleEnd));
  for (let row = Math.min(Math.max(first, fit.condition + 1), returns.length - 1); row < returns.length; row++) {
    const forecast = forecaster.after(row);
    if (isUsable(forecast)) saveForecast(db, seriesId, id, forecast);
  }
}

/**
 * Sets beside each forecast from `from` on the return that followed it, as the data stand, and gives the breaches
 * that came after `since`.
 */
export function scoreForecasts(
  db: Portfolio,
  seriesId: number,
  carried: CarriedModel,
  from: number,
  since: number,
): Breach[] {
  const { sample } = carried;
  const { returns } = sample;
  const forecasts = standingForecasts(db, seriesId, returnsKey(carried), from);
  let next = forecasts.length > 0 ? rowsUpTo(sample, returns.length, forecasts[0].origin) : 0;
  return forecasts.flatMap((forecast) => {
    const { origin, valueAtRisk } = forecast;
    while (next < returns.length && originOf(sample, next) <= origin) next++;
    const outcome = next < returns.length && originOf(sample, next - 1) === origin ? returns[next] : null;
    if (outcome !== forecast.outcome) saveOutcome(db, seriesId, { ...forecast, outcome });
    const isNew = outcome !== null && originOf(sample, next) > since;
    return isNew && isBreach(outcome, valueAtRisk) ? { date: placeOf(sample, next), return: outcome, valueAtRisk } : [];
  });
}

/** Oldest first. With `on`, only those from the last origin up to that day. */
export function readRecord(db: Portfolio, seriesId: number, on?: string): RecordedForecast[] {
  const estimatesById = readEstimates<Estimates>(db, seriesId);
  const rows = readForecasts(db, seriesId);
  const all = rows.flatMap(({ origin, madeAt, estimatesId, outcome, ...forecast }, index) => {
    const found = estimatesById.get(estimatesId);
    if (!found) return [];
    const { isDated, ...estimates } = found;
    return {
      origin: isDated ? dayText(origin) : `return ${origin + 1}`,
      madeAt: new Date(madeAt).toISOString(),
      ...forecast,
      superseded: rows[index + 1]?.origin === origin,
      return: outcome,
      breach: outcome !== null && isBreach(outcome, forecast.valueAtRisk),
      ...estimates,
    };
  });
  if (on === undefined) return all;
  const last = all.findLast(({ origin }) => origin <= on)?.origin;
  return all.filter(({ origin }) => origin === last);
}
