import {
  add,
  divide,
  type Expr,
  multiply,
  reaches,
  row,
  sqrt,
  square,
  subtract,
  symbol,
  ZERO,
} from '../expression/node.ts';
import type { Variable } from '../expression/program.ts';
import { betaOf, carryLength, levelOf, meanOf, newsOf, nextAverages, type Step, stateOf, stepOf } from './step.ts';
import { range, type Structure } from './structure.ts';

/** The columns of `Rows`. */
export const COLUMN = { returns: 0, regressor: 1, addedTerm: 2 } as const;

/** The number of scored rows, which every program takes as its last input. */
export const COUNT = symbol('count');

/** The passes over the data that find where the recursion starts, and then the recursion itself. */
export interface Recursion {
  startUp: Variable[][];
  variables: Variable[];
  step: Step;
}

export const summed = (name: string, term: Expr): Variable => ({
  symbol: symbol(name),
  initial: ZERO,
  next: add(symbol(name), term),
});

const pastReturns = ({ condition }: Structure): Expr[] => range(condition).map((lag) => row(COLUMN.returns, lag + 1));

/** The start-up residual: the variance in the mean is held at v, MA terms begin at 0, and feedback is left out. */
function startUpResidual(structure: Structure, pass: string): { e: Expr; variables: Variable[] } {
  const averages = range(structure.ma).map((lag) => symbol(`${pass} average ${lag}`));
  const mean = meanOf(structure, { averages, returns: pastReturns(structure) }, symbol('v'), sqrt(symbol('v')));
  const e = subtract(row(COLUMN.returns), mean);
  const next = nextAverages(averages, e);
  return { e, variables: averages.map((name, lag) => ({ symbol: name, initial: ZERO, next: next[lag] })) };
}

/**
 * Before the sample, the state is that of the residuals' mean square, and each news term is its average over them.
 * `added` joins the state from the second row on.
 */
export function recursionOf(structure: Structure, added: Expr = ZERO): Recursion {
  const first = startUpResidual(structure, 'first');
  const squares = summed('squares', square(first.e));
  const before = levelOf(structure, stateOf(structure, divide(squares.symbol, COUNT)));
  const newsSums = (e: Expr): Variable[] =>
    range(structure.p).map((lag) => summed(`news ${lag}`, newsOf(structure, lag, e, before)));

  const needsMeanSquare = reaches((node) => node === squares.symbol);
  const second = startUpResidual(structure, 'second');
  const news = newsSums(first.e);
  const startUp = news.some((sum) => needsMeanSquare(sum.next))
    ? [
        [...first.variables, squares],
        [...second.variables, ...newsSums(second.e)],
      ]
    : [[...first.variables, squares, ...news]];

  const lags = range(carryLength(structure));
  const earlier = lags.map((lag) =>
    add(divide(news[lag]?.symbol ?? ZERO, COUNT), multiply(betaOf(structure, lag), before.u)),
  );
  const carry = lags.map((lag) => symbol(`carry ${lag}`));
  const averages = range(structure.ma).map((lag) => symbol(`average ${lag}`));
  const past = { carry, averages, returns: pastReturns(structure), regressor: row(COLUMN.regressor, 1) };
  const step = stepOf(structure, past, { y: row(COLUMN.returns) });
  const variables = [
    ...lags.map((lag) => ({
      symbol: carry[lag],
      initial: add(...earlier.slice(lag)),
      next: add(step.carry[lag], lag === 0 ? added : ZERO),
    })),
    ...averages.map((name, lag) => ({ symbol: name, initial: ZERO, next: step.averages[lag] })),
  ];
  return { startUp, variables, step };
}
