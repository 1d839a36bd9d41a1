import { createDistribution, type Distribution } from '../distributions/index.ts';
import { InputError } from '../errors.ts';
import { inputsOf } from '../likelihood/inputs.ts';
import { partsOf, stateLayout, stepperOf } from '../likelihood/stepper.ts';
import { range, type Structure, structureOf } from '../likelihood/structure.ts';
import { lazy } from '../numeric/memo.ts';
import type { Random } from '../numeric/random.ts';
import { parseSpec } from '../spec/spec.ts';
import type { Anchors, EstimatedFit, Params, Spec, SpecInput } from '../types.ts';
import { type Known, mixtureAt, restingStateOf, samplerOf, stateAfter } from './known.ts';
import { interceptOfMemory, memoryWeightsOf, weightOfMemory, withMemory } from './long-memory.ts';
import { longRunOf } from './long-run.ts';
import { meanIntercept, type Recursion, recursionOf } from './recursion.ts';
import { processStructure, restingColumns, scheduleOf, withMeasureConstants } from './schedule.ts';
import type { Transition } from './transition.ts';

/** A model whose parameters are all known, in the user's units. An absent regressor stands at its mean. */
export interface Process {
  spec: Spec;
  params: Params;
  distribution: Distribution;
  readonly persistence: number | null;
  readonly persistenceMethod: EstimatedFit['persistenceMethod'];
  /** The expected step of a model with several states, where it is linear. */
  readonly transition: Transition | undefined;
  /** The variance at the long-run state. It is the mean variance only where the state is the variance. */
  readonly longRunVariance: number | null;
  /**
   * A past of average news, whose next variance is the one given: by default the long-run one, or else the sample's.
   */
  restingState(variance?: number): Float64Array;
  /** Of a long memory: the weight of the squared innovation at each lag, from 1. */
  memoryWeights: Float64Array | undefined;
  /** A copy that is right for so many periods, and under a long memory far quicker to step. */
  copyFor(state: Float64Array, periods: number): Float64Array;
  /** Of the next return. */
  variance(state: Float64Array): number;
  mean(state: Float64Array): number;
  /** Takes in a real return, in place, and gives its standardised residual. `row` has each regressor's value with it. */
  observe(state: Float64Array, y: number, x?: number, row?: ArrayLike<number>): number;
  /** Takes in a standardised innovation, in place, and gives the return. */
  advance(state: Float64Array, z: number, x?: number, row?: ArrayLike<number>): number;
  /** Gives the regressors that act in their own row, such as dummies, their values in the next period. */
  announce(state: Float64Array, row?: ArrayLike<number>): void;
  /** The columns that each of the next periods expects. Undefined without regressors. */
  columnsAhead(state: Float64Array, steps: number): number[][] | undefined;
  /** Some measure is drawn around its expected value, which `recursion` leaves out. */
  drawsMeasures: boolean;
  /** Gives the next period's exogenous columns, in the model's order. Each step puts them back at their means. */
  setColumns(state: Float64Array, values: ArrayLike<number>): void;
  /** The next innovation's distribution, as a scale mixture of `distribution`. */
  mixture(state: Float64Array): { weight: number; scale: number }[];
  draw(state: Float64Array, random: Random): number;
  recursion: Recursion;
  /** The variance after a residual, with everything earlier held at the sample variance or the one given. */
  newsImpact(shock: number, earlierVariance?: number): number;
}

/** The mean return at variance h. */
function usualReturn({ ar, inMean }: Structure, params: Params, h: number): number {
  const reversion = range(ar).reduce((rest, lag) => rest - params[`ar${lag + 1}`], 1);
  const drift = (params.mu ?? 0) + (params.risk ?? 0) * (inMean === 'sd' ? Math.sqrt(h) : h);
  return reversion > 0 ? drift / reversion : 0;
}

function knownOf(structure: Structure, spec: Spec, params: Params, anchors: Anchors): Known {
  return {
    structure,
    inputs: inputsOf(structure, spec, params, withMeasureConstants(structure, anchors)),
    distribution: createDistribution(spec.dist, params),
    variance: anchors.variance,
    regressor: anchors.regressorMean ?? 1,
    columns: restingColumns(structure, params, anchors),
  };
}

