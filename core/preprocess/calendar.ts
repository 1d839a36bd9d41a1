/** Dates are clock times as milliseconds since 1970, read as UTC. */

export const DAY = 86_400_000;
export const TRADING_DAYS = 252;

export function dayText(date: number): string {
  return new Date(date).toISOString().slice(0, 10);
}

/** 0 is Monday. */
export function weekdayOf(date: number): number {
  return (((Math.floor(date / DAY) | 0) % 7) + 10) % 7;
}

/** Counts weeks that run from Monday to Sunday. */
export function weekOf(date: number): number {
  return Math.floor((date / DAY + 3) / 7);
}

export function monthOf(date: number): number {
  const time = new Date(date);
  return time.getUTCFullYear() * 12 + time.getUTCMonth();
}

export function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1];
}

export function typicalGap(dates: Float64Array): number {
  // A gap that most rows share is the median, and finding it takes no sort.
  const middle = dates.length >> 1;
  const guess = Math.min(dates[middle] - dates[middle - 1], dates[middle + 1] - dates[middle]);
  let shared = 0;
  for (let row = 1; row < dates.length; row++) if (dates[row] - dates[row - 1] === guess) shared++;
  return 2 * shared >= dates.length && shared > 0
    ? guess
    : median(dates.subarray(1).map((date, row) => date - dates[row]));
}

/** Where each run of equal keys ends, as the index after its last row. */
export function runEnds(dates: Float64Array, keyOf: (date: number) => number): number[] {
  const keys = dates.map(keyOf);
  const ends: number[] = [];
  for (let row = 1; row <= keys.length; row++) if (keys[row] !== keys[row - 1]) ends.push(row);
  return ends;
}

export function runLengths(ends: number[]): Float64Array {
  return Float64Array.from(ends, (end, index) => end - (ends[index - 1] ?? 0));
}

/** One weekend day is not enough: some exchanges open on Saturdays, and others on Sundays. */
function tradesEveryDay(dates: Float64Array): boolean {
  const counts = new Array<number>(7).fill(0);
  for (let row = 0; row < dates.length; row++) counts[weekdayOf(dates[row])]++;
  return counts.every((count) => count > dates.length / 10);
}

const YEAR = 365.25 * DAY;
const CALENDAR_DAYS = 365;
/** Periods a year by convention: calendar days, trading days, weeks, fortnights, months and longer. */
const USUAL_FREQUENCIES = [TRADING_DAYS, CALENDAR_DAYS, 52, 26, 12, 6, 4, 3, 2, 1];
/** The dates confirm a convention if they come this close to it. */
const CLOSE_ENOUGH = 0.05;
/** A short sample may hold a whole year's holidays, so this many missing days tell nothing. */
const HOLIDAYS = 12;

const dayOf = (date: number): number => Math.floor(date / DAY);

/** The frequency that the usual gap between rows stands for, whatever is missing: 252 for daily or undated data. */
export function nominalFrequency(dates: Float64Array | null): number {
  if (!dates || dates.length < 2) return TRADING_DAYS;
  const days = typicalGap(dates) / DAY;
  if (days >= 27) return days > 500 ? 365.25 / days : Math.round(365.25 / days);
  if (days > 1.5) return Math.floor(365.25 / days);
  const daysAYear = tradesEveryDay(dates) ? CALENDAR_DAYS : TRADING_DAYS;
  return days > 0.75 ? daysAYear : daysAYear * median(runLengths(runEnds(dates, dayOf)));
}

/** The gaps between rows, counted and summed, but for holes in the data such as a suspension. */
function regularGaps(dates: Float64Array): { count: number; years: number } {
  const hole = Math.max(21 * DAY, (10 * (dates[dates.length - 1] - dates[0])) / (dates.length - 1));
  let count = 0;
  let span = 0;
  for (let row = 1; row < dates.length; row++) {
    const gap = dates[row] - dates[row - 1];
    if (gap > hole) continue;
    count++;
    span += gap;
  }
  return { count, years: span / YEAR };
}

/** How many rows a year holds: the convention where the dates bear it out, and otherwise their own count. */
export function periodsPerYear(dates: Float64Array | null): number {
  const nominal = nominalFrequency(dates);
  if (!dates || dates.length < 2) return nominal;
  if (nominal > CALENDAR_DAYS) {
    const ends = runEnds(dates, dayOf);
    const days = Float64Array.from(ends, (end) => DAY * dayOf(dates[end - 1]));
    return periodsPerYear(days) * median(runLengths(ends));
  }
  const { count, years } = regularGaps(dates);
  const observed = count / years;
  const missing = nominal * years - count;
  if (nominal >= TRADING_DAYS && missing > -2 && missing < HOLIDAYS) return nominal;
  const usual = USUAL_FREQUENCIES.find((each) => Math.abs(each / observed - 1) <= CLOSE_ENOUGH);
  return usual ?? (observed >= 10 ? Math.round(observed) : Number(observed.toPrecision(2)));
}

/** Enough of a sample's dates to go on from its last. Holidays to come are not known. */
export interface Calendar {
  last: number;
  /** Between rows: whole months, or else milliseconds. */
  months: number;
  gap: number;
  /** Those that have rows. */
  weekdays: number[];
  /** Of intraday rows, the first and last time of day. */
  session?: [opens: number, closes: number];
}

/** A weekday with a smaller share of the recent rows, such as a rare Saturday session, is not expected. */
const RARE_WEEKDAY = 0.04;

export function calendarOf(dates: Float64Array): Calendar {
  const gap = typicalGap(dates);
  // Exchanges change their weeks, so only the last year counts.
  const recent = dates.filter((date) => date > dates[dates.length - 1] - YEAR);
  const share = (day: number): number => recent.filter((date) => weekdayOf(date) === day).length / recent.length;
  const times = recent.map((date) => date - DAY * dayOf(date)).sort();
  return {
    last: dates[dates.length - 1],
    months: gap >= 27 * DAY ? Math.round((12 * gap) / YEAR) : 0,
    gap,
    weekdays: [0, 1, 2, 3, 4, 5, 6].filter((day) => share(day) > RARE_WEEKDAY),
    ...(gap < 0.75 * DAY && { session: [times[0], times[times.length - 1]] }),
  };
}

export function nextDate({ months, gap, weekdays, session }: Calendar, date: number): number {
  if (months > 0) {
    const time = new Date(date);
    const inMonth = (ahead: number, day: number): number =>
      Date.UTC(time.getUTCFullYear(), time.getUTCMonth() + ahead, day);
    return Math.min(inMonth(months, time.getUTCDate()), inMonth(months + 1, 0));
  }
  if (gap > 1.5 * DAY) return date + gap;
  const midnight = DAY * dayOf(date);
  if (session && date + gap <= midnight + session[1]) return date + gap;
  let next = (session ? midnight + session[0] : date) + DAY;
  while (!weekdays.includes(weekdayOf(next))) next += DAY;
  return next;
}
