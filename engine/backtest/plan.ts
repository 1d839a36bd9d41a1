import { movingSums } from '../../core/backtest/judge.ts';
import { forecastCount, SIMULATION_STEPS } from '../../core/backtest/rolling.ts';
import { TAIL_PATHS } from '../../core/backtest/tail-paths.ts';
import { InputError } from '../../core/errors.ts';
import { MIN_RETURNS } from '../../core/estimation/fit.ts';
import { termsOf } from '../../core/regressors/terms.ts';
import { chooseArOrder, meanOfOrder } from '../../core/selection/ar-order.ts';
import type { Spec } from '../../core/types.ts';
import type { SeriesData } from '../../importer/types.ts';
import { formatCount } from '../../present/format.ts';
import { DEFAULT_SEED } from '../forecast/schemas.ts';
import { limitWork } from '../runtime/work-limit.ts';
import type { PreparedSample } from '../series/types.ts';
import { candidatesOf, checkStudy, isAuto } from '../study/candidates.ts';
import { applicableTo, planStudy } from '../study/plan.ts';
import type { BacktestRequest, BacktestSettings } from './api.ts';
import { realisedProxy } from './realised.ts';

export interface BacktestPlan {
  sample: PreparedSample;
  settings: BacktestSettings;
  specs: Spec[];
  /** For each forecast. NaN is a gap. */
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

function limitBacktest({ window, refit, growing, horizon = 1 }: BacktestSettings, rows: number, models: number): void {
  if (models * rows > MOST_FORECASTS) {
    throw new InputError(
      `A backtest holds at most ${formatCount(MOST_FORECASTS, 'forecast')} over all its models. Take fewer models or a shorter range.`,
    );
  }
  const returns = growing ? window + Math.floor(rows / 2) : window;
  limitWork('refitted', { refits: Math.ceil(rows / refit), models, returns });
  if (horizon === 1) return;
  const simulations = Math.ceil(rows / Math.max(refit, SIMULATION_STEPS));
  limitWork('drawn', { models, simulations, paths: TAIL_PATHS, steps: horizon });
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
  const { horizon = 1, position = 'long', combine = false } = request;
  const settings = {
    window,
    refit,
    growing,
    levels,
    shocks,
    realised,
    realisedScale,
    seed,
    horizon,
    position,
    combine,
  };
  const rows = forecastCount(n, settings);
  if (rows < 1) {
    throw new InputError(
      `A horizon of ${horizon} is longer than the ${formatCount(n - window, 'return')} after the first window.`,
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
  limitBacktest(settings, rows, specs.length);

  const target =
    realised === undefined
      ? { proxy: sample.returns.slice(window).map((y) => y * y), notes: [] }
      : realisedProxy(series, sample, { realised, realisedScale, window });
  const proxy = movingSums(target.proxy, horizon);
  const scored = proxy.filter((value) => !Number.isNaN(value)).length;
  if (scored === 0) throw new InputError(`The column "${realised}" has a gap in every ${horizon} rows.`);
  const apart = Math.ceil(scored / horizon);
  if (apart < FEW_FORECASTS) {
    const which = horizon > 1 ? ' that do not overlap' : '';
    notes.push(`With only ${formatCount(apart, 'forecast')}${which}, the tests can tell little.`);
  }
  notes.push(...target.notes);
  if (scored < rows)
    notes.push(`The losses leave out ${formatCount(rows - scored, 'forecast')} for which ${realised} is missing.`);
  return { sample, settings, specs, proxy, notes };
}
