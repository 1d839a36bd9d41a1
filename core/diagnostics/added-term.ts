import { dot, explainedSquares, extendBasis, ones, partialOut } from '../numeric/least-squares.ts';
import { lazy } from '../numeric/memo.ts';
import type { TestResult } from '../types.ts';
import { affine, product, squares } from './columns.ts';
import { chiSquareAttempt } from './results.ts';

export interface AddedTermTests {
  plain(...x: Float64Array[]): TestResult | null;
  /** Wooldridge's form, which does not assume a constant fourth moment. */
  robust(...x: Float64Array[]): TestResult | null;
}

/**
 * Hagerud's LM tests that a term is missing from the variance equation.
 * w holds the derivatives of ln h for the model's own parameters, and x the one for the term's coefficient.
 */
export function addedTermTests(z: Float64Array, w: Float64Array[]): AddedTermTests {
  const surprise = affine(squares(z), 1, -1);
  const base = extendBasis([], w);
  // w explains nothing at a normal fit's interior optimum. At any other fit, what it explains is not evidence for x.
  const unexplained = lazy(() => partialOut(surprise, base));
  return {
    plain(...x) {
      const added = extendBasis(base, x).slice(base.length);
      const statistic = (z.length * explainedSquares(unexplained(), added)) / dot(unexplained(), unexplained());
      return chiSquareAttempt(statistic, added.length);
    },
    robust(...x) {
      const directions = extendBasis(base, x).slice(base.length);
      const scores = extendBasis(
        [],
        directions.map((direction) => product(surprise, direction)),
      );
      return chiSquareAttempt(explainedSquares(ones(z.length), scores), scores.length);
    },
  };
}
