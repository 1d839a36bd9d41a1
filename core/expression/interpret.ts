import { type Expr, inOrder, OPERATIONS } from './node.ts';
import { type Program, type ProgramData, type Results, rootsOf } from './program.ts';

function evaluate(roots: Expr[], symbols: Map<Expr, number>, read: (column: number, lag: number) => number): number[] {
  const values = new Map<Expr, number>();
  const known = (node: Expr): number => values.get(node) ?? Number.NaN;
  for (const node of inOrder(roots)) {
    if (node.op === 'constant') values.set(node, node.value);
    else if (node.op === 'symbol') values.set(node, symbols.get(node) ?? Number.NaN);
    else if (node.op === 'row') values.set(node, read(node.column, node.lag));
    else values.set(node, OPERATIONS[node.op](known(node.args[0]), known(node.args[1])));
  }
  return roots.map(known);
}

/** The slow, obvious meaning of a program, which the generated code is tested against. */
export function interpret(program: Program, inputs: ArrayLike<number>, { columns, first }: ProgramData): Results {
  const symbols = new Map(program.inputs.map((input, index) => [input, inputs[index]]));
  const outsideLoops = (roots: Expr[]): number[] => evaluate(roots, symbols, () => Number.NaN);
  const stored: Float64Array[] = [];
  for (const loop of program.loops) {
    const { variables, logSums = [], stores = [] } = loop;
    for (const variable of variables) symbols.set(variable.symbol, outsideLoops([variable.initial])[0]);
    const sums = logSums.map(() => 0);
    const filled = stores.map(() => new Float64Array(columns[0].length - first));
    for (let t = first; t < columns[0].length; t++) {
      const values = evaluate(rootsOf(loop), symbols, (column, lag) => columns[column][t - lag]);
      let next = 0;
      for (const variable of variables) symbols.set(variable.symbol, values[next++]);
      for (const index of sums.keys()) sums[index] += Math.log(values[next++]);
      for (const column of filled) column[t - first] = values[next++];
    }
    for (const [index, sum] of logSums.entries()) symbols.set(sum.symbol, sums[index]);
    stored.push(...filled);
  }
  return { outputs: Float64Array.from(outsideLoops(program.outputs)), stored };
}
