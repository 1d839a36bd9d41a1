import type { SettingName } from '../spec/settings.ts';
import type { Note, Params, Spec } from '../types.ts';

/**
 * A model as plain data, so that a specification can carry it to a worker and into a stored fit.
 * Formulas are in the notation of `expression/formula.ts`. Bounds and starts assume a sample variance of 1.
 * Persistence, the forecast method, kinks and the parameters' units are all derived from the formulas.
 */
export interface ModelDefinition {
  name: string;
  title: string;
  source: string;
  /**
   * Each state's update, in the order computed. The last is the conditional variance, as `h`, `sqrt(h)`, `ln(h)` or
   * `h^(delta / 2)`. An update may read:
   * - the previous period's innovation `e`, standardised innovation `z`, variance `h`, and any state by its name;
   * - earlier ones as `e(-2)`, and a state just computed as `q(0)`;
   * - `sum(…)`, which repeats a term over the news or variance lags of the lagged parameter in it;
   * - the previous return `y` and regressor `x`, the sample variance `v`, and `columns`;
   * - the distribution's `density(z)` and `score(z)`, which is −(ln f)′;
   * - under a mixture, `posterior`: the probability of its first component, given the previous return.
   */
  states: Formulas;
  parameters: Record<string, ParameterDeclaration>;
  /** Inequalities, linear in the parameters, that hold at every lag. The `free` region drops the signs. */
  signs?: string[];
  constraints?: string[];
  contains: RelatedModel[];
  /**
   * Further starts, for a likelihood with several local optima. Where some are `remote`, the rest take the place of the
   * usual starts, and those are tried only if the rest disagree.
   */
  seeds?: RelatedModel[];
  /** The least and most news and variance lags, where they are not the usual ones. */
  orders?: { news: [number, number]; variance: [number, number] };
  /** Parameters that follow from the others. Of a lagged one, only the last lag does. */
  implied?: Formulas;
  /** A probability's value in the first period. Other states start from the residuals' mean square. */
  initial?: Formulas;
  /** A state's value before the sample, where that is its own fixed point and not the residuals' mean square. */
  resting?: Formulas;
  /** The density, as a scale mixture of the chosen distribution. Both formulas read this period's states. */
  mixture?: { weight: string; variance: string }[];
  mean?: {
    /** Added to the conditional mean. It reads parameters and `columns`. */
    terms?: string;
    /** The weight of the variance in the mean, for a model that always has it there. */
    risk?: string;
    /** The return less its conditional mean, where that is not `e`. At most quadratic in `e`. */
    surprise?: string;
  };
  /** The columns of the sample that the formulas read. */
  columns?: string[];
  /** Functions of the states whose expectations recur linearly, where those of the states themselves do not. */
  moments?: string[];
  /** The constraints alone do not keep the variance positive. Unless the floor is seldom reached, the search is wider. */
  needsFloor?: boolean | 'seldom-reached';
  /** The endings of the names of two regimes' states and parameters, which can swap places with no other effect. */
  regimes?: { low: string; high: string };
  needsRegressor?: 'non-negative' | 'any';
  /** Headings for the equations of further states and implied parameters. */
  labels?: Record<string, string>;
  /** The same model in coordinates that are easier to search, which take the parameters' places. */
  searchAs?: Partial<Pick<ModelDefinition, 'states' | 'parameters' | 'signs' | 'implied' | 'mean'>> & {
    to: Formulas;
    back: Formulas;
  };
  /** Another way to write the variance equation, to be shown as well. */
  alsoWritten?: { name: string; update: string; parameters: Formulas };
}

/** A built-in model, which may also hold code. */
export interface ModelDeclaration extends ModelDefinition {
  aliases?: string[];
  /** Which optional settings of a specification it reads. */
  settings?: SettingName[];
  /** The declaration for these settings, where they change its formulas. */
  specialise?(spec: Spec): ModelDeclaration;
  constants?: Constants;
  longMemory?: LongMemory;
  typed?: Typed;
  /** A check of its own on a finished fit. */
  review?(fit: { params: Params; standardised: Float64Array; variance: number }): Finding | undefined;
}

/** What a declaration made from a typed equation adds. Its starts are matched to a memory, and not read from `start`. */
export interface Typed {
  /** The user's own, in the user's units. They need not be linear. */
  constraints: string[];
  /** The parameters that only place a step, so that the likelihood has no slope in them. */
  thresholds: string[];
  /** The built-in model that it is, under other names. */
  original?: RelatedModel;
}

export type Formulas = Record<string, string>;

export interface ParameterDeclaration {
  /** In terms of a GARCH(1,1) of like memory: news weight `a`, variance weight `b`, and asymmetry `g` in [−1, 1]. */
  start: string;
  /** One for each news lag, or for each variance lag. */
  lagged?: 'news' | 'variance';
  min?: number;
  max?: number;
  search?: 'log' | 'reciprocal';
  /** A shape parameter on its lower bound makes a fit degenerate. This one does on its upper bound too. */
  degenerateAtMax?: boolean;
  /** This one does on neither. */
  soundOnBounds?: boolean;
}

/** How one specification lies inside another. */
export interface Restriction {
  /** The larger one's parameters in terms of the smaller one's. Those not named carry over. */
  at: Formulas;
  /** What the restriction does to a likelihood-ratio test. χ² when absent. */
  nullDistribution?: 'on-bound' | 'unidentified';
  /** So far inside that it is fitted only when the search suspects many local optima. */
  remote?: boolean;
}

/** Another model with the same orders. */
export interface RelatedModel extends Restriction {
  model: string;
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

/** A weighted sum of many past squared innovations, which an update reads as `memory`. Such a model has no persistence. */
export interface LongMemory {
  lags: number;
  /** Those that the weights depend on. */
  parameters: string[];
  /** The weights as a formula in the lag operator `L`, to be shown. */
  polynomial(p: number, q: number): string;
  /** From lag 1, with their derivatives by each parameter. */
  weights(params: Params): { values: Float64Array; slopes: Record<string, Float64Array> };
}

export interface Finding extends Note {
  degenerate?: boolean;
}

const OMEGA_FLOOR = 1e-9;

export const omega: ParameterDeclaration = { start: '1 - a - b', min: OMEGA_FLOOR };
export const alpha: ParameterDeclaration = { start: 'a', lagged: 'news' };
export const beta: ParameterDeclaration = { start: 'b', lagged: 'variance' };
export const delta: ParameterDeclaration = { start: '1.5', min: 0.25, max: 4 };

/** The model of constant variance, whose `omega` is the variance, as a special case. */
export const constantAt = (at: Formulas): RelatedModel => ({ model: 'constant', at, nullDistribution: 'unidentified' });
