import type { Structure } from '../../likelihood/structure.ts';
import { quantileOfSorted } from '../../numeric/statistics.ts';
import type { Vector } from '../../optimiser/algebra.ts';
import { starterOf } from '../conversions.ts';
import type { Standardised } from '../standardised.ts';

const HUGE_WEIGHT = 50;

/**
 * One huge return can be met by a news weight so large that the ordinary return before it foretells it. That weight
 * falls on one sign, and the mean decides which sign the ordinary return has.
 */
export function outlierStarts(structure: Structure, { scored }: Standardised): Vector[] {
  const { parameters, hasMu, p, q } = structure;
  // In a logarithm, or a variance that can dip below zero, such a weight leads only to thousands of wasted passes.
  if (p !== 1 || q > 1 || structure.scale === 'log' || structure.model.needsFloor) return [];
  const sorted = scored.toSorted();
  const scaled = (g: number): Vector =>
    starterOf(structure)([0.9, 0, g], [1], [1]).map((value, index) =>
      parameters[index].lagged === 'news' && parameters[index].unit === '0' ? HUGE_WEIGHT * value : value,
    );
  return [1, -1].map((side) => {
    const start = scaled(0.999 * side);
    return hasMu ? start.with(0, quantileOfSorted(sorted, 0.5 + 0.15 * side)) : start;
  });
}
