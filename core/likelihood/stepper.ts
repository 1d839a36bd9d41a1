import { compileFunction } from '../expression/javascript.ts';
import { lower } from '../expression/lower.ts';
import { add, type Expr, multiply, symbol } from '../expression/node.ts';
import { lazy } from '../numeric/memo.ts';
import { lagOf } from '../regressors/columns.ts';
import { levelOf, stateOf } from './level.ts';
import { lowerIn, restingPeriod } from './period.ts';
import { type Step, statesOf, stepOf } from './step.ts';
import { perStructure, range, type Structure, scopeOf } from './structure.ts';

type Inputs = Float64Array;
type State = Float64Array;
type Reader = (state: State, inputs: Inputs) => number;

/**
 * A state holds the carries, the MA terms, the last returns (latest first), the last regressor, the next columns, the
 * regressors' schedule (the next date, and the values that their lags have made known), and what the past adds to a long memory in each period ahead.
 */
export function stateLayout(structure: Structure): {
  returnsAt: number;
  regressorAt: number;
  columnsAt: number;
  scheduleAt: number;
  memoryAt: number;
  length: number;
} {
  const returnsAt = structure.carries.length + structure.ma;
  const regressorAt = returnsAt + structure.condition;
  const scheduleAt = regressorAt + 1 + structure.columns.length;
  const waiting = structure.terms.reduce((count, term) => count + Math.max(0, lagOf(term) - 1), 0);
  const memoryAt = scheduleAt + (structure.terms.length > 0 ? 1 + waiting : 0);
  const length = memoryAt + (structure.model.longMemory?.lags ?? 0);
  return { returnsAt, regressorAt, columnsAt: regressorAt + 1, scheduleAt, memoryAt, length };
}

const [y, z, e, u, x] = ['y', 'z', 'e', 'u', 'x'].map((name) => symbol(`given ${name}`));

/** A model's parts, one at a time, as functions of numbers. */
export const partsOf = perStructure((structure) => {
  const of = <Args extends number[]>(result: Expr, ...args: Expr[]): ((inputs: Inputs, ...args: Args) => number) =>
    compileFunction([structure.inputs, ...args], { result });
  const level = levelOf(structure, u);
  const resting = restingPeriod(structure, level, e);
  return {
    toState: of<[h: number]>(stateOf(structure, u), u),
    toVariance: of<[u: number]>(level.h, u),
    /** What a period with innovation e adds to each carry, with all states at rest. */
    additions: structure.carries.map(({ news, memory, initial }) =>
      of<[e: number, u: number]>(
        initial
          ? lower(initial, scopeOf(structure))
          : add(lowerIn(structure, news, resting), lowerIn(structure, memory, resting)),
        e,
        u,
      ),
    ),
  };
});

/** A model's step, as functions of a state. */
export const stepperOf = perStructure((structure) => {
  const { returnsAt, regressorAt, columnsAt, scheduleAt, memoryAt } = stateLayout(structure);
  const state = range(memoryAt + 1).map((index) => symbol(`state ${index}`));
  const past = {
    carry: state.slice(0, structure.carries.length),
    averages: state.slice(structure.carries.length, returnsAt),
    returns: state.slice(returnsAt, regressorAt),
    regressor: state[regressorAt],
    columns: state.slice(columnsAt, scheduleAt),
    memory: state[memoryAt],
  };
  const read = (result: Expr): Reader => compileFunction([state, structure.inputs], { result });
  const move = (
    step: Step,
    taken: Expr,
    result: Expr,
  ): ((state: State, inputs: Inputs, taken: number, x: number) => number) =>
    compileFunction([state, structure.inputs, taken, x], {
      result,
      assign: [...step.carry, ...step.averages, ...[step.y, ...past.returns].slice(0, structure.condition), x],
    });
  const observed = stepOf(structure, past, { y }, true);
  const drawn = stepOf(structure, past, { z }, true);
  const { mixture, level, series } = drawn;
  return {
    /** The variance on the model's own scale, with no floor. */
    level: read(statesOf(structure, past).u),
    variance: read(level.h),
    mean: read(drawn.mean),
    observe: move(observed, y, observed.z),
    advance: move(drawn, z, drawn.y),
    mixture: mixture?.map((component) => ({
      weight: read(component.weight),
      scale: read(multiply(component.level.sd, level.inverseSd)),
    })),
    moments: lazy(() =>
      structure.model.moments?.map((formula) =>
        read(lower(formula, scopeOf(structure, 0, Object.fromEntries(series)))),
      ),
    ),
  };
});
