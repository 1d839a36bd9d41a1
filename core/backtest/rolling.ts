import { InputError } from '../errors.ts';
import { filterFit } from '../estimation/filter.ts';
import { fitModel } from '../estimation/fit.ts';
import type { ShockSource } from '../forecast/index.ts';
import { holdingOf, type Position } from '../forecast/position.ts';
import type { TailRisk } from '../forecast/risk.ts';
import type { ForecastMethod } from '../forecast/variance.ts';
import { lazy } from '../numeric/memo.ts';
import { createRandom } from '../numeric/random.ts';
import { withScratch } from '../numeric/scratch.ts';
import { bareSample } from '../preprocess/sample.ts';
import { type Process, processOf } from '../process/process.ts';
import { termRows } from '../regressors/columns.ts';
import { withIdleTermsHeld } from '../regressors/faults.ts';
import { forecastObstacle } from '../regressors/future.ts';
import { termsOf } from '../regressors/terms.ts';
import { conditionOf } from '../spec/spec.ts';
import type { EstimatedFit, Sample, Spec } from '../types.ts';
import { nextStepRisk } from './next-step.ts';
import { type Calibration, type SumForecaster, sumForecaster } from './several-steps.ts';
import { drawTailPaths } from './tail-paths.ts';

export interface RollingSettings {
  /** Returns in the first window, and in every window unless it grows. */
  window: number;
  /** Steps between estimates. */
  refit: number;
  growing: boolean;
  /** Tail probabilities for value at risk. */
  levels: number[];
  /** With `residuals`, value at risk is by filtered historical simulation. */
  shocks: ShockSource;
  /** The returns whose sum is forecast. One when absent. */
  horizon?: number;
  /** Whose losses VaR and ES are. Long when absent. */
  position?: Position;
  /** For whatever is simulated. */
  seed?: number;
}

export interface RollingCounts {
  refits: number;
  /** Refits that failed or were degenerate, where the estimate before them stayed in use. */
  failedRefits: number;
  /** Times that the variance overflowed or vanished, and began again at that of its window. */
  restarts: number;
}

/** Row i is of the `horizon` returns from number `window + i` on, and comes from the returns before them. */
export interface ForecastColumns {
  variances: Float64Array;
  /** Both by level. */
  valueAtRisk: Float64Array[];
  expectedShortfall: Float64Array[];
}

/** Where a backtest stopped, as plain JSON. From it, further rows come out as they would have in one go. */
export interface Checkpoint extends RollingCounts {
  rows: number;
  /** The estimate in use, and the row at which it was made. */
  fit: EstimatedFit;
  fittedAt: number;
  calibration: Calibration | null;
  /** The least exact way in which any variance was forecast. */
  method: ForecastMethod;
}

export interface RollingForecasts extends ForecastColumns, RollingCounts {
  checkpoint: Checkpoint;
}

interface Estimate {
  fit: EstimatedFit;
  fittedAt: number;
  process: Process;
  state: Float64Array;
  nextStep(state: Float64Array): TailRisk[];
  sum(): SumForecaster;
}

/** A sum's tail is simulated at a refit, but no oftener than this many steps, or it would cost more than the fits. */
export const SIMULATION_STEPS = 20;
/** The sets of paths that take turns, so that their errors average out over a backtest. */
const PATH_SETS = 16;

export const forecastCount = (n: number, { window, horizon = 1 }: { window: number; horizon?: number }): number =>
  n - window - horizon + 1;

/**
 * Refits and forecasts through a sample, and yields the rows done after each refit. The fitter is handed the window and
 * nothing else, so no scale, start or bound can come from later returns. Gives the reason if the first fit fails.
 * With `from`, it gives only the rows after that checkpoint.
 */
