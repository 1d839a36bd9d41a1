import { carryFit } from '../../core/estimation/carry.ts';
import { holdingOf, type ReturnScale } from '../../core/forecast/position.ts';
import { fittedRisk, type TailRisk } from '../../core/forecast/risk.ts';
import { bareSample } from '../../core/preprocess/sample.ts';
import { processOf } from '../../core/process/process.ts';
import type { EstimatedFit } from '../../core/types.ts';
import type { NewForecast } from '../../db/forecasts.ts';
import { annualised } from '../../present/units.ts';
import type { PreparedSample } from '../series/types.ts';

export const LEVEL = 0.01;

type Timed = { dates: Float64Array | null };

/** A row's time, or the row itself where there are no dates. */
export const originOf = ({ dates }: Timed, row: number): number => (dates ? dates[row] : row);

/** The number of rows, of `count`, that lie at an origin or before it. */
export function rowsUpTo({ dates }: Timed, count: number, origin: number): number {
  return dates ? dates.findLastIndex((date) => date <= origin) + 1 : Math.min(origin + 1, count);
}

export interface Forecaster {
  /** Of the return after that row, from no later one. */
  after(row: number): NewForecast;
  /** In percent of a long position. Null where the returns are no share of a value. */
  positionLossAfter(row: number, scale: ReturnScale): TailRisk | null;
}

/** Forecasts one step ahead at a fit's estimates, from any row of a sample. */
export function forecasterOf(sample: PreparedSample, fit: EstimatedFit): Forecaster {
  const process = processOf(fit);
  // Every row asks for the same few quantiles, each of which takes a search.
  const { quantile } = process.distribution;
  const quantiles = new Map<number, number>();
  process.distribution = {
    ...process.distribution,
    quantile(level) {
      const value = quantiles.get(level) ?? quantile(level);
      quantiles.set(level, value);
      return value;
    },
  };
  const stateAfter = (row: number): Float64Array =>
    carryFit(
      bareSample(sample, (column) => column.subarray(0, row + 1)),
      fit,
    ).endState;
  return {
    after(row) {
      const state = stateAfter(row);
      const volatility = annualised(process.variance(state), sample);
      return { origin: originOf(sample, row), volatility, ...fittedRisk(process, state, LEVEL) };
    },
    positionLossAfter(row, scale) {
      const { side, accumulate, inPercent } = holdingOf('long', scale);
      return (
        inPercent && fittedRisk(process, stateAfter(row), LEVEL, { side, value: (y) => inPercent(accumulate(0, y)) })
      );
    },
  };
}

export const isUsable = ({ volatility, valueAtRisk, expectedShortfall }: NewForecast): boolean =>
  Number.isFinite(volatility + valueAtRisk + expectedShortfall);
