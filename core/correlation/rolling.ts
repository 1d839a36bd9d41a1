import { attemptFit, rowsOf } from '../backtest/rolling.ts';
import { InputError } from '../errors.ts';
import { createFitter } from '../estimation/fit.ts';
import { withScratch } from '../numeric/scratch.ts';
import { rankFits } from '../selection/ranking.ts';
import { conditionOf, parseSpec } from '../spec/spec.ts';
import type { EstimatedFit, Sample, Spec } from '../types.ts';
import { type Asset, valuationsOf } from './assets.ts';
import { findCopies } from './copies.ts';
import { fitCorrelations } from './estimate.ts';
import { type FilteredAsset, filterShared, forecastRows } from './one-step.ts';
import { scenariosOf } from './scenarios.ts';
import type { CorrelationChoice } from './types.ts';

export interface RolledAsset extends Omit<Asset, 'fit'> {
  /** The best of them by BIC on the first window is its model throughout. */
  candidates: Spec[];
}

export interface PortfolioRolling {
  /** Shared rows in each window. */
  window: number;
  /** Steps between estimates. */
  refit: number;
  levels: number[];
  correlation: CorrelationChoice;
}

/** One step ahead. Row i is of shared row `window + i`, and comes from the returns before it. */
export interface PortfolioForecasts {
  /** What the holdings gained. */
  returns: Float64Array;
  variances: Float64Array;
  /** By level. */
  valueAtRisk: Float64Array[];
  expectedShortfall: Float64Array[];
  /** Each asset's model. */
  specs: Spec[];
  refits: number;
  /** Univariate refits that failed or were degenerate, where the estimate before them stayed in use. */
  failedRefits: number;
}

function firstFit({ name, candidates }: RolledAsset, past: Sample): EstimatedFit {
  const refuse = (reason: string): InputError =>
    new InputError(`${name} cannot be fitted on the first window. ${reason}`);
  try {
    const fitter = createFitter(past, conditionOf(candidates, past));
    const [{ fit }] = rankFits(
      candidates.map((spec) => fitter.fit(spec, { errors: false })),
      'bic',
    );
    if (fit.status !== 'failed') return fit;
    throw new InputError(fit.notes[0].message);
  } catch (error) {
    throw error instanceof InputError ? refuse(error.message) : error;
  }
}

/**
 * Forecasts the risk of fixed weights through history, and yields the rows done. Models are chosen, and they and their
 * correlations estimated, on windows that end before the returns that they forecast.
 */
export function* rollPortfolio(
  assets: RolledAsset[],
  { window, refit, levels, correlation }: PortfolioRolling,
): Generator<number, PortfolioForecasts> {
  const count = assets[0].rows.length - window;
  const valuations = valuationsOf(assets);
  const [returns, variances] = [new Float64Array(count), new Float64Array(count)];
  const [valueAtRisk, expectedShortfall] = [0, 1].map(() => levels.map(() => new Float64Array(count)));
  const fits: EstimatedFit[] = [];
  const counts = { refits: 0, failedRefits: 0 };

  for (let first = 0; first < count; first += refit) {
    const steps = Math.min(refit, count - first);
    const held: FilteredAsset[] = [];
    for (const [i, asset] of assets.entries()) {
      const rows = asset.rows.subarray(first, first + window + steps);
      const start = rows[0] - conditionOf(asset.candidates, asset.sample);
      const past = rowsOf(asset.sample, start, rows[window - 1] + 1);
      const last = fits.at(i);
      const fit = withScratch(() => (last ? attemptFit(past, parseSpec(last), last) : firstFit(asset, past)));
      if ('failure' in fit || (fit.degenerate && last?.degenerate === false)) counts.failedRefits++;
      else fits[i] = fit;
      const through = rowsOf(asset.sample, start, rows[rows.length - 1] + 1);
      const own = rows.map((row) => row - start);
      held.push({
        ...valuations[i],
        ...withScratch(() => filterShared({ sample: through, fit: fits[i], rows: own }, past.returns.length)),
      });
      yield first;
    }
    counts.refits++;

    const [pastReturns, pastZ] = (['returns', 'z'] as const).map((of) =>
      held.map((one) => one[of].subarray(0, window)),
    );
    const copies = findCopies(pastReturns, pastZ);
    const panel = copies.distinct.map((i) => pastZ[i]);
    const { estimate, targets } = fitCorrelations(panel, { model: correlation, inference: false });
    const scenarios = scenariosOf(
      { panel, copies, targets, params: estimate.chosen.params, method: estimate.method },
      held.map(({ exposure, sd }) => exposure * sd[window]),
    );
    for (const { row, gain, variance, tails } of forecastRows(held, copies, scenarios, levels)) {
      const at = first + row - window;
      [returns[at], variances[at]] = [gain, variance];
      for (const [i, tail] of tails.entries()) {
        valueAtRisk[i][at] = tail.valueAtRisk;
        expectedShortfall[i][at] = tail.expectedShortfall;
      }
      yield at + 1;
    }
  }
  return { returns, variances, valueAtRisk, expectedShortfall, specs: fits.map(parseSpec), ...counts };
}
