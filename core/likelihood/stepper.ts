import { compileFunction } from '../expression/javascript.ts';
import { add, type Expr, multiply, ONE, reaches, symbol } from '../expression/node.ts';
import { lazy } from '../memo.ts';
import { betaOf, carryLength, interceptOf, levelOf, newsOf, type Step, stateOf, stepOf } from './step.ts';
import { perStructure, range, type Structure } from './structure.ts';

type Inputs = Float64Array;
type State = Float64Array;

/** A state holds the carry, the MA terms, the last returns (latest first), and the last regressor. */
export function stateLayout(structure: Structure): { returnsAt: number; regressorAt: number } {
  const returnsAt = carryLength(structure) + structure.ma;
  return { returnsAt, regressorAt: returnsAt + structure.condition };
}

const [y, z, e, u, x] = ['y', 'z', 'e', 'u', 'x'].map(symbol);

/** A model's parts, one at a time, as functions of numbers. */
export const partsOf = perStructure((structure) => {
  const { inputs, p, q } = structure;
  const of = <Args extends number[]>(result: Expr, ...args: Expr[]): ((inputs: Inputs, ...args: Args) => number) =>
    compileFunction([inputs, ...args], { result });
  const level = levelOf(structure, u);
  const intercept = interceptOf(structure, y, x).value;
  return {
    toState: of<[h: number]>(stateOf(structure, u), u),
    toVariance: of<[u: number]>(level.h, u),
    intercept: of<[y: number, x: number]>(intercept, y, x),
    interceptReadsReturn: reaches((node) => node === y)(intercept),
    betas: range(q).map((lag) => of<[]>(betaOf(structure, lag))),
    news: range(p).map((lag) => of<[e: number, u: number]>(newsOf(structure, lag, e, level), e, u)),
    /** All the lags together, after a standardised shock. */
    totalNews: of<[z: number, u: number]>(
      add(...range(p).map((lag) => newsOf(structure, lag, multiply(z, level.sd), level))),
      z,
      u,
    ),
  };
});

/** A model's step, as functions of a state. */
export const stepperOf = perStructure((structure) => {
  const { returnsAt, regressorAt } = stateLayout(structure);
  const state = range(regressorAt + 1).map((index) => symbol(`state ${index}`));
  const past = {
    carry: state.slice(0, carryLength(structure)),
    averages: state.slice(carryLength(structure), returnsAt),
    returns: state.slice(returnsAt, regressorAt),
    regressor: state[regressorAt],
  };
  const read = (result: Expr): ((state: State, inputs: Inputs) => number) =>
    compileFunction([state, structure.inputs], { result });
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
  const { mixture, level } = drawn;
  return {
    variance: read(level.h),
    mean: read(drawn.mean),
    observe: move(observed, y, observed.z),
    advance: move(drawn, z, drawn.y),
    mixture: lazy(() => ({
      probability: read(mixture?.probability ?? ONE),
      highScale: read(mixture ? multiply(mixture.high.sd, level.inverseSd) : ONE),
      lowScale: read(mixture ? multiply(mixture.low.sd, level.inverseSd) : ONE),
    })),
  };
});
