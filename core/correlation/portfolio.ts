import { isUsable } from '../backtest/rolling.ts';
import { InputError } from '../errors.ts';
import { empiricalRisk, type TailRisk } from '../forecast/risk.ts';
import { processOf } from '../process/process.ts';
import { type Asset, commonWhole, valuationsOf } from './assets.ts';
import { byColumn, type Copies, findCopies } from './copies.ts';
import { fitCorrelations } from './estimate.ts';
import { filterShared, forecastRows, type RowForecast } from './one-step.ts';
import { horizonGains, nextGains } from './paths.ts';
import { CorrelationState, readRow } from './recursion.ts';
import { type CorrelationProcess, scenariosOf } from './scenarios.ts';
import { narrowed, shrunk, targetsOf } from './targets.ts';
import type { CorrelationChoice, CorrelationEstimate } from './types.ts';

export interface PortfolioSettings {
  /** A model to estimate, or an estimate on the leading rows, which is carried forward over the rest. */
  correlation: CorrelationChoice | CorrelationEstimate;
  horizon: number;
  /** Tail probabilities. */
  levels: number[];
  paths: number;
  seed: number;
}

export interface PortfolioTail extends TailRisk {
  steps: number;
  level: number;
}

/** Variances and losses are in the series' common unit, times the weights. */
export interface PortfolioRisk {
  estimate: CorrelationEstimate;
  /** What gives any pair's correlation through time. */
  process: CorrelationProcess;
  /** R for the coming period. */
  nextCorrelation: number[][];
  /** Each asset's conditional standard deviation for the coming period: the diagonal of D. */
  nextSd: number[];
  /** w′Hw, with H = D R D. */
  nextVariance: number;
  /** Each asset's share of it. All 0 where the holdings cancel. */
  contributions: number[];
  /** w′Hw for each shared row, at today's weights. */
  variances: Float64Array;
  /** Over one period, and then over the horizon if that is longer. */
  risk: PortfolioTail[];
  /** The rows since the estimate, each with the forecast that was known before it. */
  carried: RowForecast[];
}

/** A variance this small beside the holdings' own is rounding. */
const CANCELLED = 1e-12;

function correlationMatrix(state: CorrelationState, { places }: Copies): number[][] {
  return places.map((one) =>
    places.map((other) => one.sign * other.sign * state.correlation(one.column, other.column)),
  );
}

/** Joins the assets' own models by a model of their correlations, and gives the risk of holding them. */
export function portfolioRisk(
  assets: Asset[],
  { correlation, horizon, levels, paths, seed }: PortfolioSettings,
  onProgress?: (share: number) => void,
): PortfolioRisk {
  if (assets.every(({ weight }) => weight === 0)) throw new InputError('Every weight is zero, so nothing is held.');
  const valuations = valuationsOf(assets);
  const filtered = assets.map((asset, i) => {
    const own = filterShared(asset);
    const process = processOf(asset.fit);
    const nextVariance = process.variance(own.start);
    if (!isUsable(nextVariance, asset.fit)) {
      throw new InputError(`The variance of ${asset.name} overflows or vanishes under its model. Use another model.`);
    }
    return { ...own, ...valuations[i], name: asset.name, process, nextSd: Math.sqrt(nextVariance) };
  });

  const estimatedOn = typeof correlation === 'string' ? assets[0].rows.length : correlation.n;
  const leading = (column: Float64Array): Float64Array => column.subarray(0, estimatedOn);
  const copies = findCopies(
    filtered.map(({ returns }) => leading(returns)),
    filtered.map(({ z }) => leading(z)),
  );
  const panel = copies.distinct.map((i) => filtered[i].z);
  const { estimate, targets } =
    typeof correlation === 'string'
      ? fitCorrelations(panel, { model: correlation, onProgress: (share) => onProgress?.(0.6 * share) })
      : { estimate: correlation, targets: shrunk(targetsOf(panel.map(leading)), correlation.shrinkage) };
  const { params } = estimate.chosen;
  const process = { panel, copies, targets, params, method: estimate.method };

  const state = new CorrelationState(targets, params);
  const row = new Float64Array(panel.length);
  const variances = panel[0].map((_, t) => {
    const variance = state.quadratic(byColumn(copies, (i) => valuations[i].exposure * filtered[i].sd[t]));
    state.observe(readRow(panel, t, row));
    return variance;
  });
  onProgress?.(0.7);

  const nextCorrelation = correlationMatrix(state, copies);
  const risks = filtered.map(({ nextSd }, i) => valuations[i].exposure * nextSd);
  const parts = risks.map((risk, i) => risk * nextCorrelation[i].reduce((sum, rho, j) => sum + rho * risks[j], 0));
  const total = parts.reduce((sum, part) => sum + part, 0);
  const nextVariance = total > CANCELLED * Math.hypot(...risks) ** 2 ? total : 0;

  // Scenarios come from the rows of the estimate alone, so that a VaR is the same when it is looked back on.
  const scenarios = scenariosOf(
    { ...process, panel: panel.map(leading) },
    filtered.map(({ exposure, sd, nextSd }) => exposure * (sd[estimatedOn] ?? nextSd)),
  );
  const carried = [...forecastRows(filtered, copies, scenarios, levels)];
  const held = filtered.map((own, i) => ({ ...own, ...scenarios.places[i] })).filter(({ exposure }) => exposure !== 0);
  onProgress?.(0.8);
  const tails = (steps: number, gains: Float64Array): PortfolioTail[] => {
    gains.sort();
    return levels.map((level) => ({ steps, level, ...empiricalRisk(gains, level) }));
  };
  const risk = tails(1, nextGains(held, scenarios));
  if (horizon > 1) {
    const moving = estimate.method === 'full' && (params.a > 0 || params.g > 0);
    const settings = { horizon, paths, seed, moving };
    risk.push(
      ...tails(
        horizon,
        horizonGains(held, scenarios, settings, (share) => onProgress?.(0.85 + 0.15 * share)),
      ),
    );
  }
  const whole = commonWhole(assets);
  return {
    estimate,
    process,
    nextCorrelation,
    nextSd: filtered.map(({ nextSd }, i) => (nextSd * whole) / assets[i].scale.whole),
    nextVariance,
    contributions: parts.map((part) => (nextVariance > 0 ? part / nextVariance : 0)),
    variances,
    risk,
    carried,
  };
}

/** Each asset's minimum-variance hedge ratio against asset j: H(i,j) / H(j,j), which is also its beta to j. */
export function hedgeRatios(
  { nextCorrelation, nextSd }: Pick<PortfolioRisk, 'nextCorrelation' | 'nextSd'>,
  j: number,
): number[] {
  return nextSd.map((sd, i) => (nextCorrelation[i][j] * sd) / nextSd[j]);
}

/** The correlation of two assets for each shared row, and then for the coming period. */
export function correlationPath(
  { panel, copies, targets, params }: CorrelationProcess,
  i: number,
  j: number,
): Float64Array {
  const [one, other] = [copies.places[i], copies.places[j]];
  const state = new CorrelationState(narrowed(targets, [one.column, other.column]), params);
  const columns = [panel[one.column], panel[other.column]];
  const row = new Float64Array(2);
  return new Float64Array(panel[0].length + 1).map((_, t) => {
    if (t > 0) state.observe(readRow(columns, t - 1, row));
    return one.sign * other.sign * state.correlation(0, 1);
  });
}
