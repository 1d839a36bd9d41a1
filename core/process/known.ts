import type { Distribution } from '../distributions/index.ts';
import { accumulated } from '../likelihood/step.ts';
import { partsOf, stateLayout, stepperOf } from '../likelihood/stepper.ts';
import type { Structure } from '../likelihood/structure.ts';
import type { Random } from '../numeric/random.ts';
import { fillMemory, interceptOfMemory, weightOfMemory } from './long-memory.ts';

/** A model with all its numbers. */
export interface Known {
  structure: Structure;
  inputs: Float64Array;
  distribution: Distribution;
  /** The sample variance, the regressor's mean, and the means of the exogenous columns. */
  variance: number;
  regressor: number;
  columns: number[];
}

/** A state with empty carries, whose last returns are y. */
export function blankState(
  { structure, regressor, columns }: Omit<Known, 'distribution'>,
  y = 0,
  x = regressor,
): Float64Array {
  const { returnsAt, regressorAt, columnsAt, length } = stateLayout(structure);
  const state = new Float64Array(length).fill(y, returnsAt, regressorAt);
  state[regressorAt] = x;
  state.set(columns, columnsAt);
  return state;
}

/** The state after a past of average news at variance h. `latest` is the last innovation, where it is given. */
export function stateAfter(known: Known, h: number, y: number, latest?: number): Float64Array {
  const { structure, inputs, distribution } = known;
  const { additions, toState } = partsOf(structure);
  const [u, sd] = [toState(inputs, h), Math.sqrt(h)];
  const added = additions.map((addition, slot) =>
    latest !== undefined && structure.carries[slot].lag === 0
      ? addition(inputs, latest, u)
      : distribution.expect((z) => addition(inputs, sd * z, u)),
  );
  const state = blankState(known, y);
  state.set(accumulated(structure, added, (a, b) => a + b));
  if (structure.model.longMemory) fillMemory(known, state, h, latest === undefined ? h : latest ** 2);
  return state;
}

/** A past of average news, whose next variance is h. */
export function restingStateOf(known: Known, h: number, y: number): Float64Array {
  const { structure, inputs } = known;
  const { carries, states, units, model } = structure;
  const { level } = stepperOf(structure);
  const target = partsOf(structure).toState(inputs, h);
  const state = stateAfter(known, h, y, carries.length === 1 ? 0 : undefined);
  if (model.longMemory) {
    const intercept = interceptOfMemory(known, state);
    const share = weightOfMemory(known);
    fillMemory(known, state, share > 0 ? Math.max(0, h - intercept) / share : 0);
    return state;
  }
  // The variance's own carry makes up the difference. Without one, the carries of the variances that it is made of do.
  const own = states.at(-1)?.slot;
  const isVariance = (slot: number): boolean => carries[slot].lag === 0 && units.of(carries[slot].state).unit === '2';
  const slots = own === undefined ? [...carries.keys()].filter(isVariance) : [own];
  const levelAt = (carry: number): number => {
    for (const slot of slots) state[slot] = carry;
    return level(state, inputs);
  };
  const base = levelAt(0);
  const slope = own === undefined ? (levelAt(h) - base) / h : 1;
  const carry = slope > 0 ? (target - base) / slope : 0;
  // A negative carry could make a component of a mixture negative.
  levelAt(model.mixture ? Math.max(0, carry) : carry);
  return state;
}

/** The scale mixture that the next standardised innovation is drawn from. */
export function mixtureAt({ structure, inputs }: Known, state: Float64Array): { weight: number; scale: number }[] {
  const { mixture } = stepperOf(structure);
  return (
    mixture?.map(({ weight, scale }) => ({ weight: weight(state, inputs), scale: scale(state, inputs) })) ?? [
      { weight: 1, scale: 1 },
    ]
  );
}

export function samplerOf({ structure, inputs, distribution }: Known): (state: Float64Array, random: Random) => number {
  const { mixture } = stepperOf(structure);
  if (!mixture) return (_, random) => distribution.draw(random);
  return (state, random) => {
    let [left, index] = [random.uniform(), 0];
    for (; index < mixture.length - 1; index++) {
      left -= mixture[index].weight(state, inputs);
      if (left < 0) break;
    }
    return mixture[index].scale(state, inputs) * distribution.draw(random);
  };
}
