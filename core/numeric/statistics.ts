import quickselect from 'quickselect';
import type { Moments } from '../types.ts';

/** Sample statistics, all with divisor n. */

export function mean(values: Float64Array): number {
  let sum = 0;
  for (let t = 0, n = values.length; t < n; t++) sum += values[t];
  return sum / values.length;
}

export function moments(values: Float64Array): Moments {
  const centre = mean(values);
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let t = 0, n = values.length; t < n; t++) {
    const deviation = values[t] - centre;
    const square = deviation * deviation;
    second += square;
    third += square * deviation;
    fourth += square * square;
  }
  const n = values.length;
  const spread = second / n;
  return { mean: centre, variance: spread, skewness: third / n / spread ** 1.5, kurtosis: fourth / n / spread ** 2 };
}

export function variance(values: Float64Array): number {
  return moments(values).variance;
}

export function autocorrelation(values: Float64Array, lag: number): number {
  const centre = mean(values);
  let products = 0;
  let squares = 0;
  for (let t = 0, n = values.length; t < n; t++) {
    const deviation = values[t] - centre;
    squares += deviation * deviation;
    if (t >= lag) products += deviation * (values[t - lag] - centre);
  }
  return products / squares;
}

/** Interpolates linearly between order statistics. */
export function quantileOfSorted(sorted: Float64Array, p: number): number {
  const position = p * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** Reorders the values, and is several times as fast as sorting them. */
export function selectMedian(values: Float64Array): number {
  const upper = values.length >> 1;
  // Its types ask for an array, of which it uses only the indexes and the length.
  const items = values as unknown as number[];
  quickselect(items, upper);
  if (values.length % 2 === 0) quickselect(items, upper - 1, 0, upper - 1);
  return quantileOfSorted(values, 0.5);
}
