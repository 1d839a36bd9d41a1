import type { RangeMeasure } from './terms.ts';

export interface PriceBars {
  open?: Float64Array;
  high: Float64Array;
  low: Float64Array;
  close?: Float64Array;
}

/**
 * Each bar's variance in percent squared, after Parkinson (1980) or Garman and Klass (1980). NaN where a price that it
 * needs is missing or not positive. Only ratios within one bar count, so the prices need no adjusting for splits.
 */
export function rangeVariances(measure: RangeMeasure, { open, high, low, close }: PriceBars): Float64Array {
  return high.map((_, row) => {
    const [first, last] = [open?.[row] ?? Number.NaN, close?.[row] ?? Number.NaN];
    if (!(high[row] > 0 && low[row] > 0)) return Number.NaN;
    // Vendors do print closes outside the day's high and low.
    let [top, bottom] = [Math.max(high[row], low[row]), Math.min(high[row], low[row])];
    if (first > 0) [top, bottom] = [Math.max(top, first), Math.min(bottom, first)];
    if (last > 0) [top, bottom] = [Math.max(top, last), Math.min(bottom, last)];
    const squaredRange = (100 * Math.log(top / bottom)) ** 2;
    if (measure === 'parkinson') return squaredRange / (4 * Math.LN2);
    if (!(first > 0 && last > 0)) return Number.NaN;
    return squaredRange / 2 - (2 * Math.LN2 - 1) * (100 * Math.log(last / first)) ** 2;
  });
}
