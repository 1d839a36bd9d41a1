import { quantileOfSorted } from '../numeric/statistics.ts';

/** The central share `coverage` of the simulated variances, at each step. */
export interface Band {
  coverage: number;
  lower: number[];
  upper: number[];
}

/** The simulated variances' median and bands, narrowest first, filled in a step at a time. */
export interface Fan {
  median: number[];
  bands: Band[];
  /** Takes in one step's variances, and sorts them. */
  add(variances: Float64Array): void;
}

const COVERAGES = [0.5, 0.9];
/** A variance that is known in advance has a band of no width, which its mean may miss by rounding. */
const ROUNDING = 1e-6;

export function createFan(): Fan {
  const median: number[] = [];
  const bands: Band[] = COVERAGES.map((coverage) => ({ coverage, lower: [], upper: [] }));
  return {
    median,
    bands,
    add(variances) {
      variances.sort();
      median.push(quantileOfSorted(variances, 0.5));
      for (const { coverage, lower, upper } of bands) {
        lower.push(quantileOfSorted(variances, (1 - coverage) / 2));
        upper.push(quantileOfSorted(variances, (1 + coverage) / 2));
      }
    },
  };
}

/** The first step, from 1, at which the means lie outside the widest band. Null where they never do. */
export function stepLeavingBand(means: Float64Array, { bands }: Fan): number | null {
  const { lower, upper } = bands[bands.length - 1];
  const index = means.findIndex((h, step) => h > (1 + ROUNDING) * upper[step] || h < (1 - ROUNDING) * lower[step]);
  return index < 0 ? null : index + 1;
}
