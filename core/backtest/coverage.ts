import { chiSquareTest } from '../diagnostics/tails.ts';
import { explainedSquares, extendBasis, lagColumns, ones } from '../numeric/least-squares.ts';
import type { TestResult } from '../types.ts';
import { LEAST_TO_TEST } from './losses.ts';

export interface Coverage {
  level: number;
  breaches: number;
  kupiec: TestResult;
  /** Christoffersen's two tests. Null where no breach, or no calm step, is followed by anything. */
  independence: TestResult | null;
  conditionalCoverage: TestResult | null;
  /** Null for too few forecasts. */
  dynamicQuantile: TestResult | null;
}

export const DYNAMIC_QUANTILE_LAGS = 4;

/** Of `hits` in `n` trials. An outcome that never happened adds nothing, whatever its probability. */
function logLikelihood(hits: number, n: number, probability = hits / n): number {
  return (hits > 0 ? hits * Math.log(probability) : 0) + (n > hits ? (n - hits) * Math.log(1 - probability) : 0);
}

export function kupiec(breaches: number, n: number, level: number): TestResult {
  return chiSquareTest(Math.max(2 * (logLikelihood(breaches, n) - logLikelihood(breaches, n, level)), 0), 1);
}

/** Against a first-order Markov chain. */
function independence(hits: Float64Array): TestResult | null {
  const steps = [0, 0];
  const breaches = [0, 0];
  for (let t = 1; t < hits.length; t++) {
    steps[hits[t - 1]]++;
    breaches[hits[t - 1]] += hits[t];
  }
  if (steps.includes(0)) return null;
  const apart = logLikelihood(breaches[0], steps[0]) + logLikelihood(breaches[1], steps[1]);
  return chiSquareTest(Math.max(2 * (apart - logLikelihood(breaches[0] + breaches[1], hits.length - 1)), 0), 1);
}

/** Engle and Manganelli's (2004) test. A regressor that adds nothing, as with no breach, costs no degree of freedom. */
function dynamicQuantile(hits: Float64Array, valueAtRisk: Float64Array, level: number): TestResult {
  const surprises = hits.map((hit) => hit - level);
  const y = surprises.subarray(DYNAMIC_QUANTILE_LAGS);
  const basis = extendBasis(
    [],
    [ones(y.length), ...lagColumns(surprises, DYNAMIC_QUANTILE_LAGS), valueAtRisk.subarray(DYNAMIC_QUANTILE_LAGS)],
  );
  return chiSquareTest(explainedSquares(y, basis) / (level * (1 - level)), basis.length);
}

export function isBreach(y: number, valueAtRisk: number): boolean {
  return y < -valueAtRisk;
}

export function coverageTests(returns: Float64Array, valueAtRisk: Float64Array, level: number): Coverage {
  const hits = returns.map((y, t) => Number(isBreach(y, valueAtRisk[t])));
  const breaches = hits.reduce((sum, hit) => sum + hit, 0);
  const frequency = kupiec(breaches, hits.length, level);
  const clustering = independence(hits);
  return {
    level,
    breaches,
    kupiec: frequency,
    independence: clustering,
    conditionalCoverage: clustering && chiSquareTest(frequency.statistic + clustering.statistic, 2),
    dynamicQuantile: hits.length >= LEAST_TO_TEST ? dynamicQuantile(hits, valueAtRisk, level) : null,
  };
}
