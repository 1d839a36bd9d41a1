import type { TestResult } from '../types.ts';

export const CORRELATION_MODELS = ['ccc', 'dcc', 'adcc'] as const;
export type CorrelationModel = (typeof CORRELATION_MODELS)[number];
export const CORRELATION_CHOICES = ['auto', ...CORRELATION_MODELS] as const;
export type CorrelationChoice = (typeof CORRELATION_CHOICES)[number];

/** A column for each series, all of one length: row t of each is the same period. */
export type Panel = readonly Float64Array[];

/** The weights on the last innovations, on the last Q, and on the last joint falls. A model that lacks one has it at 0. */
export interface CorrelationParams {
  a: number;
  b: number;
  g: number;
}

/** What the recursion reverts to. Matrices are `size` × `size`, row by row. */
export interface Targets {
  size: number;
  /** Q̄, the mean of z z′. */
  moments: Float64Array;
  /** N̄, the same of min(z, 0). */
  falls: Float64Array;
}

/** Null on a bound, and for what is not estimated. */
export type StandardErrors = Record<keyof CorrelationParams, number | null>;

export interface CorrelationFit {
  model: CorrelationModel;
  params: CorrelationParams;
  k: number;
  logLik: number;
  bic: number;
  converged: boolean;
  /** It lies on the constraint that keeps the correlations mean-reverting. */
  integrated: boolean;
}

/** Plain JSON. */
export interface CorrelationEstimate {
  /** Rows that it was estimated on. */
  n: number;
  /** With `composite`, a log-likelihood is the sum of those of neighbouring pairs. */
  method: 'full' | 'composite';
  /** The weight of equal correlations in Q̄. It is 0 under the full likelihood. */
  shrinkage: number;
  chosen: CorrelationFit;
  /** Of the chosen model. They are sandwich errors that take the univariate estimates and Q̄ as known. */
  se: StandardErrors;
  /** The chosen model and those that it contains, or all three: the best by BIC first. */
  fits: CorrelationFit[];
  /** Engle and Sheppard's test of constant correlations. Null where the rows are too few for the series. */
  constancy: TestResult | null;
}
