import type { Process } from '../process/process.ts';
import { carryOf, growthByLag } from './expected-news.ts';

/** The first two moments of the carry, with a last entry that stays zero. */
export interface CarryMoments {
  first: Float64Array;
  second: Float64Array[];
}

export interface MomentRecursion {
  known(state: Float64Array, intercept?: number): CarryMoments;
  /** The moments one innovation later. `intercept` is their own period's, where it is not the usual one. */
  next(moments: CarryMoments, intercept?: number): CarryMoments;
  /** E u and E u² of the state that this carry gives. */
  ofState(moments: CarryMoments, intercept?: number): { mean: number; square: number };
}

/** Where news is proportional to the state, the carry is linear in its past, so its first two moments recur. */
export function momentRecursion(process: Process, usual: number): MomentRecursion {
  const { expect } = process.distribution;
  const growth = growthByLag(process);
  const lags = growth.length;
  const means = growth.map((g) => expect(g));
  const products = growth.map((g) => growth.map((other) => expect((z) => g(z) * other(z))));

  const ofState = ({ first, second }: CarryMoments, intercept = usual): { mean: number; square: number } => ({
    mean: intercept + first[0],
    square: intercept ** 2 + 2 * intercept * first[0] + second[0][0],
  });

  return {
    ofState,
    known(state, intercept = usual) {
      const first = carryOf(process, state, intercept);
      return { first, second: Array.from(first, (value) => first.map((other) => value * other)) };
    },
    next(moments, intercept = usual) {
      const { mean, square } = ofState(moments, intercept);
      const withState = moments.first.map((value, i) => intercept * value + moments.second[0][i]);
      const first = new Float64Array(lags + 1);
      const second = Array.from(first, () => new Float64Array(lags + 1));
      for (let i = 0; i < lags; i++) {
        first[i] = moments.first[i + 1] + means[i] * mean;
        for (let j = 0; j < lags; j++) {
          second[i][j] =
            moments.second[i + 1][j + 1] +
            means[i] * withState[j + 1] +
            means[j] * withState[i + 1] +
            products[i][j] * square;
        }
      }
      return { first, second };
    },
  };
}
