import { InputError } from '../../core/errors.ts';
import { MIN_RETURNS } from '../../core/estimation/fit.ts';
import { termsOf } from '../../core/regressors/terms.ts';
import { chooseArOrder, meanOfOrder } from '../../core/selection/ar-order.ts';
import type { Spec } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { formatCount } from '../../present/format.ts';
import { DEFAULT_SEED } from '../forecast/schemas.ts';
import type { PreparedSample } from '../series/types.ts';
import { candidatesOf, checkStudy, isAuto } from '../study/candidates.ts';
import { applicableTo, planStudy } from '../study/plan.ts';
import type { BacktestRequest, BacktestSettings } from './api.ts';
import { realisedProxy } from './realised.ts';

export interface BacktestPlan {
  sample: PreparedSample;
  settings: BacktestSettings;
  specs: Spec[];
  /** For each return after the first window. NaN is a gap. */
  proxy: Float64Array;
  notes: string[];
}

/** Over all models. The result must fit in one JSON document. */
const MOST_FORECASTS = 3_000_000;
const FEW_FORECASTS = 250;
const DEFAULT_REFIT = 20;

/** 1,000 returns, or half of a shorter series. */
function defaultWindow(n: number): number {
  return Math.max(MIN_RETURNS, Math.min(1000, Math.floor(n / 2)));
}

/** Settles the sample, the candidates and the target, from nothing that lies after the first window. */
export function planBacktest(series: SeriesData, rate: SeriesData | undefined, request: BacktestRequest): BacktestPlan {
  checkStudy(request.study);
  const { adjust, ...options } = request.study.sample;
  const { study, sample, lags } = planStudy(series, { ...request.study, sample: options }, rate);
  const n = sample.returns.length;
  const { window = defaultWindow(n), refit = DEFAULT_REFIT, growing = false, realised, realisedScale } = request;
  const { levels = [0.01, 0.05], shocks = 'fitted', seed = DEFAULT_SEED } = request;
  if (window >= n) {
    throw new InputError(
      `A window of ${window} leaves nothing to forecast: the series has ${formatCount(n, 'return')}.`,
    );
  }
  if (realisedScale !== undefined && realised === undefined) {
    throw new InputError('A scale for the realised variance needs its column too.');
  }
  const first = sample.returns.subarray(0, window);
  if (first.every((value) => value === first[0])) {
    throw new InputError(`The first ${window} returns are all the same. Start later, or take a longer window.`);
  }

  const notes = sample.notes.map(({ message }) => message);
  if (options.resample) notes.push(`The returns are ${options.resample}.`);
  if (options.excessOver) notes.push(`The returns are in excess of ${rate?.name}.`);
  if (adjust) notes.push('The returns are not adjusted for weekdays, because that regression would look ahead.');
  const hasAuto = study.grids.some(({ means }) => means.some(isAuto));
  const autoMean = meanOfOrder(hasAuto ? chooseArOrder(first, lags) : 0);
  if (hasAuto) notes.push(`The automatic mean, ${autoMean}, was chosen on the first window.`);
  const specs = candidatesOf(applicableTo(series, study), autoMean);
  if (specs.flatMap(termsOf).some(({ kind }) => kind === 'step' || kind === 'pulse')) {
    notes.push('A step or pulse counts only once a window holds its date. Choosing that date still took hindsight.');
  }
  if (specs.length * (n - window) > MOST_FORECASTS) {
    throw new InputError(
      `A backtest holds at most ${formatCount(MOST_FORECASTS, 'forecast')} over all its models. Take fewer models or a shorter range.`,
    );
  }

  const target =
    realised === undefined
      ? { proxy: sample.returns.slice(window).map((y) => y * y), notes: [] }
      : realisedProxy(series, sample, { realised, realisedScale, window });
  const scored = target.proxy.filter((value) => !Number.isNaN(value)).length;
  if (scored < FEW_FORECASTS) notes.push(`With only ${formatCount(scored, 'forecast')}, the tests can tell little.`);
  const settings = { window, refit, growing, levels, shocks, realised, realisedScale, seed };
  return { sample, settings, specs, proxy: target.proxy, notes: [...notes, ...target.notes] };
}
