import { moments } from '../numeric/statistics.ts';
import type { Moments } from '../types.ts';

export interface MomentEstimates {
  n: number;
  moments: Moments;
  /** Standard errors, were the values independent and normal. */
  errors: Moments;
}

export type Period = 'year' | 'decade';

export interface PeriodMoments extends MomentEstimates {
  /** Such as 1987, or 1980 for its decade. */
  firstYear: number;
}

/** Fewer values than this say nothing of skewness or kurtosis. */
const LEAST_PER_PERIOD = 12;
const MOST_YEARS = 25;

/** Of n independent normal values, whatever their variance. */
export function normalityErrors(n: number): Pick<Moments, 'skewness' | 'kurtosis'> {
  return { skewness: Math.sqrt(6 / n), kurtosis: Math.sqrt(24 / n) };
}

export function momentsWithErrors(x: Float64Array): MomentEstimates {
  const n = x.length;
  const found = moments(x);
  const errors = {
    mean: Math.sqrt(found.variance / n),
    variance: found.variance * Math.sqrt(2 / n),
    ...normalityErrors(n),
  };
  return { n, moments: found, errors };
}

function yearOf(date: number): number {
  return new Date(date).getUTCFullYear();
}

/** Years, unless they would be too many to read or too short to measure. */
export function suitablePeriod(dates: Float64Array): Period {
  const years = yearOf(dates[dates.length - 1]) - yearOf(dates[0]) + 1;
  return years > MOST_YEARS || dates.length / years < 3 * LEAST_PER_PERIOD ? 'decade' : 'year';
}

/**
 * Within each calendar year or decade that holds enough values, and values that vary. `dates` is row for row with x.
 */
export function momentsByPeriod(x: Float64Array, dates: Float64Array, period: Period): PeriodMoments[] {
  const span = period === 'decade' ? 10 : 1;
  const periods: PeriodMoments[] = [];
  for (let start = 0, end = 0; start < x.length; start = end) {
    const firstYear = Math.floor(yearOf(dates[start]) / span) * span;
    const limit = new Date(0).setUTCFullYear(firstYear + span);
    while (end < x.length && dates[end] < limit) end++;
    const values = x.subarray(start, end);
    if (values.length >= LEAST_PER_PERIOD && values.some((value) => value !== values[0])) {
      periods.push({ firstYear, ...momentsWithErrors(values) });
    }
  }
  return periods;
}
