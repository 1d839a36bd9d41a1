import { isUsable } from '../backtest/rolling.ts';
import { carryFit } from '../estimation/carry.ts';
import { empiricalRisk, type TailRisk } from '../forecast/risk.ts';
import { dot } from '../numeric/least-squares.ts';
import type { Asset, Valuation } from './assets.ts';
import { byColumn, type Copies } from './copies.ts';
import { Correlator, type Scenarios } from './scenarios.ts';

/** An asset's own model, run over its returns and read at the shared rows. */
interface SharedPaths {
  returns: Float64Array;
  means: Float64Array;
  sd: Float64Array;
  z: Float64Array;
  /** The model's state after its last return. */
  start: Float64Array;
}

export type FilteredAsset = SharedPaths & Valuation;

export interface RowForecast {
  /** Among the shared rows. */
  row: number;
  variance: number;
  /** By level. */
  tails: TailRisk[];
  /** What the holdings then gained. */
  gain: number;
}

/** Where the variance overflows or vanishes, the sample's stands in. `known` is as in `carryFit`. */
export function filterShared(
  { sample, fit, rows }: Pick<Asset, 'sample' | 'fit' | 'rows'>,
  known?: number,
): SharedPaths {
  const { residuals, variances, endState } = carryFit(sample, fit, known);
  const [returns, means, sd, z] = [0, 1, 2, 3].map(() => new Float64Array(rows.length));
  for (let t = 0; t < rows.length; t++) {
    const scored = rows[t] - fit.condition;
    const usable = isUsable(variances[scored], fit);
    returns[t] = sample.returns[rows[t]];
    means[t] = usable ? returns[t] - residuals[scored] : 0;
    sd[t] = Math.sqrt(usable ? variances[scored] : fit.anchors.variance);
    z[t] = (returns[t] - means[t]) / sd[t];
  }
  return { returns, means, sd, z, start: endState };
}

/**
 * Forecasts each row after those of the scenarios, and then lets their state take it in. Valuing a scenario costs N², so
 * they are ranked by their linear gain, which costs N, and only the tail and a wide margin are valued.
 */
export function* forecastRows(
  assets: FilteredAsset[],
  copies: Copies,
  { order, places, rows, state }: Scenarios,
  levels: number[],
): Generator<RowForecast> {
  const valued = Math.min(rows.length, Math.ceil(2 * Math.max(...levels) * rows.length) + 20);
  const correlator = new Correlator(order.length);
  const z = new Float64Array(order.length);
  function gainUnder(scenario: Float64Array, t: number): number {
    correlator.correlate(scenario, z);
    return assets.reduce((sum, { exposure, gain, means, sd }, i) => {
      const { column, sign } = places[i];
      return exposure === 0 ? sum : sum + gain(means[t] + sd[t] * sign * z[column]);
    }, 0);
  }

  for (let t = rows.length; t < assets[0].z.length; t++) {
    const totals = byColumn(copies, (i) => assets[i].exposure * assets[i].sd[t]);
    const exposures = Float64Array.from(order, (column) => totals[column]);
    correlator.use(state);
    const loadings = correlator.loadings(exposures);
    const linear = new Float64Array(rows.length).map((_, s) => dot(loadings, rows[s]));
    const limit = linear.toSorted()[valued - 1];
    const gains = linear.map((value, s) => (value <= limit ? gainUnder(rows[s], t) : Infinity)).sort();
    yield {
      row: t,
      variance: state.quadratic(exposures),
      tails: levels.map((level) => empiricalRisk(gains, level)),
      gain: assets.reduce((sum, { gain, returns }) => sum + gain(returns[t]), 0),
    };
    state.observe(Float64Array.from(order, (column) => assets[copies.distinct[column]].z[t]));
  }
}
