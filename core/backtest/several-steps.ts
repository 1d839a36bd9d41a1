import type { TailRisk } from '../forecast/risk.ts';
import { type ForecastMethod, forecastVariance, planForecast } from '../forecast/variance.ts';
import type { Process } from '../process/process.ts';
import type { Exposure } from './next-step.ts';
import { simulatedRisk, type TailPaths } from './tail-paths.ts';

/** What a simulation at one origin lends to those after it, each of which has its own mean and variance. */
export interface Calibration {
  method: ForecastMethod;
  /** The simulated variances after the first step, over those of the typical paths. */
  varianceRatio: number;
  /** Of the sum, less its mean and over its standard deviation. By level. */
  tails: TailRisk[];
}

export interface SumForecast {
  variance: number;
  /** By level. */
  tails: TailRisk[];
}

export interface SumForecaster {
  /** Null where the paths overflow. */
  calibrate(state: Float64Array, paths: TailPaths, seed: number): Calibration | null;
  forecast(state: Float64Array, calibration: Calibration): SumForecast;
}

const VARIANCE_PATHS = 400;

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Means over the two paths whose innovations are 1 and −1 by turns: of the sum, and of its variances after the first. */
function typicalPaths(process: Process, start: Float64Array, horizon: number): { mean: number; later: number } {
  let [mean, later] = [0, 0];
  for (let first = -1; first <= 1; first += 2) {
    const state = process.copyFor(start, horizon);
    for (let step = 0; step < horizon; step++) {
      if (step > 0) later += process.variance(state) / 2;
      mean += process.advance(state, step % 2 ? -first : first) / 2;
    }
  }
  return { mean, later };
}

/** Forecasts the sum of the next returns. Its variance is exact wherever the model's forecast is. */
export function sumForecaster(exposure: Exposure, horizon: number, levels: number[]): SumForecaster {
  const { process, side } = exposure;
  const { method, exact } = planForecast(process, horizon);

  function moments(state: Float64Array, varianceRatio: number): { gain: number; variance: number } {
    const { mean, later } = typicalPaths(process, state, horizon);
    const expected = exact?.(state, horizon);
    const variance = expected?.every((h) => h > 0) ? total(expected) : process.variance(state) + varianceRatio * later;
    return { gain: side * mean, variance };
  }

  function simulatedRatio(state: Float64Array, seed: number): number {
    const { variance } = forecastVariance(process, state, { horizon, paths: VARIANCE_PATHS, seed });
    return total(variance.subarray(1)) / typicalPaths(process, state, horizon).later;
  }

  return {
    calibrate(state, paths, seed) {
      const varianceRatio = exact ? 1 : simulatedRatio(state, seed);
      const { gain, variance } = moments(state, varianceRatio);
      const standardised = (loss: number): number => (loss + gain) / Math.sqrt(variance);
      const tails = simulatedRisk(exposure, state, paths, { levels, seed }).map((tail) => mapTail(tail, standardised));
      const areFinite = [variance, ...tails.flatMap(Object.values)].every(Number.isFinite);
      return areFinite ? { method, varianceRatio, tails } : null;
    },
    forecast(state, { varianceRatio, tails }) {
      const { gain, variance } = moments(state, varianceRatio);
      return { variance, tails: tails.map((tail) => mapTail(tail, (loss) => loss * Math.sqrt(variance) - gain)) };
    },
  };
}

function mapTail({ valueAtRisk, expectedShortfall }: TailRisk, change: (loss: number) => number): TailRisk {
  return { valueAtRisk: change(valueAtRisk), expectedShortfall: change(expectedShortfall) };
}
