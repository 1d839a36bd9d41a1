import type { Vector } from '../../optimiser/algebra.ts';
import type { Problem } from '../problem.ts';
import type { Standardised } from '../standardised.ts';

/** A return that repeats this often in a row raises a narrow optimum, where the mean equals it. */
const LONG_REPEAT = { rows: 20, share: 0.002 };
export const MANY_ZEROS = 0.2;

export const hasLongRepeat = ({ longestRepeat, scored }: Standardised): boolean =>
  longestRepeat >= Math.max(LONG_REPEAT.rows, LONG_REPEAT.share * scored.length);

/**
 * Whether the variance has collapsed onto a price that stands still. The likelihood then rises as far as the floors let
 * it, so whatever lies higher is degenerate too, and not worth the search.
 */
export function hasCollapsedOnPeg(problem: Problem, x: Vector): boolean {
  const { data } = problem;
  return (hasLongRepeat(data) || data.zeros > MANY_ZEROS * data.scored.length) && problem.hasCollapsed(x);
}
