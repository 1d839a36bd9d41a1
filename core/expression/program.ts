import { type Expr, inOrder, reaches } from './node.ts';

/** A value carried from row to row. After its loop, the symbol holds the last value. */
export interface Variable {
  symbol: Expr;
  initial: Expr;
  next: Expr;
}

/** One pass over the rows. All variables step at once. */
export interface Loop {
  variables: Variable[];
  /** Sums of logarithms. Generated code multiplies the arguments, and takes a logarithm only near overflow. */
  logSums?: { symbol: Expr; argument: Expr }[];
  /** Columns to fill, one value a row. */
  stores?: Expr[];
}

export interface Program {
  inputs: Expr[];
  loops: Loop[];
  outputs: Expr[];
}

/** Rows `first` to the end are visited. Earlier ones are there to be looked back at. */
export interface ProgramData {
  columns: Float64Array[];
  first: number;
}

export interface Results {
  outputs: Float64Array;
  stored: Float64Array[];
}

/** Everything that a loop computes in each row. */
export function rootsOf(loop: Loop): Expr[] {
  return [
    ...loop.variables.map(({ next }) => next),
    ...(loop.logSums ?? []).map(({ argument }) => argument),
    ...(loop.stores ?? []),
  ];
}

/** A test of whether a node changes from row to row. */
export function changesWith(variables: Variable[]): (node: Expr) => boolean {
  const carried = new Set(variables.map((variable) => variable.symbol));
  return reaches((node) => node.op === 'row' || carried.has(node));
}

/** A test of whether a node is computed from any of these variables. */
export function readsAny(variables: Variable[]): (node: Expr) => boolean {
  const carried = new Set(variables.map((variable) => variable.symbol));
  return reaches((node) => carried.has(node));
}

/** Each node that is read just once, with the node that reads it. A root's one reader is null. */
export function soleReaders(roots: Expr[]): Map<Expr, Expr | null> {
  const readers = new Map<Expr, Expr | null>();
  const seen = new Set<Expr>();
  const read = (node: Expr, reader: Expr | null): void => {
    if (seen.has(node)) readers.delete(node);
    else readers.set(node, reader);
    seen.add(node);
  };
  for (const root of roots) read(root, null);
  for (const node of inOrder(roots)) for (const arg of node.args) read(arg, node);
  return readers;
}

/** Tells the variables that only gather a sum or a minimum, which nothing reads: their rows may come in any order. */
export function tallyOf(loop: Loop): (variable: Variable) => 'add' | 'min' | undefined {
  const readers = soleReaders(rootsOf(loop));
  return ({ symbol, next }) => {
    const kind = next.op === 'min' ? 'min' : 'add';
    for (let node = symbol; readers.has(node); ) {
      if (node === next) return kind;
      const above = readers.get(node);
      if (!above || (above.op === 'subtract' && above.args[0] === node ? 'add' : above.op) !== kind) break;
      node = above;
    }
    return undefined;
  };
}