export function buildProcess(spec: Spec, params: Params, anchors: Anchors): Process {
  const structure = processStructure(spec, anchors);
  const known = knownOf(structure, spec, params, anchors);
  const { inputs, distribution, regressor } = known;
  const stepper = stepperOf(structure);
  const recursion = recursionOf(known);
  const longRun = lazy(() => longRunOf(known));
  const floor = inputs[structure.parameters.length + 1];
  const { columnsAt, memoryAt } = stateLayout(structure);
  const schedule = structure.terms.length > 0 ? scheduleOf(structure, params, anchors, distribution) : undefined;
  const ownColumns = known.columns.slice(0, known.columns.length - structure.terms.length);
  const moving = (move: typeof stepper.advance): Process['advance'] =>
    known.columns.length === 0
      ? (state, taken, x = regressor) => move(state, inputs, taken, x)
      : (state, taken, x = regressor, row = undefined) => {
          const h = stepper.variance(state, inputs);
          const result = move(state, inputs, taken, x);
          if (ownColumns.length > 0) state.set(ownColumns, columnsAt);
          schedule?.roll(state, h, move === stepper.advance ? taken : result, row);
          return result;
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
    get persistenceMethod() {
      return longRun().method;
    },
    get transition() {
      return recursion.complete ? undefined : longRun().transition;
    },
    restingState(variance) {
      const h = variance ?? process.longRunVariance ?? anchors.variance;
      const state = restingStateOf(known, h, usualReturn(structure, params, h));
      schedule?.rest(state);
      return state;
    },
    variance: (state) => stepper.variance(state, inputs),
    mean: (state) => stepper.mean(state, inputs),
    memoryWeights: memoryWeightsOf(known),
    copyFor: (state, periods) => state.slice(0, memoryAt + periods),
    observe: withMemory(known, moving(stepper.observe), (_, z) => z),
    advance: withMemory(known, moving(stepper.advance), (z) => z),
    announce: (state, row) => row && schedule?.announce(state, row),
    columnsAhead(state, steps) {
      if (!schedule) return undefined;
      const moved = state.slice(0, memoryAt);
      return range(steps).map((step) => {
        if (step > 0) {
          moved.set(ownColumns, columnsAt);
          schedule.roll(moved, anchors.variance);
        }
        return Array.from(moved.subarray(columnsAt, columnsAt + known.columns.length));
      });
    },
    drawsMeasures: schedule?.scatters ?? false,
    setColumns: (state, values) => state.set(values, columnsAt),
    mixture: (state) => mixtureAt(known, state),
    draw: samplerOf(known),
    newsImpact(shock, h = anchors.variance) {
      const u = stepper.level(stateAfter(known, h, shock + (params.mu ?? 0), shock), inputs);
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
  if (structure.model.longMemory) {
    // The weights are cut off, so they sum to less than 1, and the variance has a level to wander about.
    const intercept = interceptOfMemory(first, stateAfter(first, 1, 0));
    return at(intercept / Math.max(0.01, 1 - weightOfMemory(first)));
  }
  // With no long-run level to begin at, the intercept still tells the scale.
  const guess = partsOf(structure).toVariance(first.inputs, 100 * meanIntercept(first));
  let variance = structure.scale !== 'log' && guess > 0 ? guess : 1;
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
  if (structure.terms.length !== (anchors?.terms?.length ?? 0))
    throw new InputError('Regressors need data, so a model that has them can be simulated only from a fit.');
  const given = (name: string): number | undefined => spec.fixed?.[name];
  const lacking = structure.parameters.filter(({ name, role }) => role !== 'mean' && given(name) === undefined);
  if (lacking.length > 0) {
    throw new InputError(`${spec.model} needs a value for ${lacking.map(({ name }) => name).join(', ')}.`);
  }
  const params = Object.fromEntries(structure.parameters.map(({ name }) => [name, given(name) ?? 0]));
  for (const [name, { min = 0, max = 0 }] of Object.entries(structure.distribution.parameters)) {
    if (params[name] < min || params[name] > max) throw new InputError(`${name} must lie between ${min} and ${max}.`);
  }
  return buildProcess(spec, params, anchors ?? ownAnchors(structure, spec, params));
}
