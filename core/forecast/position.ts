import type { ReturnForm } from '../preprocess/returns.ts';

export const POSITIONS = ['long', 'short'] as const;
export type Position = (typeof POSITIONS)[number];

/** How the returns were made, and what a return of 100% is written as: 100 or 1. */
export interface ReturnScale {
  form: ReturnForm;
  whole: number;
}

/**
 * In percent. A short position's loss has no limit, and under heavy tails no mean either, so it is counted up to this.
 */
export const MOST_SHORT_LOSS = 1000;

/** What a holder makes of the returns. A gain is a return, with its sign turned for a short position. */
export interface Holding {
  side: 1 | -1;
  /** The return so far, after one more period's. */
  accumulate(total: number, y: number): number;
  /** A gain in percent of the position. Null where the returns are no share of a value. */
  inPercent: ((gain: number) => number) | null;
}

const sum = (total: number, y: number): number => total + y;

export function holdingOf(position: Position = 'long', scale?: ReturnScale): Holding {
  const side = position === 'long' ? 1 : -1;
  if (scale?.form !== 'log' && scale?.form !== 'simple') return { side, accumulate: sum, inPercent: null };
  const { form, whole } = scale;
  const priceChange = form === 'log' ? Math.expm1 : (share: number): number => Math.max(-1, share);
  // A price that has reached zero stays there.
  const compounded = (total: number, y: number): number =>
    total <= -whole ? -whole : Math.max(-whole, total + y + (total * y) / whole);
  return {
    side,
    accumulate: form === 'log' ? sum : compounded,
    inPercent: (gain) => Math.max(-MOST_SHORT_LOSS, 100 * side * priceChange((side * gain) / whole)),
  };
}
