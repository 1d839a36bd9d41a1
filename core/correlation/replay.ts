import { type Asset, valuationsOf } from './assets.ts';

export interface DatedAsset extends Pick<Asset, 'name' | 'weight' | 'scale'> {
  returns: Float64Array;
  dates: Float64Array;
}

/** Equal for the dates of one day, week or month. */
export type PeriodOf = (date: number) => number;

/** Visits each period in which the asset has returns, with what they compound to. */
function eachPeriod(
  { returns, dates }: DatedAsset,
  accumulate: (total: number, y: number) => number,
  periodOf: PeriodOf,
  visit: (period: number, total: number, lastDate: number) => void,
): void {
  const periods = dates.map(periodOf);
  let total = 0;
  for (let t = 0; t < returns.length; t++) {
    total = accumulate(total, returns[t]);
    if (periods[t + 1] === periods[t]) continue;
    visit(periods[t], total, dates[t]);
    total = 0;
  }
}

/** What each position would gain if the period of `date` came again. Null for a series without a return in it. */
export function replay(assets: DatedAsset[], periodOf: PeriodOf, date: number): (number | null)[] {
  const wanted = periodOf(date);
  return valuationsOf(assets).map(({ accumulate, gain }, i) => {
    let found: number | null = null;
    eachPeriod(assets[i], accumulate, periodOf, (period, total) => {
      if (period === wanted) found = gain(total);
    });
    return found;
  });
}

/** The periods in which these holdings would have lost most, from the first in which all had returns. */
export function worstPeriods(
  assets: DatedAsset[],
  periodOf: PeriodOf,
  count: number,
): { date: number; gain: number }[] {
  const first = Math.max(...assets.map(({ dates, weight }) => (weight === 0 ? -Infinity : periodOf(dates[0]))));
  const periods = new Map<number, { date: number; gain: number }>();
  for (const [i, { accumulate, gain }] of valuationsOf(assets).entries()) {
    eachPeriod(assets[i], accumulate, periodOf, (period, total, date) => {
      const sum = periods.get(period) ?? { date, gain: 0 };
      sum.gain += gain(total);
      sum.date = Math.max(sum.date, date);
      if (period >= first) periods.set(period, sum);
    });
  }
  return [...periods.values()].sort((one, other) => one.gain - other.gain).slice(0, count);
}
