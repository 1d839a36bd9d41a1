import { Differentiator } from '../expression/differentiate.ts';
import { type Expr, reaches, row, square, ZERO } from '../expression/node.ts';
import { type Program, type ProgramData, rootsOf, type Variable } from '../expression/program.ts';
import { compileKernel, type Kernel } from '../expression/wasm/kernel.ts';
import type { LongMemory } from '../models/declaration.ts';
import { convolve, type LaggedSum, type Signal } from '../numeric/convolution.ts';
import { lazy, remember } from '../numeric/memo.ts';
import { mean } from '../numeric/statistics.ts';
import { paramsOf } from './inputs.ts';
import { COUNT, memoryColumn, recursionOf, startUpResidual } from './recursion.ts';
import { perStructure, range, type Structure } from './structure.ts';

/**
 * A long memory is a convolution, which a transform takes far sooner than a recursion could. So it is computed first,
 * with its derivatives, and a kernel reads them as columns of the data.
 */

/** With the variance in the mean, the innovations depend on the memory in turn, and the two are iterated until they agree. */
const ITERATION = { most: 80, tolerance: 1e-14 };

const movesInnovations = ({ parameters, inMean }: Structure, index: number): boolean =>
  inMean !== undefined || parameters[index].role === 'mean';

/** The positions of the parameters that the memory changes with. Their derivatives' columns follow its own. */
const moversOf = perStructure((structure): number[] =>
  range(structure.parameters.length).filter(
    (index) =>
      movesInnovations(structure, index) ||
      structure.model.longMemory?.parameters.includes(structure.parameters[index].family),
  ),
);

/** Differentiates by some of a structure's parameters, through the memory too where it has one. */
export function differentiatorOf(structure: Structure, by: Expr[]): Differentiator {
  const calculus = new Differentiator(by);
  if (!structure.model.longMemory) return calculus;
  const movers = moversOf(structure).map((index) => structure.parameters[index].symbol);
  const column = memoryColumn(structure);
  calculus.declare(
    row(column),
    by.map((parameter) => (movers.includes(parameter) ? row(column + 1 + movers.indexOf(parameter)) : ZERO)),
  );
  return calculus;
}

/** Stores the squared innovation, and its derivative by each parameter at the given positions. */
function squaresKernel(
  structure: Structure,
  by: number[],
  startUp: Variable[][],
  variables: Variable[],
  e: Expr,
): Kernel {
  const calculus = differentiatorOf(
    structure,
    by.map((index) => structure.parameters[index].symbol),
  );
  const loops = startUp.map((pass) => ({ variables: calculus.enter(pass) }));
  const last = { variables: calculus.enter(variables), stores: [square(e), ...calculus.gradient(square(e))] };
  return compileKernel({ inputs: [...structure.inputs, COUNT], loops: [...loops, last], outputs: [] });
}

/** Gives the data with the memory's columns added. These run `beyond` rows past the last return, and are used again. */
type Rememberer = (inputs: Float64Array, rows: ProgramData, beyond?: number) => ProgramData;

let buffer = new Float64Array(0);

function rememberer(structure: Structure, { weights }: LongMemory, withSlopes: boolean): Rememberer {
  const movers = withSlopes ? moversOf(structure) : [];
  const shifters = movers.filter((index) => movesInnovations(structure, index));
  const residual = startUpResidual(structure, 'first');
  const startUpSquares = squaresKernel(structure, shifters, [], residual.variables, residual.e);
  const squares = lazy(() => {
    const { startUp, variables, step } = recursionOf(structure);
    return squaresKernel(structure, shifters, startUp, variables, step.e);
  });

  return (inputs, rows, beyond = 0) => {
    const { length } = rows.columns[0];
    const width = length + beyond;
    if (buffer.length < (1 + movers.length) * width) buffer = new Float64Array((1 + movers.length) * width);
    const columns = range(1 + movers.length).map((index) => buffer.subarray(index * width, (index + 1) * width));
    const { values, slopes } = weights(paramsOf(structure, inputs));
    const filters = [values];
    const sums = columns.map((column, index): LaggedSum => {
      const out = column.subarray(rows.first);
      if (index === 0) return { out, terms: [[0, 0]] };
      const [slope, shifter] = [
        slopes[structure.parameters[movers[index - 1]].name],
        shifters.indexOf(movers[index - 1]),
      ];
      const terms: LaggedSum['terms'] = shifter < 0 ? [] : [[0, 1 + shifter]];
      if (slope) terms.push([filters.push(slope) - 1, 0]);
      return { out, terms };
    });
    const leading = range(memoryColumn(structure)).map((index) => rows.columns[index] ?? rows.columns[0]);
    // A kernel loads only data that it has not seen, so each call needs a new object.
    const joined = (end: number): ProgramData => ({
      first: rows.first,
      columns: [...leading, ...columns.map((column) => column.subarray(0, end))],
    });

    const signals = startUpSquares(inputs, rows).stored.map(
      (stored): Signal => ({ values: stored, before: mean(stored) }),
    );
    convolve(filters, signals, sums);
    for (let round = 0, change = structure.inMean ? Infinity : 0; change > ITERATION.tolerance; round++) {
      const earlier = sums[0].out.slice();
      for (const [index, stored] of squares()(inputs, joined(length)).stored.entries()) signals[index].values = stored;
      convolve(filters, signals, sums);
      change = relativeChange(earlier, sums[0].out);
      if (round < ITERATION.most) continue;
      columns[0].fill(Number.NaN);
      break;
    }
    return joined(width);
  };
}

function relativeChange(from: Float64Array, to: Float64Array): number {
  let [change, size] = [0, 0];
  for (let t = 0; t < to.length; t++) {
    change += Math.abs(to[t] - from[t]);
    size += Math.abs(to[t]);
  }
  return size === 0 ? 0 : change / size;
}

const rememberers = perStructure(() => new Map<boolean, Rememberer>());

function remembererOf(structure: Structure, memory: LongMemory, withSlopes: boolean): Rememberer {
  return remember(rememberers(structure), withSlopes, () => rememberer(structure, memory, withSlopes));
}

/** Compiles a pass over a structure's data, which is given the memory's derivatives only if it reads them. */
export function compilePass(structure: Structure, program: Program): Kernel {
  const kernel = compileKernel(program);
  const memory = structure.model.longMemory;
  if (!memory) return kernel;
  const readsSlope = reaches((node) => node.op === 'row' && node.column > memoryColumn(structure));
  const withSlopes = program.loops.flatMap(rootsOf).some(readsSlope);
  const withMemory = remembererOf(structure, memory, withSlopes);
  return (inputs, rows) => kernel(inputs, withMemory(inputs, rows));
}

/** What the sample adds to the memory of each period after it. Empty without a long memory. */
export function memoryAfter(structure: Structure, inputs: Float64Array, rows: ProgramData): Float64Array {
  const memory = structure.model.longMemory;
  if (!memory) return new Float64Array(0);
  const { columns } = remembererOf(structure, memory, false)(inputs, rows, memory.lags);
  return columns[memoryColumn(structure)].slice(-memory.lags);
}
