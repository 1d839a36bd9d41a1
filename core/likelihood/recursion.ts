import { lower } from '../expression/lower.ts';
import { add, divide, type Expr, reaches, row, sqrt, square, subtract, symbol, ZERO } from '../expression/node.ts';
import type { Variable } from '../expression/program.ts';
import { levelOf, stateOf } from './level.ts';
import { lowerIn, restingPeriod } from './period.ts';
import { accumulated, meanOf, nextAverages, type Step, stepOf } from './step.ts';
import { range, type Structure, scopeOf } from './structure.ts';

/** The columns that a program reads. The exogenous ones come last. */
export const COLUMN = { returns: 0, regressor: 1, addedTerm: 2, exogenous: 3 } as const;

/** A long memory's column follows them. */
export const memoryColumn = ({ columns }: Structure): number => COLUMN.exogenous + columns.length;

/** The number of scored rows, which every program takes as its last input. */
export const COUNT = symbol('row count');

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

const exogenous = ({ columns }: Structure): Expr[] => columns.map((_, index) => row(COLUMN.exogenous + index));

/** The start-up residual: the variance in the mean is held at v, MA terms begin at 0, and feedback is left out. */
export function startUpResidual(structure: Structure, pass: string): { e: Expr; variables: Variable[] } {
  const averages = range(structure.ma).map((lag) => symbol(`${pass} average ${lag}`));
  const mean = meanOf(
    structure,
    { averages, returns: pastReturns(structure), columns: exogenous(structure) },
    symbol('v'),
    sqrt(symbol('v')),
  );
  const e = subtract(row(COLUMN.returns), mean);
  const next = nextAverages(averages, e);
  return { e, variables: averages.map((name, lag) => ({ symbol: name, initial: ZERO, next: next[lag] })) };
}

/**
 * Before the sample, the states rest at the residuals' mean square, and each news term is its average over them.
 * `added` joins the variance equation from the second row on.
 */
export function recursionOf(structure: Structure, added: Expr = ZERO): Recursion {
  const first = startUpResidual(structure, 'first');
  const squares = summed('squares', square(first.e));
  const before = levelOf(structure, stateOf(structure, divide(squares.symbol, COUNT)));
  const { carries } = structure;
  const newsSums = (e: Expr): Variable[] =>
    carries.map(({ news, initial }, slot) =>
      summed(`news ${slot}`, initial ? ZERO : lowerIn(structure, news, restingPeriod(structure, before, e))),
    );

  const needsMeanSquare = reaches((node) => node === squares.symbol);
  const second = startUpResidual(structure, 'second');
  const news = newsSums(first.e);
  const startUp = news.some((sum) => needsMeanSquare(sum.next))
    ? [
        [...first.variables, squares],
        [...second.variables, ...newsSums(second.e)],
      ]
    : [[...first.variables, squares, ...news]];

  const earlier = carries.map(({ memory, initial }, slot) =>
    initial
      ? lower(initial, scopeOf(structure))
      : add(divide(news[slot].symbol, COUNT), lowerIn(structure, memory, restingPeriod(structure, before, ZERO))),
  );
  const initial = accumulated(structure, earlier, add);
  const carry = carries.map((_, slot) => symbol(`carry ${slot}`));
  const averages = range(structure.ma).map((lag) => symbol(`average ${lag}`));
  const regressor = row(COLUMN.regressor, 1);
  const memory = row(memoryColumn(structure));
  const past = { carry, averages, returns: pastReturns(structure), regressor, columns: exogenous(structure), memory };
  const step = stepOf(structure, past, { y: row(COLUMN.returns) });
  const addedAt = structure.states.at(-1)?.slot ?? 0;
  const variables = [
    ...carry.map((name, slot) => ({
      symbol: name,
      initial: initial[slot],
      next: add(step.carry[slot], slot === addedAt ? added : ZERO),
    })),
    ...averages.map((name, lag) => ({ symbol: name, initial: ZERO, next: step.averages[lag] })),
  ];
  return { startUp, variables, step };
}
