import { createFitter } from '../estimation/fit.ts';
import { quantileOfSorted } from '../numeric/statistics.ts';
import { processOf } from '../process/process.ts';
import { simulate } from '../process/simulate.ts';
import type { EstimatedFit, Sample } from '../types.ts';
import { type Batch, estimated, type Replicated, replicate } from './replication.ts';

export interface BootstrapDesign {
  /** Gives the length, and the regressors, which are held as they were. */
  sample: Sample;
  smaller: EstimatedFit;
  larger: EstimatedFit;
}

/** Two searches that end at one optimum differ by less than this, which must count as a tie. */
const TIE = 1e-4;

/** Likelihood ratios of the two models, each estimated afresh on returns drawn from the smaller. */
export function bootstrapRatios({ sample, smaller, larger }: BootstrapDesign, batch: Batch): Replicated<number> {
  const process = processOf(smaller);
  const { regressor } = sample;
  return replicate(batch, (random) => {
    const { returns } = simulate(process, { n: sample.returns.length, random, regressor, regressorsOf: sample });
    const fitter = createFitter({ ...sample, returns }, smaller.condition);
    const [restricted, free] = [smaller, larger].map((spec) => estimated(fitter.fit(spec, { errors: false })));
    return Math.max(0, 2 * (free.logLik - restricted.logLik));
  });
}

/** The ratios that 10%, 5% and 1% of the draws exceed, by level. */
export function criticalValues(draws: number[]): Record<string, number> {
  const sorted = Float64Array.from(draws).sort();
  return Object.fromEntries([0.1, 0.05, 0.01].map((level) => [level, quantileOfSorted(sorted, 1 - level)]));
}

/** The observed ratio counts as one more draw, so the test has its stated size and p is never 0. */
export function bootstrapP(statistic: number, draws: number[]): number {
  return (1 + draws.filter((draw) => draw >= statistic - TIE).length) / (1 + draws.length);
}
