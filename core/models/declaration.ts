import type { Note, Params, Spec } from '../types.ts';

/**
 * A model is `u[t] = intercept + Σ news + Σ beta · u[t−j]`, written in the notation of `expression/formula.ts`.
 * `news` reads the lagged residual `e`, its variance `h` and `z = e / √h`. The intercept reads the previous
 * return `y` and regressor `x`. Both may read the sample variance `v`. Bounds and starts assume that v = 1.
 */
export interface ModelDeclaration {
  name: string;
  title: string;
  source: string;
  aliases?: string[];
  /** u is the variance, its root, its power delta / 2, or its logarithm. */
  state: 'variance' | 'deviation' | 'power' | 'log';
  news: string;
  /** `omega` when absent. */
  intercept?: string;
  parameters: Record<string, ParameterDeclaration>;
  /** Inequalities, linear in the parameters, that hold at every lag. The `free` region drops the signs. */
  signs?: string[];
  limits?: string[];
  /** With u: E news is linear (`affine`), news is u · f(z) (`proportional`), or it is f(z) (`shock`). */
  newsForm?: 'affine' | 'affine-if-symmetric' | 'proportional' | 'shock';
  contains: Relative[];
  /** Further starts, for a likelihood with several peaks. */
  seeds?: Relative[];
  /** The least and most news and variance lags, where they are not the usual ones. */
  orders?: { news: [number, number]; variance: [number, number] };
  /** The last variance lag's coefficient, where it is implied. */
  lastBeta?: string;
  /** News has kinks in the residual: at zero, or at knots too. */
  kinks?: 'at-zero' | 'at-knots';
  /** News grows as this parameter's power of the residual. Below 1 it has a cusp. */
  power?: string;
  /** The region alone does not keep the variance positive. */
  needsFloor?: boolean;
  needsRegressor?: 'non-negative' | 'any';
  /** The density mixes two states, with these intercepts. `logit` is the log-odds of the high one. */
  regimes?: { high: string; low: string; logit: string };
  /** The weight of volatility feedback in the return. */
  lambda?: string;
  /** The weight of the variance in the mean, where it is not the parameter `risk` itself. */
  risk?: string;
  /** Which optional settings of a specification it reads. */
  settings?: ('rho' | 'knots' | 'knotsAt')[];
  /** The declaration for these settings, where they change its formulas. */
  specialise?(spec: Spec): ModelDeclaration;
  constants?: Constants;
  /** The same model in coordinates that are easier to search, which take the parameters' places. */
  searchAs?: Partial<Pick<ModelDeclaration, 'news' | 'parameters' | 'signs' | 'lambda' | 'risk'>> & {
    to: Formulas;
    back: Formulas;
  };
  /** Another way to write it, to be shown as well. */
  alsoWritten?: { name: string; news: string; intercept: string; parameters: Formulas };
  /** A check of its own on a finished fit. */
  review?(fit: { params: Params; standardised: Float64Array; variance: number }): Finding | undefined;
}

export type Formulas = Record<string, string>;

export interface ParameterDeclaration {
  /** In terms of a GARCH(1,1) of like memory: news weight `a`, variance weight `b`, and asymmetry `g` in [−1, 1]. */
  start: string;
  /** One for each news lag, or for each variance lag. */
  lagged?: 'news' | 'variance';
  /** It scales with this power of the returns' scale, and perhaps inversely with the regressor's. */
  unit?: string;
  perRegressor?: boolean;
  /** Rescaling adds this multiple of ln v to it. */
  shift?: string;
  min?: number;
  max?: number;
  search?: 'log' | 'reciprocal';
}

/** Another model with the same orders, and this model's parameters in terms of its. Those not named carry over. */
export interface Relative {
  model: string;
  at: Formulas;
  /** What the restriction does to a likelihood-ratio test. χ² when absent. */
  law?: 'on-bound' | 'unidentified';
  /** So far inside that it is fitted only when the search is in doubt. */
  remote?: boolean;
  /** The specification's other fields, where they differ. */
  spec?: Partial<Spec>;
}

/** Numbers that the formulas read and the data or the settings decide. */
export interface Constants {
  /** The power of the returns' scale, by name. */
  units: Record<string, number>;
  /** From the standardised, centred returns. `idle` names the parameters that these returns leave without effect. */
  from(centred: Float64Array, spec: Spec, periodsPerYear: number): { values: Params; idle?: string[] };
}

export interface Finding extends Note {
  degenerate?: boolean;
}

const OMEGA_FLOOR = 1e-9;

export const omega: ParameterDeclaration = { start: '1 - a - b', unit: '2', min: OMEGA_FLOOR };
export const alpha: ParameterDeclaration = { start: 'a', lagged: 'news' };
export const beta: ParameterDeclaration = { start: 'b', lagged: 'variance' };
export const delta: ParameterDeclaration = { start: '1.5', min: 0.25, max: 4 };

/** The model of constant variance, whose `omega` is the variance, as a special case. */
export const constantAt = (at: Formulas): Relative => ({ model: 'constant', at, law: 'unidentified' });
