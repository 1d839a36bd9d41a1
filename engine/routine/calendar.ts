import { DAY, dayText, nominalFrequency, TRADING_DAYS, typicalGap, weekdayOf } from '../../core/preprocess/calendar.ts';
import type { Outline } from '../series/stored.ts';

const RECENT_ROWS = 260;
/** In trading days. Any market may have a holiday that the others lack, and none closes for longer than this. */
const CLOSURE = { least: 1, most: 7 };

/** The day by which a series should have had another row, judged by its own recent calendar. */
export function lateFrom(allDates: Float64Array | null): string | null {
  if (!allDates) return null;
  let dates = allDates.subarray(-RECENT_ROWS);
  const last = Math.floor(dates[dates.length - 1] / DAY);
  // A row may be dated by the start of its period, and then the next is due only after two.
  if (nominalFrequency(dates) < TRADING_DAYS) return dayText(last * DAY + 2 * typicalGap(dates) + 4 * DAY);
  if (typicalGap(dates) < DAY) dates = allDates;

  const days = new Set<number>();
  const rowsOn = new Array<number>(7).fill(0);
  for (const date of dates) {
    days.add(Math.floor(date / DAY));
    rowsOn[weekdayOf(date)]++;
  }
  const isOpen = (day: number): boolean => rowsOn[weekdayOf(day * DAY)] > dates.length / 20;
  let [closed, longest] = [0, CLOSURE.least];
  for (let day = Math.floor(dates[0] / DAY); day < last; day++) {
    closed = days.has(day) ? 0 : closed + Number(isOpen(day));
    if (closed <= CLOSURE.most) longest = Math.max(longest, closed);
  }
  let day = last;
  for (let missed = 0; missed <= longest; missed += Number(isOpen(day))) day++;
  return dayText(day * DAY);
}

/** The last date in a portfolio. Daily series decide it, since a month's row may be dated by an end still to come. */
export function latestDay(outlines: Pick<Outline, 'first' | 'last' | 'count'>[]): string | undefined {
  const dated = outlines.flatMap(({ first, last, count }) =>
    first && last ? { last, isDaily: Date.parse(last) - Date.parse(first) < 3 * DAY * count } : [],
  );
  const daily = dated.filter(({ isDaily }) => isDaily);
  const lasts = (daily.length > 0 ? daily : dated).map(({ last }) => last).sort();
  // A few series from a later era do not make all the rest late.
  const usual = Date.parse(lasts[Math.floor(lasts.length / 2)]);
  return lasts.findLast((last) => Date.parse(last) - usual <= 365 * DAY);
}
