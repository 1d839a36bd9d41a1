import { createDistribution, type Distribution } from './distributions/index.ts';
import { shapeParameters } from './distributions/log-density.ts';
import { InputError } from './errors.ts';
import { inputsOf } from './likelihood/inputs.ts';
import { carryLength } from './likelihood/step.ts';
import { partsOf, stateLayout, stepperOf } from './likelihood/stepper.ts';
import { range, type Structure, structureOf } from './likelihood/structure.ts';
import { type Known, longRunOf, meanIntercept, type NewsForm, newsFormOf } from './long-run.ts';
import { lazy } from './memo.ts';
import type { ModelDeclaration } from './models/declaration.ts';
import type { Random } from './random.ts';
import { parseSpec } from './spec.ts';
import type { Anchors, EstimatedFit, Params, Spec, SpecInput } from './types.ts';

/** `u[t] = intercept + carry[0]`, and after each shock `carry[i] = carry[i + 1] + news(i, e, h) + betas[i] · u[t]`. */
export interface Recursion {
  state: ModelDeclaration['state'];
  newsLags: number;
  betas: number[];
  toState(h: number): number;
  toVariance(u: number): number;
  news(lagIndex: number, e: number, h: number): number;
  carry(state: Float64Array): Float64Array;
  /** With the regressor at x. Null where it depends on the sign of the last return. */
  intercept(x?: number): number | null;
  newsForm: NewsForm;
}

/** A model whose parameters are all known, in the user's units. An absent regressor stands at its mean. */
export interface Process {
  spec: Spec;
  params: Params;
  distribution: Distribution;
  readonly persistence: number | null;
  /** The variance at the long-run state. It is the mean variance only where the state is the variance. */
  readonly longRunVariance: number | null;
  /** A past of average news, whose next variance is the one given: by default the long-run one, or else the sample's. */
  restingState(variance?: number): Float64Array;
  /** Of the next return. */
  variance(state: Float64Array): number;
  mean(state: Float64Array): number;
  /** Takes in a real return, in place, and gives its standardised residual. */
  observe(state: Float64Array, y: number, x?: number): number;
  /** Takes in a standardised shock, in place, and gives the return. */
  advance(state: Float64Array, z: number, x?: number): number;
  /** The next shock's law, as a scale mixture of `distribution`. */
  mixture(state: Float64Array): { weight: number; scale: number }[];
  draw(state: Float64Array, random: Random): number;
  recursion: Recursion;
  /** The variance after a residual, with everything earlier held at the sample variance or the one given. */
  newsImpact(shock: number, earlierVariance?: number): number;
}

function recursionOf({ structure, inputs, distribution, regressor }: Known): Recursion {
  const parts = partsOf(structure);
  return {
    state: structure.model.state,
    newsLags: structure.p,
    betas: parts.betas.map((beta) => beta(inputs)),
    toState: (h) => parts.toState(inputs, h),
    toVariance: (u) => parts.toVariance(inputs, u),
    news: (lag, e, h) => parts.news[lag]?.(inputs, e, parts.toState(inputs, h)) ?? 0,
    carry: (state) => state.slice(0, carryLength(structure)),
    intercept: (x = regressor) => (parts.interceptReadsReturn ? null : parts.intercept(inputs, 0, x)),
    newsForm: newsFormOf(structure, distribution),
  };
}

/** What a past at variance h is expected to add to the state through the lags from `first` on. */
function expectedCarry({ structure, inputs, distribution }: Known, h: number, first: number): number {
  const { news, betas, toState } = partsOf(structure);
  const [u, sd] = [toState(inputs, h), Math.sqrt(h)];
  const fromNews = news.slice(first).reduce((sum, at) => sum + distribution.expect((z) => at(inputs, sd * z, u)), 0);
  return betas.slice(first).reduce((sum, beta) => sum + beta(inputs) * u, fromNews);
}

function restingStateOf(known: Known, params: Params, h: number): Float64Array {
  const { structure, inputs, regressor } = known;
  const { toState, intercept } = partsOf(structure);
  const { returnsAt, regressorAt } = stateLayout(structure);
  const reversion = range(structure.ar).reduce((rest, lag) => rest - params[`ar${lag + 1}`], 1);
  const drift = (params.mu ?? 0) + (params.risk ?? 0) * (structure.inMean === 'sd' ? Math.sqrt(h) : h);
  const usualReturn = reversion > 0 ? drift / reversion : 0;
  const state = new Float64Array(regressorAt + 1).fill(usualReturn, returnsAt);
  state[regressorAt] = regressor;
  for (let lag = 1; lag < carryLength(structure); lag++) state[lag] = expectedCarry(known, h, lag);
  state[0] = toState(inputs, h) - intercept(inputs, usualReturn, regressor);
  // A negative carry could make the low part of a mixture negative.
  if (structure.model.regimes) state[0] = Math.max(0, state[0]);
  return state;
}

