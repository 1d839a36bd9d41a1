import { InputError } from '../errors.ts';
import { carryFit } from '../estimation/carry.ts';
import { processOf } from '../process/process.ts';
import { forecastObstacle, withFuture } from '../regressors/future.ts';
import type { EstimatedFit, Params, Sample } from '../types.ts';
import { type Band, createFan, stepLeavingBand } from './bands.ts';
import { runPaths } from './paths.ts';
import { holdingOf, type Position, type ReturnScale } from './position.ts';
import { empiricalRisk, fittedRisk, returnAfter, type TailRisk } from './risk.ts';
import { type ForecastMethod, forecastVariance } from './variance.ts';

export type { Band } from './bands.ts';
export { meanLeavesBand } from './headline.ts';

/** Where future innovations come from: the fitted distribution, or the fit's standardised residuals. */
export type ShockSource = 'fitted' | 'residuals';

export interface ForecastSettings {
  horizon: number;
  paths: number;
  seed: number;
  bands: ShockSource;
  /** Tail probabilities for value at risk. */
  levels: number[];
  /** Long when absent. */
  position?: Position;
  /** Regressors' values after the sample, by column. */
  future?: Params;
}

/**
 * Of the return over the next `steps` periods, in its own unit. With `residuals` it is filtered historical simulation.
 */
export interface RiskForecast extends TailRisk {
  steps: number;
  level: number;
  shocks: ShockSource;
  /** In percent of the position. Null where the returns are no share of a value. */
  positionLoss: TailRisk | null;
}

export interface Forecast {
  method: ForecastMethod;
  /** Which to lead with. It is the median where the mean does not exist, or leaves its own 90% band. */
  headline: 'mean' | 'median';
  /** The first step at which it leaves. */
  meanLeavesBandAt: number | null;
  variance: number[];
  /** The mean of `variance` up to each step. */
  averageVariance: number[];
  /** Of the paths that make the bands. */
  medianVariance: number[];
  /** The mean of `medianVariance` up to each step. */
  averageMedianVariance: number[];
  /** The largest standard error of a simulated mean, as a share of that mean. */
  simulationError: number | null;
  bands: Band[];
  position: Position;
  risk: RiskForecast[];
}

function runningMeans(values: ArrayLike<number>): number[] {
  let total = 0;
  return Array.from(values, (value, step) => {
    total += value;
    return total / (step + 1);
  });
}

function refuseOverflow(variances: Float64Array | number[]): void {
  const index = variances.findIndex((h) => !Number.isFinite(h));
  if (index < 0) return;
  throw new InputError(
    `This fit's variance explodes at step ${index + 1}: forecast fewer steps, or use another model.`,
  );
}

/**
 * What a fit expects of the returns after its sample. Without `scale`, returns are summed and no position is valued.
 */
export function forecastFit(
  sample: Sample,
  estimated: EstimatedFit,
  settings: ForecastSettings,
  scale?: ReturnScale,
): Forecast {
  const { horizon, paths, seed, levels, position = 'long' } = settings;
  const fit = withFuture(estimated, settings.future);
  const obstacle = forecastObstacle(fit);
  if (obstacle) throw new InputError(obstacle);
  const process = processOf(fit);
  const { endState, standardised } = carryFit(sample, fit);
  const { method, variance, simulationError } = forecastVariance(process, endState, { horizon, paths, seed });
  refuseOverflow(variance);

  const { side, accumulate, inPercent } = holdingOf(position, scale);
  const risk: RiskForecast[] = [];
  const addRisk = (
    steps: number,
    shocks: ShockSource,
    measure: (level: number, value: (gain: number) => number) => TailRisk,
  ): void => {
    for (const level of levels) {
      const positionLoss = inPercent && measure(level, inPercent);
      risk.push({ steps, level, shocks, ...measure(level, (gain) => gain), positionLoss });
    }
  };
  const addSimulated = (steps: number, shocks: ShockSource, returns: Float64Array): void => {
    const gains = returns.map((y) => side * y).sort();
    if (gains.every(Number.isFinite)) addRisk(steps, shocks, (level, value) => empiricalRisk(gains.map(value), level));
  };
  addRisk(1, 'fitted', (level, value) =>
    fittedRisk(process, endState, level, { side, value: (y) => value(side * accumulate(0, y)) }),
  );
  addSimulated(
    1,
    'residuals',
    standardised.map((z) => accumulate(0, returnAfter(process, endState, z))),
  );

  const fan = createFan();
  for (const shocks of ['fitted', 'residuals'] as const) {
    const residuals = shocks === 'residuals' ? standardised : undefined;
    const visit = shocks === settings.bands ? fan.add : (): void => {};
    const totals = runPaths(process, endState, { horizon, paths, seed, residuals, accumulate }, visit);
    if (horizon > 1) addSimulated(horizon, shocks, totals);
  }
  refuseOverflow(fan.median);

  const meanLeavesBandAt = method === 'median' ? null : stepLeavingBand(variance, fan);
  return {
    method,
    headline: method === 'median' || meanLeavesBandAt ? 'median' : 'mean',
    meanLeavesBandAt,
    variance: Array.from(variance),
    averageVariance: runningMeans(variance),
    medianVariance: fan.median,
    averageMedianVariance: runningMeans(fan.median),
    simulationError,
    bands: fan.bands.filter(({ upper }) => upper.every(Number.isFinite)),
    position,
    risk: risk.sort((a, b) => a.steps - b.steps || a.level - b.level),
  };
}
