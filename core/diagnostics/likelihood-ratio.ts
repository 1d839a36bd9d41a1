import { nesting } from '../spec/nesting.ts';
import type { EstimatedFit, Fit, Spec } from '../types.ts';
import { chiSquareP } from './tails.ts';

export interface LikelihoodRatio {
  statistic: number;
  df: number;
  law: 'chi-square' | 'on-bound' | 'unidentified';
  /** From χ². Too high where the null lies on a bound, and null where it leaves a parameter unidentified. */
  p: number | null;
}

export type Aspect = 'variance' | 'distribution' | 'mean' | 'several';

export interface NestedPair<F extends EstimatedFit = EstimatedFit> extends LikelihoodRatio {
  smaller: F;
  larger: F;
  /** What the larger model adds to. */
  aspect: Aspect;
}

/** False where the search did not converge, as it can be beside the feedback density's pole. */
export const isPeak = ({ notes }: Fit): boolean => !notes.some(({ code }) => code === 'not-converged');

/** Null unless the larger model contains the smaller and both score the same returns. */
export function likelihoodRatio(smaller: EstimatedFit, larger: EstimatedFit): LikelihoodRatio | null {
  const df = larger.k - smaller.k;
  const nested = df > 0 && smaller.n === larger.n ? nesting(smaller, larger) : null;
  if (!nested) return null;
  // A null reached only in the limit, such as the normal within t, can score a little above the larger model.
  const statistic = Math.max(0, 2 * (larger.logLik - smaller.logLik));
  return {
    statistic,
    df,
    law: nested.nullDistribution,
    p: nested.nullDistribution === 'unidentified' ? null : chiSquareP(statistic, df),
  };
}

function aspectOf(a: Spec, b: Spec): Aspect {
  const changed: Aspect[] = [];
  if (a.model !== b.model) changed.push('variance');
  if (a.dist !== b.dist) changed.push('distribution');
  if (a.mean !== b.mean || a.inMean !== b.inMean) changed.push('mean');
  return changed.length === 1 ? changed[0] : 'several';
}

/** The pairs worth a test: those that differ in one aspect, and those with no candidate between them. */
export function nestedPairs<F extends EstimatedFit>(candidates: F[]): NestedPair<F>[] {
  const fits = candidates.filter((fit) => !fit.degenerate && isPeak(fit));
  const ratios = fits.map((smaller) => fits.map((larger) => likelihoodRatio(smaller, larger)));
  return fits.flatMap((smaller, i) =>
    fits.flatMap((larger, j) => {
      const ratio = ratios[i][j];
      if (!ratio) return [];
      const aspect = aspectOf(smaller, larger);
      const hasStepBetween = (): boolean => fits.some((_, between) => ratios[i][between] && ratios[between][j]);
      return aspect === 'several' && hasStepBetween() ? [] : [{ smaller, larger, aspect, ...ratio }];
    }),
  );
}