export function* rollForecasts(
  sample: Sample,
  spec: Spec,
  settings: RollingSettings,
  from?: Checkpoint,
): Generator<number, RollingForecasts | { failure: string }> {
  const { returns, regressor } = sample;
  const { window, refit, growing, levels, horizon = 1, seed = 1 } = settings;
  const [done, rows] = [from?.rows ?? 0, forecastCount(returns.length, settings)];
  const column = (): Float64Array => new Float64Array(Math.max(0, rows - done));
  const [variances, valueAtRisk, expectedShortfall] = [column(), levels.map(column), levels.map(column)];
  const counts = { refits: from?.refits ?? 0, failedRefits: from?.failedRefits ?? 0, restarts: from?.restarts ?? 0 };
  const rowAt = termRows(termsOf(spec), sample);
  const pastOf = (row: number): Sample => rowsOf(sample, growing ? 0 : row, window + row);
  const simulatedEvery = refit * Math.ceil(SIMULATION_STEPS / refit);
  const pathSets = Array.from({ length: PATH_SETS }, (_, set) =>
    lazy(() => drawTailPaths(horizon, createRandom(seed, set + 1))),
  );
  let current = from && estimateFrom(pastOf(from.fittedAt), from.fit, from.fittedAt, settings);
  let calibration = from?.calibration ?? null;
  let method = from?.method ?? 'exact';

  // The rows between a checkpoint's estimate and its end are only taken in, to bring the state up to date.
  for (let row = from?.fittedAt ?? 0; row < rows; row++) {
    const isNew = row >= done;
    if (!current || (isNew && row % refit === 0)) {
      if (row > done) yield row;
      const past = pastOf(row);
      const fit = withScratch(() => attemptFit(past, spec, current?.fit));
      counts.refits++;
      if ('failure' in fit) {
        if (!current) return fit;
        counts.failedRefits++;
      } else if (fit.degenerate && current && !current.fit.degenerate) counts.failedRefits++;
      else current = estimateFrom(past, fit, row, settings);
    }

    const { process, state, fit, nextStep, sum } = current;
    const terms = rowAt(window + row);
    process.announce(state, terms);
    if (!isUsable(process.variance(state), fit)) {
      state.set(process.restingState(fit.anchors.variance));
      if (isNew) counts.restarts++;
    }
    if (isNew) {
      if (horizon > 1 && row % simulatedEvery === 0) {
        const paths = pathSets[(row / simulatedEvery) % PATH_SETS]();
        calibration = sum().calibrate(state, paths, seed + row) ?? calibration;
        if (!calibration) return explosion(horizon);
        if (method !== 'median' && calibration.method !== 'exact') method = calibration.method;
      }
      const { variance, tails } = calibration
        ? sum().forecast(state, calibration)
        : { variance: process.variance(state), tails: nextStep(state) };
      if (calibration && !isUsable(variance / horizon, fit)) return explosion(horizon);
      variances[row - done] = variance;
      for (const [i, tail] of tails.entries()) {
        valueAtRisk[i][row - done] = tail.valueAtRisk;
        expectedShortfall[i][row - done] = tail.expectedShortfall;
      }
    }
    process.observe(state, returns[window + row], regressor?.[window + row], terms);
  }
  if (!current) return { failure: 'The window and the horizon leave nothing to forecast.' };
  const checkpoint = { ...counts, rows, fit: current.fit, fittedAt: current.fittedAt, calibration, method };
  return { variances, valueAtRisk, expectedShortfall, ...counts, checkpoint };
}

function explosion(horizon: number): { failure: string } {
  return { failure: `Its variance explodes within ${horizon} steps.` };
}

/** Beyond these multiples of the window's variance, a loss would overflow. */
export function isUsable(variance: number, { anchors }: EstimatedFit): boolean {
  return variance > 1e-50 * anchors.variance && variance < 1e50 * anchors.variance;
}

export function rowsOf(sample: Sample, start: number, end: number): Sample {
  return bareSample(sample, (column) => column.subarray(start, end));
}

export function attemptFit(past: Sample, spec: Spec, last?: EstimatedFit): EstimatedFit | { failure: string } {
  try {
    const estimable = withIdleTermsHeld(spec, past, conditionOf([spec], past));
    const fit = fitModel(past, estimable, { errors: false, start: last?.degenerate ? undefined : last?.params });
    if (fit.status === 'failed') return { failure: fit.notes[0].message };
    const failure = forecastObstacle(fit);
    return failure ? { failure } : fit;
  } catch (error) {
    // A later window may be constant, as in a trading halt, and that is one lost refit.
    if (error instanceof InputError && last) return { failure: error.message };
    throw error;
  }
}

function estimateFrom(past: Sample, fit: EstimatedFit, fittedAt: number, settings: RollingSettings): Estimate {
  const { shocks, levels, position, horizon = 1 } = settings;
  const { endState, standardised } = withScratch(() => filterFit(past, fit));
  const { side } = holdingOf(position);
  const residuals = shocks === 'residuals' ? standardised.map((z) => side * z).sort() : null;
  const exposure = { process: processOf(fit), side, residuals };
  return {
    fit,
    fittedAt,
    process: exposure.process,
    state: endState,
    nextStep: nextStepRisk(exposure, levels),
    sum: lazy(() => sumForecaster(exposure, horizon, levels)),
  };
}
