import { selectMedian } from '../numeric/statistics.ts';
import type { Process } from '../process/process.ts';
import { exactForecaster, type Forecaster } from './exact.ts';
import { expectationExists } from './existence.ts';
import { runPaths } from './paths.ts';
import { simulatedMeans } from './simulated-mean.ts';

/** `simulated` is the mean of simulated paths; `median` is their median, where the mean does not exist. */
export type ForecastMethod = 'exact' | 'simulated' | 'median';

export interface VarianceForecast {
  method: ForecastMethod;
  /** Of each of the next returns. */
  variance: Float64Array;
  /** The largest standard error of a simulated mean, as a share of that mean. */
  simulationError: number | null;
}

export interface ForecastPlan {
  method: ForecastMethod;
  /** Null unless the method is exact. */
  exact: Forecaster | null;
}

export function planForecast(process: Process, horizon: number): ForecastPlan {
  if (horizon === 1) return { method: 'exact', exact: (state) => Float64Array.of(process.variance(state)) };
  if (!expectationExists(process, horizon)) return { method: 'median', exact: null };
  const exact = exactForecaster(process, horizon);
  return { method: exact ? 'exact' : 'simulated', exact };
}

export function forecastVariance(
  process: Process,
  state: Float64Array,
  settings: { horizon: number; paths: number; seed: number },
): VarianceForecast {
  const { method, exact } = planForecast(process, settings.horizon);
  const expected = exact?.(state, settings.horizon);
  // Without sign constraints the recursion can turn negative, where the paths are held at a floor and it no longer
  // applies.
  if (expected?.every((h) => h > 0)) return { method, variance: expected, simulationError: null };
  if (method !== 'median') return { method: 'simulated', ...simulatedMeans(process, state, settings) };

  const medians = new Float64Array(settings.horizon);
  runPaths(process, state, settings, (variances, step) => {
    medians[step] = selectMedian(variances);
  });
  return { method, variance: medians, simulationError: null };
}
