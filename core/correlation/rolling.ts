import { attemptFit, isUsable, rowsOf } from '../backtest/rolling.ts';
import { InputError } from '../errors.ts';
import { carryFit } from '../estimation/carry.ts';
import { createFitter } from '../estimation/fit.ts';
import { empiricalRisk } from '../forecast/risk.ts';
import { dot } from '../numeric/least-squares.ts';
import { withScratch } from '../numeric/scratch.ts';
import { rankFits } from '../selection/ranking.ts';
import { conditionOf, parseSpec } from '../spec/spec.ts';
import type { EstimatedFit, Sample, Spec } from '../types.ts';
import { type Asset, type Valuation, valuationsOf } from './assets.ts';
import { byColumn, findCopies } from './copies.ts';
import { fitCorrelations } from './estimate.ts';
import { Correlator, type Scenarios, scenariosOf } from './scenarios.ts';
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

/** An asset's one-step forecasts at the shared rows, from a window's first to the last before the next refit. */
interface Filtered extends Valuation {
  returns: Float64Array;
  means: Float64Array;
  sd: Float64Array;
  z: Float64Array;
}

function firstFit({ name, candidates }: RolledAsset, past: Sample): EstimatedFit {
  const refuse = (reason: string): InputError =>
    new InputError(`${name} cannot be fitted on the first window. ${reason}`);
  try {
    const fitter = createFitter(past, conditionOf(candidates));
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

function filterOn(sample: Sample, fit: EstimatedFit, rows: Int32Array, known: number): Omit<Filtered, keyof Valuation> {
  const { residuals, variances } = carryFit(sample, fit, known);
  const at = (value: (scored: number, own: number) => number): Float64Array =>
    Float64Array.from(rows, (own) => value(own - fit.condition, own));
  const sd = at((t) => Math.sqrt(isUsable(variances[t], fit) ? variances[t] : fit.anchors.variance));
  const returns = at((_, own) => sample.returns[own]);
  const means = at((t, own) => (isUsable(variances[t], fit) ? sample.returns[own] - residuals[t] : 0));
  return { returns, means, sd, z: returns.map((y, t) => (y - means[t]) / sd[t]) };
}

/**
 * Every scenario's gain on row t, lowest first. Valuing a scenario costs N², so they are ranked by their linear gain, which
 * costs N, and only the `exact` worst are valued. The rest stand at Infinity.
 */
function scenarioGains(
  held: Filtered[],
  { places, rows }: Scenarios,
  correlator: Correlator,
  { t, exposures, exact }: { t: number; exposures: Float64Array; exact: number },
): Float64Array {
  const loadings = correlator.loadings(exposures);
  const linear = new Float64Array(rows.length).map((_, s) => dot(loadings, rows[s]));
  const limit = linear.toSorted()[Math.min(exact, rows.length) - 1];
  const z = new Float64Array(exposures.length);
  const gainOf = (row: Float64Array): number => {
    correlator.correlate(row, z);
    return held.reduce((sum, { exposure, gain, means, sd }, i) => {
      const { column, sign } = places[i];
      return exposure === 0 ? sum : sum + gain(means[t] + sd[t] * sign * z[column]);
    }, 0);
  };
  return linear.map((value, s) => (value <= limit ? gainOf(rows[s]) : Infinity)).sort();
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
  const exact = Math.ceil(2 * Math.max(...levels) * window) + 20;
  const fits: EstimatedFit[] = [];
  const counts = { refits: 0, failedRefits: 0 };

  for (let first = 0; first < count; first += refit) {
    const steps = Math.min(refit, count - first);
    const held: Filtered[] = [];
    for (const [i, asset] of assets.entries()) {
      const rows = asset.rows.subarray(first, first + window + steps);
      const start = rows[0] - conditionOf(asset.candidates);
      const past = rowsOf(asset.sample, start, rows[window - 1] + 1);
      const last = fits.at(i);
      const fit = withScratch(() => (last ? attemptFit(past, parseSpec(last), last) : firstFit(asset, past)));
      if ('failure' in fit || (fit.degenerate && last?.degenerate === false)) counts.failedRefits++;
      else fits[i] = fit;
      const through = rowsOf(asset.sample, start, rows[rows.length - 1] + 1);
      const own = rows.map((row) => row - start);
      held.push({ ...valuations[i], ...withScratch(() => filterOn(through, fits[i], own, past.returns.length)) });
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
    const { order, state } = scenarios;
    const correlator = new Correlator(order.length);
    for (let t = window; t < window + steps; t++) {
      const row = first + t - window;
      const byPanel = byColumn(copies, (i) => held[i].exposure * held[i].sd[t]);
      const exposures = Float64Array.from(order, (column) => byPanel[column]);
      correlator.use(state);
      const gains = scenarioGains(held, scenarios, correlator, { t, exposures, exact });
      for (const [i, level] of levels.entries()) {
        ({ valueAtRisk: valueAtRisk[i][row], expectedShortfall: expectedShortfall[i][row] } = empiricalRisk(
          gains,
          level,
        ));
      }
      variances[row] = state.quadratic(exposures);
      returns[row] = held.reduce((sum, one) => sum + one.gain(one.returns[t]), 0);
      state.observe(Float64Array.from(order, (column) => held[copies.distinct[column]].z[t]));
      yield row + 1;
    }
  }
  return { returns, variances, valueAtRisk, expectedShortfall, specs: fits.map(parseSpec), ...counts };
}
