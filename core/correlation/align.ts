import { InputError } from '../errors.ts';
import { DAY, dayText, monthOf, nominalFrequency, TRADING_DAYS, typicalGap, weekOf } from '../preprocess/calendar.ts';

export const LEAST_SHARED_ROWS = 100;
/** Time grows with the square of the series, and memory too. */
export const MOST_SERIES = 1000;

export interface Timeline {
  name: string;
  /** Of its returns. */
  dates: Float64Array | null;
  length: number;
  /** Leading returns that its model only conditions on. */
  condition: number;
}

export interface Alignment {
  /** For each series, its own rows that all the others share. */
  rows: Int32Array[];
  dates: Float64Array | null;
  /** Dates that some series has, and not all. */
  lost: number;
  /** How many of those each series lacks, the most first. Series that lack none are left out. */
  lacking: { name: string; dates: number }[];
  /** Series that end before others do, with their last dates. */
  endingEarly: { name: string; last: number }[];
}

interface Frequency {
  name: string;
  /** Equal for the same period, whichever of its days or hours a vendor stamps on it. */
  keyOf(date: number): number;
}

function frequencyOf(dates: Float64Array): Frequency {
  const gap = typicalGap(dates);
  if (gap < 0.75 * DAY)
    return { name: `every ${Number((gap / 60_000).toPrecision(3))} minutes`, keyOf: (date) => date };
  const perYear = Math.min(nominalFrequency(dates), TRADING_DAYS);
  const days = (date: number): number => Math.floor(date / DAY);
  const known: Record<number, Frequency> = {
    [TRADING_DAYS]: { name: 'daily', keyOf: days },
    52: { name: 'weekly', keyOf: weekOf },
    12: { name: 'monthly', keyOf: monthOf },
    4: { name: 'quarterly', keyOf: (date) => Math.floor(monthOf(date) / 3) },
  };
  return known[perYear] ?? { name: `every ${Math.round(gap / DAY)} days`, keyOf: days };
}

const grouped = (count: number): string => count.toLocaleString('en-US');

export function checkSeriesCount(count: number): void {
  if (count < 2)
    throw new InputError(`Risk across securities needs at least 2 series, and there is ${count || 'none'}.`);
  if (count > MOST_SERIES) {
    throw new InputError(`Risk takes at most ${grouped(MOST_SERIES)} series, and there are ${grouped(count)}.`);
  }
}

function byPosition(series: Timeline[]): Alignment {
  const [first] = series;
  const other = series.find(({ length }) => length !== first.length);
  if (other) {
    throw new InputError(
      `Undated series must be of equal length to be matched row by row, but ${first.name} has ${grouped(first.length)} returns and ${other.name} has ${grouped(other.length)}.`,
    );
  }
  const start = Math.max(...series.map(({ condition }) => condition));
  const rows = new Int32Array(first.length - start).map((_, t) => start + t);
  if (rows.length < LEAST_SHARED_ROWS) {
    throw new InputError(`The series share only ${rows.length} returns, and correlations need ${LEAST_SHARED_ROWS}.`);
  }
  return { rows: series.map(() => rows), dates: null, lost: 0, lacking: [], endingEarly: [] };
}

type Dated = Timeline & { dates: Float64Array };

function tooLittleOverlap(series: Dated[], shared: number, lacking: Alignment['lacking']): InputError {
  const lastOf = ({ dates }: Dated): number => dates[dates.length - 1];
  const latest = series.reduce((one, other) => (other.dates[0] > one.dates[0] ? other : one));
  const earliest = series.reduce((one, other) => (lastOf(other) < lastOf(one) ? other : one));
  const within = latest.dates.filter((date) => date <= lastOf(earliest)).length;
  const cause =
    within < LEAST_SHARED_ROWS || lacking.length === 0
      ? `${latest.name} starts on ${dayText(latest.dates[0])}, and ${latest === earliest ? '' : `${earliest.name} `}ends on ${dayText(lastOf(earliest))}`
      : `${lacking[0].name} lacks ${grouped(lacking[0].dates)} of the others' dates`;
  return new InputError(
    `Too little overlap: the series share ${shared} ${shared === 1 ? 'date' : 'dates'}, and correlations need ${LEAST_SHARED_ROWS}. ${cause}.`,
  );
}

function byDate(series: Dated[]): Alignment {
  const frequencies = series.map(({ dates }) => frequencyOf(dates));
  const odd = frequencies.findIndex(({ name }) => name !== frequencies[0].name);
  if (odd > 0) {
    throw new InputError(
      `The series differ in frequency: ${series[0].name} is ${frequencies[0].name}, and ${series[odd].name} is ${frequencies[odd].name}. Resample them to one frequency.`,
    );
  }
  const { keyOf } = frequencies[0];
  const keys = series.map(({ dates }) => dates.map(keyOf));
  const counts = new Map<number, number>();
  // Of two rows in one period, the later stands for it.
  const ownRows = series.map(({ length, condition }, i) =>
    new Int32Array(length).map((_, t) => t).filter((t) => t >= condition && keys[i][t] !== keys[i][t + 1]),
  );
  for (const [i, own] of ownRows.entries())
    for (const t of own) counts.set(keys[i][t], (counts.get(keys[i][t]) ?? 0) + 1);
  const rows = ownRows.map((own, i) => own.filter((t) => counts.get(keys[i][t]) === series.length));
  const lacking = series
    .map(({ name }, i) => ({ name, dates: counts.size - ownRows[i].length }))
    .filter(({ dates }) => dates > 0)
    .sort((one, other) => other.dates - one.dates);
  if (rows[0].length < LEAST_SHARED_ROWS) throw tooLittleOverlap(series, rows[0].length, lacking);
  const end = Math.max(...keys.map((own) => own[own.length - 1]));
  return {
    rows,
    dates: Float64Array.from(rows[0], (t) => series[0].dates[t]),
    lost: counts.size - rows[0].length,
    lacking,
    endingEarly: series.flatMap(({ name, dates, length }, i) =>
      keys[i][length - 1] < end ? { name, last: dates[length - 1] } : [],
    ),
  };
}

/** Finds the periods that all the series share, or says why there are too few. */
export function align(series: Timeline[]): Alignment {
  checkSeriesCount(series.length);
  const dated = series.filter((one): one is Dated => one.dates !== null);
  if (dated.length === series.length) return byDate(dated);
  const undated = series.find(({ dates }) => !dates);
  if (dated.length === 0) return byPosition(series);
  throw new InputError(`${dated[0].name} has dates and ${undated?.name} has none, so their returns cannot be matched.`);
}
