import { dot, explainedSquares, extendBasis } from '../least-squares.ts';
import type { TestResult } from '../types.ts';
import { affine, product, squares } from './columns.ts';
import { chiSquareAttempt } from './results.ts';

export type AddedTermTest = (x: Float64Array) => { plain: TestResult | null; robust: TestResult | null };

/**
 * Hagerud's LM tests that a term is missing from the variance equation.
 * w holds the derivatives of ln h for the model's own parameters, and x the one for the term's coefficient.
 */
export function addedTermTest(z: Float64Array, w: Float64Array[]): AddedTermTest {
  const surprise = affine(squares(z), 1, -1);
  const base = extendBasis([], w);
  return (x) => {
    const extended = extendBasis(base, [x]);
    const direction = extended.at(base.length);
    if (!direction) return { plain: null, robust: null };
    const scores = product(surprise, direction);
    return {
      plain: chiSquareAttempt((z.length * explainedSquares(surprise, extended)) / dot(surprise, surprise), 1),
      robust: chiSquareAttempt(dot(surprise, direction) ** 2 / dot(scores, scores), 1),
    };
  };
}
