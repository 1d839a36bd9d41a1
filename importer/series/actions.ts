import { formatCount } from '../../present/format.ts';
import type { Decisions } from '../decisions.ts';
import { countOf, indexesOf, median, steps } from '../statistics.ts';
import type { SeriesData } from '../types.ts';
import { firstFew } from '../wording.ts';
import type { Rows } from './rows.ts';

/** The dividends and splits of one security, for each row that is kept: 0 and 1 where there is none. */
export interface Actions {
  dividends: Float64Array | null;
  splits: Float64Array | null;
  /** The headings are those of a library that adjusts its close unless told not to. */
  adjustedByDefault: boolean;
}

type Finding = [apply: boolean, reason: string];

/** 2, "2:1", "2/1" or "2 for 1". */
export function splitRatio(cell: string | number, value: number): number {
  const parts = /^(\d+(?:\.\d+)?) ?(?::|\/|-?for-?) ?(\d+(?:\.\d+)?)$/i.exec(String(cell));
  const ratio = parts ? Number(parts[1]) / Number(parts[2]) : value;
  return ratio > 0 && Number.isFinite(ratio) ? ratio : Number.NaN;
}

/** Gathers each row's figure onto the next row that is kept, so that none is lost with a row that has no price. */
export function carriedForward(
  all: number[],
  kept: number[],
  figure: (index: number) => number,
  none: 0 | 1,
): Float64Array {
  const carried = new Float64Array(kept.length).fill(none);
  let position = 0;
  for (const index of all) {
    const value = figure(index);
    if (value > 0 && position < kept.length)
      carried[position] = none === 0 ? carried[position] + value : carried[position] * value;
    if (index === kept[position]) position++;
  }
  return carried;
}

/** A factor that stays in force from row to row is cumulative, and its changes are the splits. */
function asRatios(splits: Float64Array): Float64Array {
  const held = countOf(splits, (ratio, at) => ratio !== 1 && ratio === splits[at - 1]);
  return held > countOf(splits, (ratio) => ratio !== 1) / 2
    ? splits.map((ratio, at) => (splits[at - 1] ?? ratio) / ratio)
    : splits;
}

/** Whether the price falls with the splits, with the ratios turned over if the file gives them the other way up. */
function weighSplits(splits: Float64Array, moves: Float64Array): { splits: Float64Array; unadjusted: boolean } {
  const at = indexesOf(moves.length, (index) => splits[index + 1] !== 1);
  const [asGiven, inverted, absent] = [1, -1, 0].map((sign) =>
    at.reduce((sum, index) => sum + Math.abs(moves[index] + sign * Math.log(splits[index + 1])), 0),
  );
  const unadjusted = Math.min(asGiven, inverted) < absent;
  return { splits: unadjusted && inverted < asGiven ? splits.map((ratio) => 1 / ratio) : splits, unadjusted };
}

/** The log of how much likelier the ex-dividend days' moves are if the price falls by the dividend than if not. */
function dividendEvidence(dividends: Float64Array, prices: Float64Array, moves: Float64Array): number {
  const standardDeviation = 2 * median(moves.map(Math.abs));
  return indexesOf(moves.length, (index) => dividends[index + 1] > 0).reduce((sum, index) => {
    const fall = dividends[index + 1] / prices[index];
    const evidence = (-fall * (2 * moves[index] + fall)) / (2 * standardDeviation ** 2);
    // One wild day must not decide it.
    return sum + (Math.max(-2, Math.min(2, evidence)) || 0);
  }, 0);
}

function judgeDividends(evidence: number, splitsShow: boolean | null, adjustedByDefault: boolean): Finding {
  if (splitsShow) return [true, 'The prices jump at splits, so they are unadjusted.'];
  if (evidence > 5) return [true, 'The prices fall on ex-dividend days, so they are unadjusted.'];
  if (evidence < -5) return [false, 'The prices do not fall on ex-dividend days, so they are adjusted already.'];
  if (adjustedByDefault) return [false, 'A close under these headings is adjusted already.'];
  if (splitsShow === false) return [false, 'The prices do not jump at splits, so they are adjusted already.'];
  return [true, 'The file has no adjusted price.'];
}

function settle(
  option: 'dividends' | 'splits',
  [found, reason]: Finding,
  at: number[],
  rows: Rows,
  decisions: Decisions,
): boolean {
  const chosen = decisions.options[option];
  const apply = chosen ? chosen === 'apply' : found;
  decisions.record(option, apply ? 'apply' : 'ignore', reason);
  const what = `${formatCount(at.length, option.slice(0, -1))}, on ${firstFew(at, (position) => rows.place(position), 2)}`;
  const done = apply ? `The returns take in ${what}.` : `Did not apply ${what}.`;
  rows.note(`${option}-${apply ? 'applied' : 'ignored'}`, chosen ? done : `${done} ${reason}`);
  return apply;
}

/** Gives the dividends and splits that the prices do not already reflect, so that nothing is adjusted twice. */
export function unreflectedActions(
  actions: Actions,
  prices: Float64Array,
  rows: Rows,
  decisions: Decisions,
): Pick<SeriesData, 'dividends' | 'splits'> {
  const moves = steps(prices.map(Math.log)).map((move) => move || 0);
  const weighed = actions.splits && weighSplits(asRatios(actions.splits), moves);
  const splitAt = indexesOf(prices.length, (at) => at > 0 && (weighed?.splits[at] ?? 1) !== 1);
  const paidAt = indexesOf(prices.length, (at) => at > 0 && (actions.dividends?.[at] ?? 0) > 0);
  const splitsShow = weighed && splitAt.length > 0 ? weighed.unadjusted : null;
  const result: Pick<SeriesData, 'dividends' | 'splits'> = {};
  if (weighed && splitsShow !== null) {
    const reason = splitsShow
      ? 'The prices jump there.'
      : 'The prices do not jump there, so they are adjusted already.';
    if (settle('splits', [splitsShow, reason], splitAt, rows, decisions)) result.splits = weighed.splits;
  }
  if (actions.dividends && paidAt.length > 0) {
    const finding = judgeDividends(
      dividendEvidence(actions.dividends, prices, moves),
      splitsShow,
      actions.adjustedByDefault,
    );
    if (settle('dividends', finding, paidAt, rows, decisions)) result.dividends = actions.dividends;
  }
  return result;
}
