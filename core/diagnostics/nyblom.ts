import { extendBasis } from '../numeric/least-squares.ts';
import type { TestResult } from '../types.ts';
import { demeaned } from './columns.ts';
import { nyblomP } from './nyblom-distribution.ts';

/** Nyblom's test that the parameters with these scores are constant, in Hansen's form. `df` counts the parameters. */
export function nyblom(scores: Float64Array[]): TestResult | null {
  // A parameter on a bound has scores that do not sum to zero, and that is no sign of drift.
  const basis = extendBasis([], scores.map(demeaned));
  if (basis.length === 0) return null;
  let sum = 0;
  for (const direction of basis) {
    let running = 0;
    for (let t = 0, n = direction.length; t < n; t++) {
      running += direction[t];
      sum += running * running;
    }
  }
  const statistic = sum / basis[0].length;
  return { statistic, df: basis.length, p: nyblomP(statistic, basis.length) };
}

/** The row before which the parameters most probably change (Andrews' sup-LM), with `margin` rows on each side. */
export function likeliestBreak(scores: Float64Array[], margin: number): number | null {
  const basis = extendBasis([], scores.map(demeaned));
  const n = basis[0]?.length ?? 0;
  const running = new Float64Array(basis.length);
  let [likeliest, largest]: [number | null, number] = [null, 0];
  for (let row = 1; row <= n - margin; row++) {
    let sum = 0;
    for (const [i, direction] of basis.entries()) {
      running[i] += direction[row - 1];
      sum += running[i] ** 2;
    }
    const statistic = sum / (row * (n - row));
    if (row >= margin && statistic > largest) [likeliest, largest] = [row, statistic];
  }
  return likeliest;
}
