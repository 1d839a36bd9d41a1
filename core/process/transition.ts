import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { namesIn, parseFormula } from '../expression/formula.ts';
import { partsOf, stateLayout, stepperOf } from '../likelihood/stepper.ts';
import { range } from '../likelihood/structure.ts';
import { spectralRadius } from '../numeric/linear-algebra.ts';
import { remember } from '../numeric/memo.ts';
import { createRandom } from '../numeric/random.ts';
import { type Known, mixtureAt, stateAfter } from './known.ts';

/**
 * The expected step of a model with several states, where it is linear: `E m′ = step · m` and `u = level · m`.
 * The moments m are 1, then the carries or the declared `moments`, then the exogenous values.
 * The matrices are solved for from trial states, and kept only if they hold at all of them.
 */
export interface Transition {
  /** E u for each of the next periods, with their columns where those are not at rest. */
  path(state: Float64Array, steps: number, columns?: number[][]): Float64Array;
  /** The spectral radius. */
  persistence: number;
  /** The u that is expected to repeat itself. Meaningless unless persistence is below 1. */
  longRun(): number;
}

/** As multiples of the sample variance. */
const TRIAL_VARIANCES = [1, 0.05, 20, 1e3];
const SPARE_TRIALS = 5;
const TOLERANCE = 1e-8;

function momentsOf({ structure, inputs }: Known): (state: Float64Array) => number[] {
  const declared = stepperOf(structure).moments();
  const { regressorAt, scheduleAt } = stateLayout(structure);
  const exogenous = range(scheduleAt).slice(regressorAt + (structure.model.needsRegressor ? 0 : 1));
  const slots = [...(declared ? [] : structure.carries.keys()), ...exogenous];
  return (state) => {
    const moments = [1];
    for (const moment of declared ?? []) moments.push(moment(state, inputs));
    for (const slot of slots) moments.push(state[slot]);
    return moments;
  };
}

/** The positions of the moments that carry the variance. A regime's probability alone settles at a rate of its own. */
function varianceMoments({ structure: { model, carries } }: Known): number[] {
  const isProbability = (name: string): boolean => Object.hasOwn(model.initial ?? {}, name);
  const kept =
    model.moments?.map((formula) => !namesIn(parseFormula(formula)).every(isProbability)) ??
    carries.map(({ initial }) => !initial);
  return kept.flatMap((keep, index) => (keep ? [index + 1] : []));
}

/** States around rest, at variances far apart, with every carry and exogenous value moved independently. */
function trialStates(known: Known, count: number): Float64Array[] {
  const { structure, inputs, variance } = known;
  const { carries } = structure;
  const { additions, toState } = partsOf(structure);
  const random = createRandom(1);
  return range(count).map((trial) => {
    const h = variance * TRIAL_VARIANCES[trial % TRIAL_VARIANCES.length];
    const state = stateAfter(known, h, 0, 0);
    for (const [slot, value] of state.entries()) {
      const share = 0.2 + 0.8 * random.uniform();
      if (slot >= carries.length) state[slot] = (value || 1) * share;
      else if (carries[slot].initial) state[slot] = value * share;
      else {
        const sizes = [-2, 2].map((z) => Math.abs(additions[slot](inputs, z * Math.sqrt(h), toState(inputs, h))));
        state[slot] = share * (Math.max(...sizes) || h);
      }
    }
    return state;
  });
}

function expectedMoments(known: Known, state: Float64Array, moments: (state: Float64Array) => number[]): number[] {
  const { structure, inputs, distribution, regressor, columns } = known;
  const { advance } = stepperOf(structure);
  const { columnsAt } = stateLayout(structure);
  const { points, weights } = distribution.quadrature(structure.kinks.where === 'elsewhere');
  const expected = moments(state).fill(0);
  const next = state.slice();
  for (const { weight, scale } of mixtureAt(known, state)) {
    for (let node = 0; node < points.length; node++) {
      next.set(state);
      advance(next, inputs, scale * points[node], regressor);
      if (columns.length > 0) next.set(columns, columnsAt);
      const reached = moments(next);
      for (let i = 0; i < reached.length; i++) expected[i] += weight * weights[node] * reached[i];
    }
  }
  return expected;
}

export function transitionOf(known: Known): Transition | null {
  const { structure, inputs } = known;
  if (structure.readsReturn) return null;
  const moments = momentsOf(known);
  const size = moments(stateAfter(known, known.variance, 0, 0)).length;
  const trials = trialStates(known, size + SPARE_TRIALS);
  const before = new Matrix(trials.map(moments));
  const after = new Matrix(
    trials.map((state) => [...expectedMoments(known, state, moments), stepperOf(structure).level(state, inputs)]),
  );
  if (!Number.isFinite(before.sum() + after.sum())) return null;

  // In units of the first trial's moments, and with rows of equal weight, the data's scale costs no digits.
  const units = before.getRow(0).map((value) => Math.abs(value) || 1);
  const levelUnit = Math.abs(after.get(0, size)) || 1;
  before.divRowVector(units);
  after.divRowVector([...units, levelUnit]);
  const lengths = range(trials.length).map((row) => Math.hypot(...before.getRow(row)));
  for (const matrix of [before, after]) matrix.divColumnVector(lengths);
  const decomposed = new SingularValueDecomposition(before);
  const solved = decomposed.solve(after);
  if (decomposed.rank < size || !(before.mmul(solved).sub(after).norm() < TOLERANCE * after.norm())) return null;

  const rows = solved.transpose();
  const step = rows.subMatrix(0, size - 1, 0, size - 1);
  const [stepRows, level] = [step.to2DArray(), rows.getRow(size)];
  const weigh = (weights: number[], values: number[]): number =>
    weights.reduce((sum, weight, i) => sum + weight * values[i], 0);
  const carrying = varianceMoments(known);
  const stepsByColumns = new Map([[known.columns.join(), stepRows]]);
  // A column can multiply a moment, as a regime's probability, so each set of values has a step of its own.
  const stepInto = (columns: number[]): number[][] =>
    remember(stepsByColumns, columns.join(), () => {
      const reached = new Matrix(trials.map((state) => expectedMoments({ ...known, columns }, state, moments)));
      return decomposed.solve(reached.divRowVector(units).divColumnVector(lengths)).transpose().to2DArray();
    });
  return {
    persistence: spectralRadius(step.selection(carrying, carrying)),
    longRun() {
      const rest = range(size).slice(1);
      const settling = Matrix.eye(size - 1).sub(step.selection(rest, rest));
      const settled = new SingularValueDecomposition(settling).solve(step.selection(rest, [0]));
      return levelUnit * weigh(level, [1, ...settled.getColumn(0)]);
    },
    path(state, steps, columns) {
      let expected = moments(state).map((value, i) => value / units[i]);
      return Float64Array.from({ length: steps }, (_, ahead) => {
        if (ahead > 0) expected = (columns ? stepInto(columns[ahead]) : stepRows).map((row) => weigh(row, expected));
        return levelUnit * weigh(level, expected);
      });
    },
  };
}
