import { DAY, weekdayOf } from '../../core/preprocess/calendar.ts';
import { formatCount } from '../../present/format.ts';
import type { Decisions } from '../decisions.ts';
import { best, countOf, spread, tickSize, usualStep } from '../statistics.ts';
import type { Column } from '../table/columns.ts';
import { firstFew, quoted } from '../wording.ts';
import type { Rows } from './rows.ts';

/** A column beside the prices that says what each day's return was: the return itself, or the previous close. */
export interface Statement {
  column: Column;
  values: Float64Array;
}

/** The price that a row's return starts from, given the row's own price and the statement's figure. */
type Base = (price: number, figure: number) => number;

const CHANGES: Base[] = [
  (price, percent) => price / (1 + percent / 100),
  (price, decimal) => price / (1 + decimal),
  (price, percent) => price / Math.exp(percent / 100),
  (price, decimal) => price / Math.exp(decimal),
  (price, difference) => price - difference,
];

/** A statement is about these prices if it agrees with them on this share of the rows. */
const LEAST_AGREEING = 0.6;

/** Relative gaps between the two: below the first is noise, and above the second is more than a dividend. */
const [NOISE, LARGE] = [0.001, 0.05];

/** Whether trading days may lie between two rows, so that the stated return covers only the last of them. */
function spansGap(dates: Float64Array | null, row: number, step: number): boolean {
  if (!dates) return false;
  const weekend = step === DAY && weekdayOf(dates[row]) === 0 ? 2 * DAY : 0;
  return dates[row] - dates[row - 1] - weekend > 1.5 * step;
}

/** For each row where the two differ, the factor that turns the prices' return into the stated one. */
function factorsOf(
  { column, values }: Statement,
  prices: Float64Array,
  dates: Float64Array | null,
): Map<number, number> {
  const [priceTick, ownTick] = [tickSize(prices), tickSize(values)];
  const gap = (base: Base, row: number): number => Math.abs(base(prices[row], values[row]) - prices[row - 1]);
  const agrees = (base: Base, row: number): boolean => {
    const rounding = Math.abs(base(prices[row], values[row] + ownTick) - base(prices[row], values[row]));
    return gap(base, row) <= Math.max(1.01 * priceTick + rounding / 2, 1e-5 * prices[row]);
  };
  const sample = spread(prices.length - 1, 300).map((index) => index + 1);
  const share = (base: Base): number => countOf(sample, (row) => agrees(base, row)) / sample.length;
  // Wrong forms can agree within rounding on quiet days, so the closest over all wins.
  const distance = (base: Base): number =>
    sample.reduce((sum, row) => sum + (Math.min(gap(base, row) / prices[row], 0.01) || 0), 0);
  const base: Base = column.role === 'previous' ? (_, close) => close : best(CHANGES, (each) => -distance(each));
  const factors = new Map<number, number>();
  if (sample.length < 3 || share(base) < LEAST_AGREEING) return factors;
  const step = dates ? usualStep(dates) : 0;
  for (let row = 1; row < prices.length; row++) {
    const factor = prices[row - 1] / base(prices[row], values[row]);
    if (!(factor > 0 && factor < Infinity) || Math.abs(factor - 1) < NOISE || agrees(base, row)) continue;
    const isDividend = factor > 1 && column.role !== 'change';
    const counts = spansGap(dates, row, step)
      ? Math.abs(factor - 1) > 3 * LARGE || (isDividend && factor > 1 + LARGE)
      : isDividend || Math.abs(factor - 1) > LARGE;
    if (counts) factors.set(row, factor);
  }
  return factors;
}

/**
 * Exchanges restate the previous close on the day that a share goes ex-dividend or ex-rights, and vendors' returns allow
 * for the same. Gives the ratios that bring an unadjusted close's returns into line with them, if any are needed.
 */
export function impliedSplits(
  statements: Statement[],
  prices: Float64Array,
  rows: Rows,
  decisions: Decisions,
): Float64Array | undefined {
  if (statements.length === 0) return undefined;
  const { dates } = rows;
  const all = statements.map((statement) => ({ ...statement, factors: factorsOf(statement, prices, dates) }));
  // A return with dividends departs from the prices more often than one without. A previous close is the least rounded.
  const { column, factors } = best(all, (each) => each.factors.size + Number(each.column.role === 'previous') / 2);
  if (factors.size === 0) return undefined;
  const apply = decisions.options.splits !== 'ignore';
  const heading = quoted(column.heading);
  decisions.record('splits', apply ? 'apply' : 'ignore', `${heading} shows that the prices are unadjusted.`);
  const largest = [...factors].sort(([, a], [, b]) => Math.abs(Math.log(b)) - Math.abs(Math.log(a)));
  const days = firstFew(
    largest,
    ([row, factor]) => `${rows.place(row)} by a factor of ${Number(factor.toPrecision(4))}`,
    3,
  );
  rows.note(
    apply ? 'splits-applied' : 'splits-ignored',
    `The price departs from ${heading} on ${formatCount(factors.size, 'day')}, as after a dividend, bonus issue or split: ${days}. ` +
      (apply ? `The returns follow ${heading} there.` : 'The returns were not adjusted.'),
  );
  return apply ? prices.map((_, row) => factors.get(row) ?? 1) : undefined;
}
