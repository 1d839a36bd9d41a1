import type { DistributionName } from './distributions/index.ts';
import type { ModelDefinition } from './models/declaration.ts';
import type { Calendar } from './preprocess/calendar.ts';
import type { Settings } from './spec/settings.ts';

export type { DistributionName };
export type Region = 'positive' | 'free' | 'stationary';
export type InMean = NonNullable<Settings['inMean']>;
export type Criterion = 'bic' | 'aic' | 'hq' | 'loglik';
export type ErrorKind = 'sandwich' | 'hessian' | 'opg' | 'bollerslevWooldridge';

/** Parameter values by name, in the units of the user's data. */
export type Params = Record<string, number>;

/** Returns, oldest first, at any scale. */
export interface Sample {
  returns: Float64Array;
  /** Row t belongs to return t. The models read it one row back. */
  regressor?: Float64Array;
  /** What `meanX` and `varianceX` name, `parkinson` and `garman-klass` included. Row t belongs to return t. */
  regressors?: Record<string, Float64Array>;
  /** Of the returns, in milliseconds since 1970. Calendar dummies need them. */
  dates?: Float64Array | null;
  /**
   * The columns of a model's own definition. Row t is known before return t, and one more row may give the period after the sample.
   */
  columns?: Record<string, Float64Array>;
  /** 252 when absent. */
  periodsPerYear?: number;
}

/** A variance equation as the user types it. docs/equations.md has the notation. */
export interface TypedEquation {
  /** Such as `h = omega + alpha * e^2 + beta * h`. */
  equation: string;
  /** Such as `alpha >= 0, alpha + beta < 1`. These and `start` are in the units of the user's data. */
  constraints?: string;
  start?: Params;
}

export interface NamedEquation extends TypedEquation {
  name: string;
}

/** A model as the user names it. Only `model` is needed. */
export interface SpecInput extends Settings, Partial<TypedEquation> {
  /** Such as `gjr` or `gjr(2,1)`: news lags, then variance lags. With an `equation`, any name that is not built in. */
  model: string;
  /** The model itself, where `model` names none that is built in. */
  definition?: ModelDefinition;
  dist?: DistributionName;
  /** `zero`, `constant`, `ar(p)` or `arma(p,q)`. */
  mean?: string;
  region?: Region;
}

/** A checked specification in its one canonical spelling, so that equal models have equal JSON. */
export interface Spec extends SpecInput {
  dist: DistributionName;
  mean: string;
  region: Region;
}

export interface Note {
  code: string;
  message: string;
}

export interface Moments {
  mean: number;
  variance: number;
  skewness: number;
  /** 3 for a normal. */
  kurtosis: number;
}

/** What a fit's sample settled about one of its regressors. */
export interface TermAnchor {
  term: string;
  lag: number;
  dummy: boolean;
  /** Otherwise its coefficient may be negative only in a recursion in ln h. */
  eitherSign: boolean;
  mean: number;
  /** Its value where it is not known, and whether the user gave that. */
  future: number;
  given?: boolean;
  /** A measure that is not known is `ratio · h · (1 − spread + spread · z²)`. */
  ratio?: number;
  spread?: number;
}

/** What the data contribute to a model's equation besides the estimates. */
export interface Anchors {
  /** The variance of the scored returns. */
  variance: number;
  /** The mean of the regressor, where the model reads one. */
  regressorMean?: number;
  /** The means of the exogenous columns that the model reads. */
  columnMeans?: Params;
  /** One for each of `meanX`, and then of `varianceX`. */
  terms?: TermAnchor[];
  calendar?: Calendar;
  /** Constants by name, such as the knots of `pnp` or the discount factor of `feedback`. */
  constants?: Params;
}

interface FitBase extends Spec {
  notes: Note[];
  /** Scored returns. */
  n: number;
  /** Leading returns that are only conditioned on. */
  condition: number;
  /** Estimated parameters. */
  k: number;
}

/** Plain JSON: no NaN and no typed array. */
export interface EstimatedFit extends FitBase {
  status: 'ok' | 'warning';
  /** Listed, but never named the best. */
  degenerate: boolean;
  logLik: number;
  aic: number;
  bic: number;
  hq: number;
  /** Of a constant variance with the same mean and distribution. Absent where that was not fitted. */
  constantLogLik?: number;
  /** Every parameter, fixed ones included. */
  params: Params;
  /**
   * What the model's restriction makes of them: the `lambda` of `feedback`. Its standard errors in `se` are by the
   * delta method.
   */
  implied?: Params;
  se: Record<ErrorKind, Record<string, number | null>>;
  persistence: number | null;
  /**
   * `slope` where no closed form exists, and the slope at the long-run level stands in. With several states,
   * `simulated`.
   */
  persistenceMethod: 'exact' | 'slope' | 'simulated';
  halfLife: number | null;
  longRunVariance: number | null;
  /** The first autocorrelation of the fitted variance. */
  varianceAutocorrelation: number | null;
  /** The variance of the first return after the sample. */
  nextVariance: number;
  /**
   * The variance after a fall of two standard deviations over that after a rise of two: above 1, bad news matters more.
   */
  asymmetry: number | null;
  /** Of the standardised residuals. */
  moments: Moments;
  /**
   * Why a number is null, by its path: `halfLife`, `se.alpha1` (every kind), `se.bollerslevWooldridge` (every
   * parameter).
   */
  missing: Record<string, string>;
  anchors: Anchors;
  /** Passes over the data that the search took, those for the models it started from included. */
  evaluations: number;
}

export interface FailedFit extends FitBase {
  /** The reason is the first note. */
  status: 'failed';
}

export type Fit = EstimatedFit | FailedFit;

/** A fit run over its scored rows, in the user's units. Row t is return `condition + t`. */
export interface Paths {
  residuals: Float64Array;
  variances: Float64Array;
  standardised: Float64Array;
  /** Under a mixture, the weight of its first component: the high state of `stgarch`. */
  highProbability?: Float64Array;
  /** The model's states besides the variance, by name. */
  states?: Record<string, Float64Array>;
  /** What `Process` needs to go on from the last return. */
  endState: Float64Array;
}

export interface TestResult {
  statistic: number;
  /** Null for a t-ratio or a distribution that has none. */
  df: number | null;
  p: number;
}
