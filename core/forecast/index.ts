import { InputError } from '../errors.ts';
import { filterFit } from '../estimation/filter.ts';
import { type Process, processOf } from '../process.ts';
import { quantileOfSorted } from '../statistics.ts';
import type { EstimatedFit, Sample } from '../types.ts';
import { type PathSettings, runPaths } from './paths.ts';
import { empiricalRisk, fittedRisk, returnAfter, type TailRisk } from './risk.ts';
import { type ForecastMethod, forecastVariance } from './variance.ts';

/** Where future shocks come from: the fitted distribution, or the fit's standardised residuals. */
export type ShockSource = 'fitted' | 'residuals';

export interface ForecastSettings {
  horizon: number;
  paths: number;
  seed: number;
  bands: ShockSource;
  /** Tail probabilities for value at risk. */
  levels: number[];
}

/** The central share `coverage` of the simulated variances, at each step. */
export interface Band {
  coverage: number;
  lower: number[];
  upper: number[];
}

/** Of the sum of the next `steps` returns. With `residuals` it is filtered historical simulation. */
export interface RiskForecast extends TailRisk {
  steps: number;
  level: number;
  shocks: ShockSource;
}

export interface Forecast {
  method: ForecastMethod;
  variance: number[];
  /** The mean of `variance` up to each step. */
  averageVariance: number[];
  /** The largest standard error of a simulated mean, as a share of that mean. */
  simulationError: number | null;
  bands: Band[];
  risk: RiskForecast[];
}

const COVERAGES = [0.5, 0.9];

/** What a fit expects of the returns after its sample. */
export function forecastFit(sample: Sample, fit: EstimatedFit, settings: ForecastSettings): Forecast {
  const { horizon, paths, seed, levels } = settings;
  const process = processOf(fit);
  const { endState, standardised } = filterFit(sample, fit);
  const { method, variance, simulationError } = forecastVariance(process, endState, { horizon, paths, seed });
  const overflow = variance.findIndex((h) => !Number.isFinite(h));
  if (overflow >= 0) {
    throw new InputError(
      `This fit's variance explodes at step ${overflow + 1}: forecast fewer steps, or use another model.`,
    );
  }

  const bands: Band[] = COVERAGES.map((coverage) => ({ coverage, lower: [], upper: [] }));
  const risk: RiskForecast[] = [];
  for (const shocks of ['fitted', 'residuals'] as const) {
    const residuals = shocks === 'residuals' ? standardised : undefined;
    const nextReturns = residuals?.map((z) => returnAfter(process, endState, z)).sort();
    const totals = simulateTotals(
      process,
      endState,
      { ...settings, residuals },
      shocks === settings.bands ? bands : [],
    );
    for (const level of levels) {
      const next = nextReturns ? empiricalRisk(nextReturns, level) : fittedRisk(process, endState, level);
      risk.push({ steps: 1, level, shocks, ...next });
      if (horizon > 1 && totals) risk.push({ steps: horizon, level, shocks, ...empiricalRisk(totals, level) });
    }
  }

  let total = 0;
  const averageVariance = Array.from(variance, (h, step) => {
    total += h;
    return total / (step + 1);
  });
  return {
    method,
    variance: Array.from(variance),
    averageVariance,
    simulationError,
    bands: bands.filter(({ upper }) => upper.every(Number.isFinite)),
    risk: risk.sort((a, b) => a.steps - b.steps || a.level - b.level),
  };
}

/** Fills in the bands, and gives the paths' sums of returns, lowest first, or null if any path overflowed. */
function simulateTotals(
  process: Process,
  state: Float64Array,
  settings: PathSettings,
  bands: Band[],
): Float64Array | null {
  const totals = runPaths(process, state, settings, (variances) => {
    if (bands.length > 0) variances.sort();
    for (const { coverage, lower, upper } of bands) {
      lower.push(quantileOfSorted(variances, (1 - coverage) / 2));
      upper.push(quantileOfSorted(variances, (1 + coverage) / 2));
    }
  });
  return totals.every(Number.isFinite) ? totals.sort() : null;
}
