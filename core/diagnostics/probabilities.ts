import { createDistribution } from '../distributions/index.ts';
import { structureOf } from '../likelihood/structure.ts';
import type { EstimatedFit, Paths } from '../types.ts';

/** Nearer to 0 or 1 than this, a probability has no quantile worth drawing. */
const LEAST_TAIL = 1e-15;

/**
 * The probability integral transform of a mixture's residuals: the chance that the fit gave each of being lower. They
 * are uniform if it is right, while its standardised residuals follow no one distribution. Null without a mixture.
 */
export function mixtureProbabilities(fit: EstimatedFit, paths: Paths): Float64Array | null {
  const { residuals, highProbability, states = {} } = paths;
  const [high, low] = structureOf(fit).model.mixture?.map(({ variance }) => states[variance]) ?? [];
  if (!highProbability || !high || !low) return null;
  const { cdf } = createDistribution(fit.dist, fit.params);
  return residuals.map((e, t) => {
    const weight = highProbability[t];
    const probability = weight * cdf(e / Math.sqrt(high[t])) + (1 - weight) * cdf(e / Math.sqrt(low[t]));
    return Math.min(1 - LEAST_TAIL, Math.max(LEAST_TAIL, probability));
  });
}
