import type { Scale } from '../likelihood/updates.ts';
import { mean, variance } from '../numeric/statistics.ts';
import type { Params, Paths, Sample, TermAnchor } from '../types.ts';
import { LOG_OFFSET, usedValues } from './columns.ts';
import { isVarianceMeasure, type PlacedTerm } from './terms.ts';

/** After the sample a measure is `ratio · h · (1 − spread + spread · z²)`. Here the sample settles both numbers. */

const MOST_SPREAD = 0.95;

/** The power of the variance that the state is. A logarithm is the limit at 0. */
export const powerOf = (scale: Scale, { delta }: Params): number =>
  ({ variance: 1, deviation: 0.5, power: delta / 2, log: 0 })[scale];

export const followsVariance = ({ kind }: PlacedTerm, { lag, given }: TermAnchor): boolean =>
  kind === 'measure' && lag > 0 && !given;

/**
 * The multiple of h that has the measure's mean on the state's scale. A measure is noisy, so its plain mean would
 * overstate that of its root or logarithm, and every step of a forecast would add the gap again.
 */
function ratioOf(measure: Float64Array, variances: Float64Array, power: number): number {
  const meanOf = (values: Float64Array, of: (x: number) => number): number => mean(values.map(of));
  if (power === 1) return mean(measure) / mean(variances);
  if (power > 0) return (meanOf(measure, (x) => x ** power) / meanOf(variances, (h) => h ** power)) ** (1 / power);
  const offset = LOG_OFFSET * mean(measure);
  const target = meanOf(measure, (x) => Math.log(x + offset));
  let ratio = mean(measure) / mean(variances);
  // Newton's method in ln ratio, where the function is convex.
  for (let round = 0, gap = Infinity; round < 20 && Math.abs(gap) > 1e-10; round++) {
    gap = meanOf(variances, (h) => Math.log(ratio * h + offset)) - target;
    ratio *= Math.exp(-gap / meanOf(variances, (h) => (ratio * h) / (ratio * h + offset)));
  }
  return ratio;
}

/** The weight on z² that gives the measure the scatter that it had around its own period's variance. */
function spreadOf(own: Float64Array, { variances, standardised }: Paths): number {
  const relativeScatter = (values: Float64Array): number => Math.sqrt(variance(values)) / mean(values);
  const spread = relativeScatter(own.map((x, t) => x / variances[t])) / relativeScatter(standardised.map((z) => z * z));
  return Math.min(MOST_SPREAD, spread || 0);
}

/** The anchors, with how each measure moved with the fitted variance. */
export function withMeasuresRelated(
  { terms, scale }: { terms: PlacedTerm[]; scale: Scale },
  anchors: TermAnchor[],
  { sample, params, paths }: { sample: Sample; params: Params; paths: Paths },
): TermAnchor[] {
  const condition = sample.returns.length - paths.variances.length;
  return terms.map((term, index) => {
    const anchor = anchors[index];
    if (!followsVariance(term, anchor)) return anchor;
    const power = isVarianceMeasure(term) ? powerOf(scale, params) : 1;
    return {
      ...anchor,
      ratio: ratioOf(usedValues(term, sample, condition, anchor.lag), paths.variances, power),
      spread: spreadOf(usedValues(term, sample, condition, 0), paths),
    };
  });
}
