import { InputError } from '../errors.ts';
import { filterFit } from '../estimation/filter.ts';
import { fitModel } from '../estimation/fit.ts';
import type { ShockSource } from '../forecast/index.ts';
import { returnAfter, shockQuantile } from '../forecast/risk.ts';
import { withScratch } from '../numeric/scratch.ts';
import { quantileOfSorted } from '../numeric/statistics.ts';
import { bareSample } from '../preprocess/sample.ts';
import { type Process, processOf } from '../process/process.ts';
import { termRows } from '../regressors/columns.ts';
import { withIdleTermsHeld } from '../regressors/faults.ts';
import { forecastObstacle } from '../regressors/future.ts';
import { termsOf } from '../regressors/terms.ts';
import { conditionOf } from '../spec/spec.ts';
import type { EstimatedFit, Sample, Spec } from '../types.ts';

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
}

export interface RollingCounts {
  refits: number;
  /** Refits that failed or were degenerate, where the estimate before them stayed in use. */
  failedRefits: number;
  /** Times that the variance overflowed or vanished, and began again at that of its window. */
  restarts: number;
}

/** One step ahead. Row i is the forecast of return `window + i`, made from the returns before it. */
export interface RollingForecasts extends RollingCounts {
  variances: Float64Array;
  /** By level. */
  valueAtRisk: Float64Array[];
}

interface Estimate {
  fit: EstimatedFit;
  process: Process;
  state: Float64Array;
  /** By level, where they come from the residuals. */
  shockQuantiles: number[] | null;
}

/**
 * Refits and forecasts through a sample, and yields the rows done after each refit. The fitter is handed the window and
 * nothing else, so no scale, start or bound can come from later returns. Gives the reason if the first fit fails.
 */
export function* rollForecasts(
  sample: Sample,
  spec: Spec,
  settings: RollingSettings,
): Generator<number, RollingForecasts | { failure: string }> {
  const { returns, regressor } = sample;
  const { window, refit, growing, levels } = settings;
  const rows = returns.length - window;
  const variances = new Float64Array(rows);
  const valueAtRisk = levels.map(() => new Float64Array(rows));
  const counts = { refits: 0, failedRefits: 0, restarts: 0 };
  const rowAt = termRows(termsOf(spec), sample);
  let current: Estimate | undefined;

  for (let first = 0; first < rows; first += refit) {
    const past = rowsOf(sample, growing ? 0 : first, window + first);
    const fit = withScratch(() => attemptFit(past, spec, current?.fit));
    counts.refits++;
    if ('failure' in fit) {
      if (!current) return fit;
      counts.failedRefits++;
    } else if (fit.degenerate && current && !current.fit.degenerate) counts.failedRefits++;
    else current = withScratch(() => estimateFrom(past, fit, settings));

    const { process, state, shockQuantiles } = current;
    const end = Math.min(first + refit, rows);
    for (let row = first; row < end; row++) {
      const terms = rowAt(window + row);
      process.announce(state, terms);
      if (!isUsable(process.variance(state), current.fit)) {
        state.set(process.restingState(current.fit.anchors.variance));
        counts.restarts++;
      }
      variances[row] = process.variance(state);
      for (const [i, level] of levels.entries()) {
        valueAtRisk[i][row] = -returnAfter(process, state, shockQuantiles?.[i] ?? shockQuantile(process, state, level));
      }
      process.observe(state, returns[window + row], regressor?.[window + row], terms);
    }
    yield end;
  }
  return { variances, valueAtRisk, ...counts };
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

function estimateFrom(past: Sample, fit: EstimatedFit, { shocks, levels }: RollingSettings): Estimate {
  const { endState, standardised } = filterFit(past, fit);
  const sorted = shocks === 'residuals' ? standardised.toSorted() : null;
  return {
    fit,
    process: processOf(fit),
    state: endState,
    shockQuantiles: sorted && levels.map((level) => quantileOfSorted(sorted, level)),
  };
}
