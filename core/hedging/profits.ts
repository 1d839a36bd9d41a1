import { moments, quantileOfSorted } from '../numeric/statistics.ts';
import type { Trade } from './delta-hedge.ts';

/** In percent of the initial price. */
export interface ProfitSummary {
  mean: number;
  sd: number;
  /** The simulation's standard errors of those two. */
  meanError: number;
  sdError: number;
  /** By probability. */
  quantiles: Record<string, number>;
  /** The median price of the call when it is written. */
  premium: number;
}

export const PROFIT_QUANTILES = [0.01, 0.05, 0.5, 0.95, 0.99];

export function summariseProfits(trades: Trade[]): ProfitSummary {
  const profits = Float64Array.from(trades, ({ profit }) => profit);
  const n = profits.length;
  const { mean, variance, kurtosis } = moments(profits);
  const sd = Math.sqrt((variance * n) / (n - 1));
  const sorted = profits.toSorted();
  return {
    mean,
    sd,
    meanError: sd / Math.sqrt(n),
    // A call too far from the money never pays, so its profits have no spread and no kurtosis.
    sdError: kurtosis > 1 ? sd * Math.sqrt((kurtosis - 1) / (4 * n)) : 0,
    quantiles: Object.fromEntries(PROFIT_QUANTILES.map((p) => [p, quantileOfSorted(sorted, p)])),
    premium: quantileOfSorted(Float64Array.from(trades, ({ premium }) => premium).sort(), 0.5),
  };
}
