import { MIN_RETURNS } from '../../core/estimation/standardised.ts';
import { DAY } from '../../core/preprocess/calendar.ts';
import { formatCount } from '../../present/format.ts';
import { indexesOf, median, negativeShare, usualStep } from '../statistics.ts';
import type { SeriesData } from '../types.ts';
import { firstFew } from '../wording.ts';
import type { Rows } from './rows.ts';

const STALE_RUN = 6;

function noteGaps({ dates }: SeriesData, rows: Rows): void {
  if (!dates) return;
  // Long enough to pass over any market's holidays.
  const longest = Math.max(11 * DAY, 1.9 * usualStep(dates));
  const ends: number[] = [];
  for (let at = 1; at < dates.length; at++) if (dates[at] - dates[at - 1] > longest) ends.push(at);
  if (ends.length === 0) return;
  const listed = firstFew(
    ends,
    (at) => `${Math.round((dates[at] - dates[at - 1]) / DAY)} days before ${rows.place(at)}`,
    3,
  );
  rows.note('gaps', `The dates have ${formatCount(ends.length, 'gap')}: ${listed}. Nothing was filled in.`);
}

function noteStaleRuns({ values, kind }: SeriesData, rows: Rows): void {
  const runs: { from: number; length: number }[] = [];
  for (let from = 0, at = 1; at <= values.length; at++) {
    if (at < values.length && values[at] === values[from]) continue;
    if (at - from >= STALE_RUN && (kind === 'price' || values[from] === 0)) runs.push({ from, length: at - from });
    from = at;
  }
  if (runs.length === 0) return;
  const stale = runs.reduce((sum, { length }) => sum + length, 0);
  const longest = runs.toSorted((a, b) => b.length - a.length);
  const listed = firstFew(longest, ({ from, length }) => `${length} rows from ${rows.place(from)}`, 2);
  const cause = stale > values.length / 4 ? 'It may be pegged or seldom traded' : 'The quotes may be stale';
  rows.note(
    'stale-runs',
    `The price stands still in ${formatCount(runs.length, 'run')}: ${listed}. ${cause}. The rows were kept.`,
  );
}

function noteNegativePrices({ values }: SeriesData, rows: Rows): void {
  if (negativeShare(values) === 0) return;
  const at = indexesOf(values.length, (index) => values[index] < 0);
  const listed = firstFew(at, (index) => `${values[index]} on ${rows.place(index)}`, 3);
  rows.note(
    'negative-prices',
    `${formatCount(at.length, 'negative price')}: ${listed}. Such a price has no log return, so it is kept as read but left out of the returns.`,
  );
}

function noteBasisPoints({ column }: SeriesData, rows: Rows): void {
  if (!/\b(?:bps?|basis points)\b/i.test(column ?? '')) return;
  rows.note('basis-points', 'The heading says basis points, but the values were read as percent. Divide them by 100.');
}

/** Returns written as 1.01 for 1% would pass for a price that never leaves 1. */
function noteGrossReturns({ values }: SeriesData, rows: Rows): void {
  if (values.length < MIN_RETURNS || Math.abs(median(values) - 1) > 0.02) return;
  if (usualStep(values) <= median(values.map((value) => Math.abs(value - 1)))) return;
  rows.note(
    'gross-returns',
    'The values scatter round 1, as gross returns do, but were read as prices. If they are returns, subtract 1.',
  );
}

/** Notes what an analyst should see before fitting. It changes nothing. */
export function noteOddities(series: SeriesData, rows: Rows): void {
  const { values, kind } = series;
  const returns = Math.max(values.length - Number(kind === 'price'), 0);
  if (returns < MIN_RETURNS) {
    rows.note('too-short', `It gives ${formatCount(returns, 'return')}, and a model needs at least ${MIN_RETURNS}.`);
  }
  noteGaps(series, rows);
  if (values.length > 1 && values.every((value) => value === values[0])) {
    rows.note('constant', `Every value is ${values[0]}, as for a pegged rate, so there is no volatility to model.`);
    return;
  }
  // A riskless rate stands still by nature.
  if (kind === 'price' || values.some((value) => value < 0)) noteStaleRuns(series, rows);
  if (kind === 'return') noteBasisPoints(series, rows);
  else {
    noteNegativePrices(series, rows);
    noteGrossReturns(series, rows);
  }
}
