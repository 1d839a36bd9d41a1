import { InputError } from '../errors.ts';
import { MIN_RETURNS } from '../estimation/fit.ts';
import { bareSample } from '../preprocess/sample.ts';
import { estimatesOf } from '../spec/estimates.ts';
import type { Fit, Sample, TestResult } from '../types.ts';
import { chiSquareTest } from './tails.ts';

export interface SamplePart {
  /** The scored rows of the whole sample, from `start` up to but not including `end`. */
  start: number;
  end: number;
  /** Led by the rows that it conditions on, so that the parts score each return once. */
  sample: Sample;
}

/** The rows at which the second and later of `parts` equal parts begin. */
export function equalBreaks(length: number, condition: number, parts: number): number[] {
  return Array.from({ length: parts - 1 }, (_, i) => condition + Math.round(((i + 1) * (length - condition)) / parts));
}

export function splitSample(sample: Sample, condition: number, breaks: number[]): SamplePart[] {
  const { returns } = sample;
  return [condition, ...breaks].map((start, i) => {
    const end = breaks[i] ?? returns.length;
    if (end - start < MIN_RETURNS) {
      const count = Math.max(0, end - start);
      throw new InputError(`Part ${i + 1} would hold ${count} returns, and a fit needs at least ${MIN_RETURNS}.`);
    }
    const from = start - condition;
    return {
      start,
      end,
      sample: bareSample(sample, (column) => column.slice(from, end)),
    };
  });
}

/** Wald's test that independent estimates share one value. */
export function equalityTest(estimates: { value: number; error: number }[]): TestResult {
  const weights = estimates.map(({ error }) => 1 / error ** 2);
  const weighted = (of: (value: number) => number): number =>
    estimates.reduce((sum, { value }, i) => sum + weights[i] * of(value), 0);
  const pooled = weighted((value) => value) / weighted(() => 1);
  return chiSquareTest(
    weighted((value) => (value - pooled) ** 2),
    estimates.length - 1,
  );
}

/**
 * `equalityTest` of one parameter, from sandwich standard errors. Null unless every part has one, from an eligible fit.
 */
export function equalAcross(fits: Fit[], name: string): TestResult | null {
  const estimates = fits.flatMap((fit) => {
    if (fit.status === 'failed' || fit.degenerate) return [];
    const error = fit.se.sandwich[name];
    return error ? [{ value: estimatesOf(fit)[name], error }] : [];
  });
  return estimates.length < fits.length ? null : equalityTest(estimates);
}
