import { MIN_RETURNS } from '../../../core/estimation/standardised.ts';
import { formatCount } from '../../../present/format.ts';
import type { SeriesData } from '../../types.ts';
import { DAY } from '../cells/date-text.ts';
import { indexesOf, median, steps } from '../statistics.ts';
import { firstFew } from '../wording.ts';
import type { Rows } from './rows.ts';

const STALE_RUN = 6;
const SPLIT_RATIOS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100];

function noteGaps({ dates }: SeriesData, rows: Rows): void {
  if (!dates) return;
  const gaps = steps(dates);
  // Long enough to pass over any market's holidays.
  const longest = Math.max(11 * DAY, 1.9 * median(gaps));
  const at = indexesOf(gaps.length, (index) => gaps[index] > longest);
  if (at.length === 0) return;
  const listed = firstFew(at, (index) => `${Math.round(gaps[index] / DAY)} days before ${rows.place(index + 1)}`, 3);
  rows.note('gaps', `The dates have ${formatCount(at.length, 'gap')}: ${listed}. Nothing was filled in.`);
}

function noteStaleRuns({ values, kind }: SeriesData, rows: Rows): void {
  const runs: { from: number; length: number }[] = [];
  for (let from = 0, at = 1; at <= values.length; at++) {
    if (values[at] === values[from]) continue;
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
  const at = indexesOf(values.length, (index) => values[index] < 0);
  if (at.length === 0) return;
  const listed = firstFew(at, (index) => `${values[index]} on ${rows.place(index)}`, 3);
  rows.note(
    'negative-prices',
    `${formatCount(at.length, 'negative price')}: ${listed}. Such a price has no log return, so it is kept as read but left out of the returns.`,
  );
}

function splitNear(move: number, usual: number): number | undefined {
  const size = Math.abs(move);
  const tolerance = Math.min(0.12, 0.02 + 4 * usual);
  return SPLIT_RATIOS.find((ratio) => Math.abs(size - Math.log(ratio)) < (ratio < 2 ? tolerance / 2 : tolerance));
}

function noteJumps({ values, splits }: SeriesData, rows: Rows): void {
  const moves = steps(values.map(Math.log));
  if (splits) for (let at = 0; at < moves.length; at++) moves[at] += Math.log(splits[at + 1]);
  const usual = median(moves.map(Math.abs));
  const jumps = indexesOf(moves.length, (at) => Math.abs(moves[at]) > Math.max(0.35, 12 * usual));
  const undone = (at: number): boolean => Math.abs(moves[at] + moves[at + 1]) < 0.2 * Math.abs(moves[at]);
  const spikes = jumps.filter(undone);
  const lasting = jumps.filter((at) => !undone(at) && !undone(at - 1));
  // A fall of a third among other wild days is a crash.
  const calm = (at: number): boolean =>
    moves.subarray(Math.max(at - 5, 0), at + 6).filter((move) => Math.abs(move) > 0.2 * Math.abs(moves[at])).length ===
    1;
  const likeSplits = lasting.filter((at) => (splitNear(moves[at], usual) ?? 0) >= (calm(at) ? 1.5 : 2));
  const unexplained = lasting.filter((at) => !splitNear(moves[at], usual) && Math.abs(moves[at]) > 1);
  const change = (at: number): string => `from ${values[at]} to ${values[at + 1]} on ${rows.place(at + 1)}`;
  if (likeSplits.length > 0) {
    const listed = firstFew(
      likeSplits,
      (at) => {
        const ratio = splitNear(moves[at], usual);
        return `${change(at)}, about ${moves[at] < 0 ? `${ratio} for 1` : `1 for ${ratio}`}`;
      },
      3,
    );
    rows.note(
      'probable-split',
      `Probably an unadjusted split: the price goes ${listed}. It was kept as it is; use adjusted prices if you can.`,
    );
  }
  if (spikes.length > 0) {
    rows.note(
      'spike',
      `Probably a slip: the price goes ${firstFew(spikes, change, 3)}, and straight back. It was kept as it is.`,
    );
  }
  if (unexplained.length > 0) {
    rows.note(
      'jump',
      `The price jumps ${firstFew(unexplained, change, 3)}. It was kept as it is; check for a change of unit.`,
    );
  }
}

/** Returns written as 1.01 for 1% would pass for a price that never leaves 1. */
function noteGrossReturns({ values }: SeriesData, rows: Rows): void {
  if (values.length < MIN_RETURNS || Math.abs(median(values) - 1) > 0.02) return;
  if (median(steps(values).map(Math.abs)) <= median(values.map((value) => Math.abs(value - 1)))) return;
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
  if (kind === 'return') return;
  noteNegativePrices(series, rows);
  noteJumps(series, rows);
  noteGrossReturns(series, rows);
}