function knownOf(structure: Structure, spec: Spec, params: Params, anchors: Anchors): Known {
  return {
    structure,
    inputs: inputsOf(structure, spec, params, anchors),
    distribution: createDistribution(spec.dist, params),
    variance: anchors.variance,
    regressor: anchors.regressorMean ?? 1,
  };
}

export function buildProcess(spec: Spec, params: Params, anchors: Anchors): Process {
  const structure = structureOf(spec);
  const known = knownOf(structure, spec, params, anchors);
  const { inputs, distribution, regressor } = known;
  const stepper = stepperOf(structure);
  const parts = partsOf(structure);
  const recursion = recursionOf(known);
  const longRun = lazy(() => longRunOf(known));
  const floor = inputs[structure.parameters.length + 1];
  const mixture: Process['mixture'] = (state) => {
    if (!structure.model.regimes) return [{ weight: 1, scale: 1 }];
    const { probability, highScale, lowScale } = stepper.mixture();
    const weight = probability(state, inputs);
    return [
      { weight, scale: highScale(state, inputs) },
      { weight: 1 - weight, scale: lowScale(state, inputs) },
    ];
  };
  const process: Process = {
    spec,
    params,
    distribution,
    recursion,
    get persistence() {
      const { persistence } = longRun();
      return Number.isFinite(persistence) ? persistence : null;
    },
    get longRunVariance() {
      const { state } = longRun();
      const level = state === null ? 0 : recursion.toVariance(state);
      return level > 0 && level < Infinity ? level : null;
    },
    restingState: (variance) => restingStateOf(known, params, variance ?? process.longRunVariance ?? anchors.variance),
    variance: (state) => stepper.variance(state, inputs),
    mean: (state) => stepper.mean(state, inputs),
    observe: (state, y, x = regressor) => stepper.observe(state, inputs, y, x),
    advance: (state, z, x = regressor) => stepper.advance(state, inputs, z, x),
    mixture,
    draw(state, random) {
      if (!structure.model.regimes) return distribution.draw(random);
      const [high, low] = mixture(state);
      return (random.uniform() < high.weight ? high : low).scale * distribution.draw(random);
    },
    newsImpact(shock, h = anchors.variance) {
      const intercept = parts.intercept(inputs, shock + (params.mu ?? 0), regressor);
      const latest = recursion.news(0, shock, h) + (recursion.betas[0] ?? 0) * recursion.toState(h);
      const u = intercept + latest + expectedCarry(known, h, 1);
      return recursion.state === 'log' || u > 0 ? Math.max(floor, recursion.toVariance(u)) : floor;
    },
  };
  return process;
}

export function processOf(fit: EstimatedFit): Process {
  return buildProcess(parseSpec(fit), fit.params, fit.anchors);
}

/** Without data, the sample variance is the one that the model would give its own sample. */
function ownAnchors(structure: Structure, spec: Spec, params: Params): Anchors {
  if (spec.knotsAt) throw new InputError('Knots at quantiles need data: start from a fit.');
  const { constants } = structure.model;
  const standard = constants?.from(new Float64Array(0), spec, 252).values ?? {};
  const at = (variance: number): Anchors => {
    const scaled = Object.entries(standard).map(([name, value]) => [
      name,
      value * variance ** ((constants?.units[name] ?? 0) / 2),
    ]);
    return { variance, constants: Object.fromEntries(scaled) };
  };
  const first = knownOf(structure, spec, params, at(1));
  // With no long-run level to begin at, the intercept still tells the scale.
  const guess = partsOf(structure).toVariance(first.inputs, 100 * meanIntercept(first));
  let variance = structure.model.state !== 'log' && guess > 0 ? guess : 1;
  for (let round = 0; round < 30; round++) {
    const level = buildProcess(spec, params, at(variance)).longRunVariance ?? variance;
    if (Math.abs(level / variance - 1) < 1e-9) break;
    variance = level;
  }
  return at(variance);
}

/** From the parameters in `fixed` alone. Those of the mean may be left out, and are then 0. */
export function createProcess(input: SpecInput, anchors?: Anchors): Process {
  const spec = parseSpec(input);
  const structure = structureOf(spec);
  const given = (name: string): number | undefined => spec.fixed?.[name];
  const lacking = structure.parameters.filter(({ name, role }) => role !== 'mean' && given(name) === undefined);
  if (lacking.length > 0) {
    throw new InputError(`${spec.model} needs a value for ${lacking.map(({ name }) => name).join(', ')}.`);
  }
  const params = Object.fromEntries(structure.parameters.map(({ name }) => [name, given(name) ?? 0]));
  for (const [name, { min = 0, max = 0 }] of Object.entries(shapeParameters(spec.dist))) {
    if (params[name] < min || params[name] > max) throw new InputError(`${name} must lie between ${min} and ${max}.`);
  }
  return buildProcess(spec, params, anchors ?? ownAnchors(structure, spec, params));
}
