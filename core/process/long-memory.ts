import { paramsOf } from '../likelihood/inputs.ts';
import { stateLayout, stepperOf } from '../likelihood/stepper.ts';
import type { Known } from './known.ts';

/**
 * A state ends with what the past adds to the memory of the next period, of the one after, and so on. A state cut short
 * stays right for as many periods as it holds, and each step then costs that much less.
 */

type Move = (state: Float64Array, taken: number, x?: number, row?: ArrayLike<number>) => number;

/** The weight of the squared innovation at each lag, from 1. Undefined without a long memory. */
export function memoryWeightsOf({ structure, inputs }: Known): Float64Array | undefined {
  return structure.model.longMemory?.weights(paramsOf(structure, inputs)).values;
}

export const weightOfMemory = (known: Known): number => memoryWeightsOf(known)?.reduce((a, b) => a + b) ?? 0;

/** The next variance, less the memory's part in it. */
export function interceptOfMemory({ structure, inputs }: Known, state: Float64Array): number {
  return stepperOf(structure).level(state.with(stateLayout(structure).memoryAt, 0), inputs);
}

/** The step, which also moves the memory on. `standardised` tells z from what the step took and gave. */
export function withMemory(known: Known, move: Move, standardised: (taken: number, given: number) => number): Move {
  const weights = memoryWeightsOf(known);
  if (!weights) return move;
  const { memoryAt } = stateLayout(known.structure);
  const { variance } = stepperOf(known.structure);
  return (state, taken, x, row) => {
    const h = variance(state, known.inputs);
    const given = move(state, taken, x, row);
    const square = h * standardised(taken, given) ** 2;
    const last = state.length - 1;
    for (let at = memoryAt; at < last; at++) state[at] = state[at + 1] + weights[at - memoryAt] * square;
    state[last] = weights[last - memoryAt] * square;
    return given;
  };
}

/** Sets the memory to that of a past whose squared innovations were all `square`, but for the latest. */
export function fillMemory(known: Known, state: Float64Array, square: number, latest = square): void {
  const weights = memoryWeightsOf(known) ?? [];
  const { memoryAt } = stateLayout(known.structure);
  for (let lag = weights.length - 1, later = 0; lag >= 0; lag--) {
    state[memoryAt + lag] = later + weights[lag] * latest;
    later += weights[lag] * square;
  }
}
