import { wholeOf } from '../distributions/declaration.ts';
import type { Differentiator } from '../expression/differentiate.ts';
import {
  add,
  constant,
  type Expr,
  freeze,
  log,
  min,
  multiply,
  ONE,
  row,
  sign,
  symbol,
  ZERO,
} from '../expression/node.ts';
import type { Loop, Program, Variable } from '../expression/program.ts';
import type { Kernel } from '../expression/wasm/kernel.ts';
import { remember } from '../numeric/memo.ts';
import { levelOf } from './level.ts';
import { compilePass, differentiatorOf } from './long-memory.ts';
import { COLUMN, COUNT, type Recursion, recursionOf, summed } from './recursion.ts';
import type { Step } from './step.ts';
import { perStructure, type Structure } from './structure.ts';

/** Where a likelihood program's outputs stand. After the gradient comes a matrix's lower triangle, row by row. */
export const OUTPUT = { logLik: 0, leastVariance: 1, leastDiscriminant: 2, gradient: 3 } as const;

type Matrix = 'outer' | 'expected';

function differentiated(
  structure: Structure,
  recursion: Recursion,
  by: Expr[],
): { calculus: Differentiator; startUp: Loop[]; variables: Variable[] } {
  const calculus = differentiatorOf(structure, by);
  const startUp = recursion.startUp.map((variables) => ({ variables: calculus.enter(variables) }));
  return { calculus, startUp, variables: calculus.enter(recursion.variables) };
}

const symbolsOf = (structure: Structure): Expr[] => structure.parameters.map((parameter) => parameter.symbol);
const least = (name: string, value: Expr): Variable => ({
  symbol: symbol(name),
  initial: constant(1e300),
  next: min(symbol(name), value),
});

/** Vectors whose outer products, summed over the rows, make the matrix. */
function factorsOf(matrix: Matrix, step: Step, calculus: Differentiator): Expr[][] {
  if (matrix === 'outer') return [calculus.gradient(wholeOf(step.density))];
  return [
    calculus.gradient(multiply(step.e, freeze(step.level.inverseSd))),
    calculus.gradient(multiply(Math.SQRT1_2, step.level.logVariance)),
  ];
}

function likelihoodProgram(structure: Structure, by: Expr[], matrix?: Matrix): Program {
  const recursion = recursionOf(structure);
  const { step } = recursion;
  const { level, rest, logs } = step.density;
  const { calculus, startUp, variables } = differentiated(structure, recursion, by);

  const logSums = logs.map(({ argument }, index) => ({ symbol: symbol(`logs ${index}`), argument }));
  // The weights' own derivatives multiply the finished sums, so that no row needs a logarithm.
  const weighted = add(multiply(COUNT, level), ...logs.map(({ weight }, i) => multiply(weight, logSums[i].symbol)));
  const inRow = add(rest, ...logs.map(({ weight, argument }) => multiply(freeze(weight), log(argument))));
  const restSum = summed('rest', rest);
  const scoreSums = calculus.gradient(inRow).map((score, index) => summed(`score ${index}`, score));
  const factors = matrix ? factorsOf(matrix, step, calculus) : [];
  const products = (matrix ? by : []).flatMap((_, i) =>
    by.slice(0, i + 1).map((__, j) => summed(`product ${i} ${j}`, add(...factors.map((f) => multiply(f[i], f[j]))))),
  );
  const lowest = least('lowest state', step.lowestState);
  const discriminant = step.discriminant && least('least discriminant', step.discriminant);
  const tallies = [restSum, lowest, ...(discriminant ? [discriminant] : []), ...scoreSums, ...products];

  const leastVariance = levelOf(structure, lowest.symbol).h;
  return {
    inputs: [...structure.inputs, COUNT],
    loops: [...startUp, { variables: [...variables, ...tallies], logSums }],
    outputs: [
      add(restSum.symbol, weighted),
      multiply(structure.scale === 'deviation' ? sign(lowest.symbol) : ONE, leastVariance),
      discriminant?.symbol ?? ONE,
      ...calculus.gradient(weighted).map((outside, index) => add(scoreSums[index].symbol, outside)),
      ...products.map((product) => product.symbol),
    ],
  };
}

/** Fills columns, and outputs the variables' last values. */
function columnProgram(
  structure: Structure,
  by: Expr[],
  stores: (step: Step, calculus: Differentiator) => Expr[],
  added: Expr = ZERO,
): Program {
  const recursion = recursionOf(structure, added);
  const { calculus, startUp, variables } = differentiated(structure, recursion, by);
  return {
    inputs: [...structure.inputs, COUNT],
    loops: [...startUp, { variables, stores: stores(recursion.step, calculus) }],
    outputs: recursion.variables.map((variable) => variable.symbol),
  };
}

const logVarianceGradient = (step: Step, calculus: Differentiator): Expr[] => calculus.gradient(step.level.logVariance);

export const PROGRAMS = {
  value: (structure) => likelihoodProgram(structure, []),
  gradient: (structure) => likelihoodProgram(structure, symbolsOf(structure)),
  /** With the sum of the scores' outer products. */
  outer: (structure) => likelihoodProgram(structure, symbolsOf(structure), 'outer'),
  /** With the information that normal innovations would give. */
  expected: (structure) => likelihoodProgram(structure, symbolsOf(structure), 'expected'),
  /** The innovation, its variance and z; then the further states; then a mixture's first weight. */
  paths: (structure) =>
    columnProgram(structure, [], ({ e, level, z, series, mixture }) => [
      e,
      level.h,
      z,
      ...structure.updates.slice(0, -1).map(({ name }) => series.get(name) ?? ZERO),
      ...(mixture ? [mixture[0].weight] : []),
    ]),
  scores: (structure) =>
    columnProgram(structure, symbolsOf(structure), (step, calculus) => calculus.gradient(wholeOf(step.density))),
  varianceGradients: (structure) => columnProgram(structure, symbolsOf(structure), logVarianceGradient),
  /** The slope of ln h in the weight of one more term in the state. The weight is a further input, to be left at 0. */
  addedTermDerivative(structure) {
    const weight = symbol('added weight');
    const program = columnProgram(structure, [weight], logVarianceGradient, multiply(weight, row(COLUMN.addedTerm)));
    return { ...program, inputs: [...program.inputs, weight] };
  },
} satisfies Record<string, (structure: Structure) => Program>;

export type ProgramName = keyof typeof PROGRAMS;

const kernelsOf = perStructure(() => new Map<ProgramName, Kernel>());

export function kernelOf(structure: Structure, name: ProgramName): Kernel {
  return remember(kernelsOf(structure), name, () => compilePass(structure, PROGRAMS[name](structure)));
}
