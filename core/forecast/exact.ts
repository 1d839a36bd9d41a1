import type { Process } from '../process/process.ts';
import { carryOf, newsByLag, typicalVariance } from './expected-news.ts';
import { logImpulses } from './log-impulse.ts';
import { momentRecursion } from './state-moments.ts';

/** E h for each of the next `steps` returns. */
export type Forecaster = (state: Float64Array, steps: number) => Float64Array;

/**
 * The recursion for E h up to the horizon, where the form of the model gives one. The regressor x is held at its mean.
 * The caller checks first that the expectation exists.
 */
export function exactForecaster(process: Process, horizon: number): Forecaster | null {
  const { state, newsForm, toVariance } = process.recursion;
  if (process.memoryWeights) return bySquaresAtTheirMean(process);
  const { transition } = process;
  // Only in the variance itself does the scatter of a measure leave the expectation as it is.
  if (process.drawsMeasures && state !== 'variance') return null;
  if (transition) {
    return state === 'variance'
      ? (from, steps) => transition.path(from, steps, process.columnsAhead(from, steps))
      : null;
  }
  const intercept = process.recursion.intercept();
  if (intercept === null || newsForm === 'other') return null;
  if (state === 'log') return newsForm === 'shock' ? byProducts(process, intercept, horizon) : null;
  // A power recursion whose exponent is fixed at 2 or 1 is one in the variance or the standard deviation.
  const power = Math.log2(toVariance(2) / toVariance(1));
  if (Math.abs(power - 1) < 1e-12) return byFirstMoments(process, intercept);
  if (Math.abs(power - 2) < 1e-12 && newsForm === 'proportional') return bySecondMoments(process, intercept);
  return null;
}

/** A variance that is linear in the past squared innovations is expected to follow the path on which each z² is 1. */
function bySquaresAtTheirMean(process: Process): Forecaster {
  return (start, steps) => {
    const state = process.copyFor(start, steps);
    const path = new Float64Array(steps);
    for (let step = 0; step < steps; step++) {
      path[step] = process.variance(state);
      process.advance(state, 1);
    }
    return path;
  };
}

/** Each period's intercept, where regressors move it. */
function interceptsAhead(
  process: Process,
  state: Float64Array,
  steps: number,
  atRest: number,
): (step: number) => number {
  const columns = process.columnsAhead(state, steps);
  return (step) => (columns ? (process.recursion.intercept(undefined, columns[step]) ?? atRest) : atRest);
}

/** The path of the state when each lag's news is `level + slope · u`. */
function linearPath(process: Process, intercept: number, levels: number[], slopes: number[]): Forecaster {
  const { betas } = process.recursion;
  const growth = slopes.map((slope, lag) => slope + (betas[lag] ?? 0));
  return (state, steps) => {
    const interceptAt = interceptsAhead(process, state, steps, intercept);
    const carry = carryOf(process, state, interceptAt(0));
    const path = new Float64Array(steps);
    for (let step = 0; step < steps; step++) {
      const u = interceptAt(step) + carry[0];
      path[step] = u;
      for (let lag = 0; lag < growth.length; lag++) carry[lag] = carry[lag + 1] + levels[lag] + growth[lag] * u;
    }
    return path;
  };
}

function byFirstMoments(process: Process, intercept: number): Forecaster {
  const h = typicalVariance(process);
  const [atOnce, atTwice] = [h, 2 * h].map((level) =>
    newsByLag(process, level).map((news) => process.distribution.expect(news)),
  );
  const slopes = atOnce.map((news, lag) => (atTwice[lag] - news) / h);
  const levels = atOnce.map((news, lag) => news - slopes[lag] * h);
  return linearPath(process, intercept, levels, slopes);
}

function bySecondMoments(process: Process, intercept: number): Forecaster {
  const recursion = momentRecursion(process, intercept);
  return (state, steps) => {
    const interceptAt = interceptsAhead(process, state, steps, intercept);
    let moments = recursion.known(state, interceptAt(0));
    return Float64Array.from({ length: steps }, (_, step) => {
      if (step > 0) moments = recursion.next(moments, interceptAt(step - 1));
      return recursion.ofState(moments, interceptAt(step)).square;
    });
  };
}

/** ln h is its path without news plus independent impulses, so E h takes one factor from each future innovation. */
function byProducts(process: Process, intercept: number, horizon: number): Forecaster {
  const none = newsByLag(process, 1).map(() => 0);
  const quietPath = linearPath(process, intercept, none, none);
  const logFactors = [0];
  for (const impulse of logImpulses(process, horizon - 1)) {
    const factor = process.distribution.expect((z) => Math.exp(impulse(z)));
    logFactors.push(logFactors[logFactors.length - 1] + Math.log(factor));
  }
  return (state, steps) => quietPath(state, steps).map((u, step) => Math.exp(u + logFactors[step]));
}
