import { mean } from '../numeric/statistics.ts';
import type { TestResult } from '../types.ts';
import { type BootstrapSettings, confidenceSetPValues } from './confidence-set.ts';
import { dieboldMariano } from './diebold-mariano.ts';
import { LEAST_TO_TEST, type LossName, lossSeries } from './losses.ts';

/** How one model did under one loss. */
export interface Score {
  /** The mean over the forecasts. */
  loss: number;
  /** Equal losses share a rank. */
  rank: number;
  /** The model is in the confidence set at every level up to this. */
  mcsP: number;
  /** Against the model with the least loss. Null for that model and any whose forecasts equal its own. */
  dieboldMariano: TestResult | null;
}

/** Scores each model's variances against a proxy, in which NaN is a row to leave out. */
export function scoreForecasts(
  name: LossName,
  proxy: Float64Array,
  forecasts: Float64Array[],
  bootstrap: BootstrapSettings,
  horizon = 1,
): Score[] {
  const losses = forecasts.map((variances) => lossSeries(name, proxy, variances));
  return scoreLosses(losses, bootstrap, horizon);
}

/** Ranks and tests any loss, given row by row for each model. */
export function scoreLosses(losses: Float64Array[], bootstrap: BootstrapSettings, horizon = 1): Score[] {
  const means = losses.map(mean);
  const best = losses[means.indexOf(Math.min(...means))];
  const testable = best.length >= LEAST_TO_TEST * horizon;
  const pValues = testable ? confidenceSetPValues(losses, bootstrap) : losses.map(() => 1);
  return pValues.map((mcsP, model) => ({
    loss: means[model],
    rank: 1 + means.filter((other) => other < means[model]).length,
    mcsP,
    dieboldMariano: testable ? dieboldMariano(losses[model], best, horizon) : null,
  }));
}
