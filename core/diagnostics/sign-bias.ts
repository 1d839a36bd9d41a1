import { dot, explainedSquares, extendBasis, lagColumns, ones, partialOut } from '../numeric/least-squares.ts';
import { blankColumn, copyOf, withScratch } from '../numeric/scratch.ts';
import { quantileOfSorted } from '../numeric/statistics.ts';
import type { TestResult } from '../types.ts';
import { affine, demeaned, negatives, product, squares } from './columns.ts';
import { explainedByLags } from './lag-regressions.ts';
import { type Attempts, chiSquareAttempt } from './results.ts';
import { studentP } from './tails.ts';

/** Engle and Ng's own choice of lags. Each lag adds three regressors. */
const MOST_LAGS = 12;
const PERCENTILES = [1, 5, 10, 25, 75, 90, 95, 99];
/**
 * With fewer innovations beyond a percentile, or fewer rows a regressor, the skew of z² makes the tests reject too
 * often.
 */
const LEAST_ROWS = 10;

type Attempt = TestResult | null;

interface BiasRegression {
  single(term: Float64Array): Attempt;
  joint(terms: Float64Array[]): Attempt;
  /** Of whole series, at every lag up to the regression's first row. */
  jointLags(series: Float64Array[]): Attempt;
}

/** Tests of whether terms predict z² from row `first` on, once a constant and the columns w are allowed for. */
function biasRegression(z: Float64Array, w: Float64Array[], first: number): BiasRegression {
  const rows = z.length - first;
  const base = extendBasis([], [ones(rows), ...w.map((column) => column.subarray(first))]);
  const r = partialOut(demeaned(squares(z.subarray(first))), base);
  const total = dot(r, r);
  const df = rows - base.length - 1;
  function joint(terms: Float64Array[]): Attempt {
    const added = extendBasis(base, terms).slice(base.length);
    return chiSquareAttempt((rows * explainedSquares(r, added)) / total, added.length);
  }
  return {
    single(term) {
      const direction = extendBasis(base, [term]).at(base.length);
      if (!direction || df < 1) return null;
      const loading = dot(r, direction);
      const statistic = loading / Math.sqrt((total - loading * loading) / df);
      return Number.isFinite(statistic) ? { statistic, df: null, p: studentP(statistic, df) } : null;
    },
    joint,
    jointLags(series) {
      const explained = explainedByLags(r, base, series, first);
      if (explained === null) return joint(series.flatMap((term) => lagColumns(term, first)));
      return chiSquareAttempt((rows * explained) / total, series.length * first);
    },
  };
}

/** The regressors of the sign, negative size and positive size tests. `e` is of about unit size. */
export function biasTerms(e: Float64Array): Float64Array[] {
  const fell = negatives(e);
  return [fell, product(fell, e), product(affine(fell, -1, 1), e)];
}

/** Engle and Ng's four tests on the innovation `lag` periods back: three t-ratios, then their joint test. */
export function biasTests(e: Float64Array, z: Float64Array, w: Float64Array[], lag = 1): Attempt[] {
  const { single, joint } = biasRegression(z, w, lag);
  const terms = biasTerms(e.subarray(0, e.length - lag));
  return [...terms.map(single), joint(terms)];
}

/** How many of the lags asked for the bias tests take on n returns. */
export const biasLags = (lags: number, n: number): number =>
  Math.min(lags, MOST_LAGS, Math.floor(n / (3 * LEAST_ROWS)));

/** The three terms at every lag up to `biasLags`, together. */
export function laggedBiasTest(e: Float64Array, z: Float64Array, w: Float64Array[], asked: number): Attempt {
  const lags = biasLags(asked, z.length);
  if (lags < 1) return null;
  return withScratch(() => biasRegression(z, w, lags).jointLags(biasTerms(e)));
}

/** For each percentile with enough innovations beyond it, 1 where the last innovation lay in that tail. */
function tailIndicators(e: Float64Array): { percentile: number; term: Float64Array }[] {
  const sorted = copyOf(e).sort();
  return PERCENTILES.flatMap((percentile) => {
    const edge = quantileOfSorted(sorted, percentile / 100);
    const side = Math.sign(percentile - 50);
    const term = blankColumn(e.length - 1);
    for (let t = 0; t < term.length; t++) term[t] = +(side * (e[t] - edge) > 1e-10);
    return dot(term, term) < LEAST_ROWS ? [] : [{ percentile, term }];
  });
}

/** A t-ratio for each tail. It is positive where the model's variance is too low after an innovation in that tail. */
export function biasByPercentile(
  e: Float64Array,
  z: Float64Array,
  w: Float64Array[],
): { percentile: number; test: Attempt }[] {
  const { single } = biasRegression(z, w, 1);
  return tailIndicators(e).map(({ percentile, term }) => ({ percentile, test: single(term) }));
}

/** All the tails together. */
export function percentileBiasTest(e: Float64Array, z: Float64Array, w: Float64Array[]): Attempt {
  return withScratch(() => biasRegression(z, w, 1).joint(tailIndicators(e).map(({ term }) => term)));
}

/** The full form, with the derivatives of ln h. With none and z = e, it is the form for raw returns. */
export function signBiasTests(e: Float64Array, z: Float64Array, w: Float64Array[]): Attempts {
  const [sign, negative, positive, joint] = biasTests(e, z, w);
  return { 'sign-bias': sign, 'negative-size-bias': negative, 'positive-size-bias': positive, 'joint-bias': joint };
}

export function simpleSignBiasTests(e: Float64Array, z: Float64Array): Attempts {
  const [sign, negative, positive, joint] = biasTests(e, z, []);
  return {
    'sign-bias-simple': sign,
    'negative-size-bias-simple': negative,
    'positive-size-bias-simple': positive,
    'joint-bias-simple': joint,
  };
}
