import { remember } from '../../numeric/memo.ts';
import { type Expr, inOrder, type Operation } from '../node.ts';
import { changesWith, type Loop, type Program, readsAny, rootsOf, tallyOf } from '../program.ts';
import { emitExp, emitLog, TABLE_BYTES } from './elementary.ts';
import {
  type Bytes,
  encodeModule,
  FunctionBody,
  get,
  i32,
  loadPair,
  loadTwice,
  OP,
  PAIR,
  set,
  storeFirst,
  storePair,
  TYPE,
  withProduct,
} from './encoding.ts';
import { fusionsIn } from './fusion.ts';

/**
 * Every value is a pair. In a loop its lanes are two neighbouring rows, and outside they are equal.
 * Only the recursion itself runs once a row: densities, scores and their products run once for two.
 */

/**
 * Memory holds the tables, the inputs, the outputs, some room, and then columns of equal length. Offsets are in bytes.
 */
export const INPUTS_AT = TABLE_BYTES;
export const OUTPUTS_AT = INPUTS_AT + 8 * 512;
const ASIDE_AT = OUTPUTS_AT + 8 * 16384;
export const COLUMNS_AT = ASIDE_AT + 16 * 16384;

/** Called outside the loops only. */
export const HOST_FUNCTIONS = ['logGamma', 'digamma'] as const;

/** The parameters of `run`, in bytes: where the rows start and end, and the length of a column, with a row to spare. */
const FIRST = 0;
const END = 1;
const STRIDE = 2;

const host = (name: (typeof HOST_FUNCTIONS)[number]): Bytes => [
  ...PAIR.first,
  OP.call,
  HOST_FUNCTIONS.indexOf(name),
  ...PAIR.twice,
];

const INSTRUCTIONS: Partial<Record<Operation, Bytes>> = {
  add: PAIR.add,
  subtract: PAIR.subtract,
  multiply: PAIR.multiply,
  min: PAIR.min,
  negate: PAIR.negate,
  abs: PAIR.abs,
  sqrt: PAIR.sqrt,
  freeze: [],
  logGamma: host('logGamma'),
  digamma: host('digamma'),
};

type Locals = Map<Expr, number>;

const spread = (local: number, lane: Bytes): Bytes => [...get(local), ...get(local), ...lane];

class Emitter {
  readonly body = new FunctionBody(3);
  /** Values that no row changes. */
  readonly settled: Locals = new Map();
  /** Costly values that one loop has left in a column for a later one. */
  private readonly cached = new Map<Expr, number>();
  private readonly offset = this.body.declare(TYPE.i32);
  private fused = new Map<Expr, Expr[]>();
  readonly storedColumns: number[] = [];
  columns: number;

  constructor(dataColumns: number) {
    this.columns = dataColumns;
  }

  /** Computes the roots, and gives the local of each. */
  compute(roots: Expr[], locals: Locals): number[] {
    const localOf = (node: Expr): number =>
      remember(locals, node, () => {
        const args = this.cached.has(node) ? [] : (this.fused.get(node) ?? node.args);
        this.push(node, args.map(localOf));
        return this.body.define();
      });
    return roots.map(localOf);
  }

  private address(column: number): Bytes {
    return [...get(STRIDE), ...i32(column), OP.i32Multiply, ...get(this.offset), OP.i32Add];
  }

  private push(node: Expr, args: number[]): void {
    const { body } = this;
    const [a, b, c] = args;
    const column = this.cached.get(node);
    if (column !== undefined) body.emit(this.address(column), loadPair(COLUMNS_AT));
    else if (node.op === 'constant') body.emit(body.constant(node.value));
    else if (node.op === 'row') body.emit(this.address(node.column), loadPair(COLUMNS_AT - 8 * node.lag));
    else if (node.op === 'symbol') throw new Error(`The program does not define ${node.name}.`);
    else if (node.op === 'exp') emitExp(body, a);
    else if (node.op === 'log') emitLog(body, a);
    else if (node.op === 'reciprocal') body.emit(body.constant(1), get(a), PAIR.divide);
    else if (node.op === 'less') body.emit(get(a), get(b), PAIR.less, body.constant(1), PAIR.and);
    else if ((node.op === 'add' || node.op === 'subtract') && this.fused.has(node))
      body.emit(withProduct(get(a), node.op, get(b), get(c)));
    else body.emit(...args.map(get), INSTRUCTIONS[node.op] ?? []);
  }

  private store(local: number): number {
    this.body.emit(this.address(this.columns), get(local), storePair(COLUMNS_AT));
    return this.columns++;
  }

  /**
   * Each lane of a tally runs over its own rows. Where a last row has no neighbour, the second lane's step is undone.
   */
  private overRows(tallies: number[], recursions: number[], emitRows: () => void): void {
    const { body, offset } = this;
    body.emit(get(FIRST), set(offset), OP.loop, TYPE.none);
    body.emit(get(offset), i32(8), OP.i32Add, get(END), OP.i32Equal, OP.if, TYPE.none);
    for (const [index, local] of tallies.entries()) body.emit(i32(0), get(local), storePair(ASIDE_AT + 16 * index));
    body.emit(OP.end);
    emitRows();
    body.emit(get(offset), i32(16), OP.i32Add, set(offset), get(offset), get(END), OP.i32Less, OP.branchIf, 0, OP.end);
    body.emit(get(offset), get(END), OP.i32Unequal, OP.if, TYPE.none);
    for (const [index, local] of tallies.entries())
      body.emit(get(local), i32(0), loadPair(ASIDE_AT + 16 * index), PAIR.firstAndSecond, set(local));
    for (const local of recursions) body.emit(spread(local, PAIR.firsts), set(local));
    body.emit(OP.end);
  }

  loop(loop: Loop, neededLater: Set<Expr>): void {
    const { body, settled } = this;
    const { logSums = [], stores = [] } = loop;
    const changes = changesWith(loop.variables);
    const nodes = inOrder(rootsOf(loop), (node) => !changes(node) || this.cached.has(node));
    this.compute(
      nodes.filter((node) => !changes(node)),
      settled,
    );
    const tally = tallyOf(loop);
    const variables = loop.variables.map((variable) => {
      const [initial] = this.compute([variable.initial], settled);
      const joinedBy = tally(variable);
      const local = body.define(get(initial), ...(joinedBy === 'add' ? [body.constant(0), PAIR.firsts] : []));
      return { ...variable, joinedBy, local };
    });
    const recursions = variables.filter(({ joinedBy }) => !joinedBy);
    const tallies = variables.filter(({ joinedBy }) => joinedBy);
    const sums = logSums.map((each) => ({
      ...each,
      sum: body.define(body.constant(0)),
      product: body.define(body.constant(1)),
    }));
    const localsOf = (list: { local: number }[]): number[] => list.map(({ local }) => local);
    const isRecursive = readsAny(recursions);
    const readsVariable = readsAny(variables);
    this.fused = fusionsIn(rootsOf(loop), changes, isRecursive);

    this.overRows(
      [...localsOf(tallies), ...sums.flatMap(({ sum, product }) => [sum, product])],
      localsOf(recursions),
      () => {
        // A first step, right in the first lane alone, gives the state that the second row starts from.
        const locals: Locals = new Map(settled);
        const starts = recursions.map(({ local }) => body.define(spread(local, PAIR.seconds)));
        for (const [index, { symbol }] of recursions.entries()) locals.set(symbol, starts[index]);
        const stepped = this.compute(
          recursions.map(({ next }) => next),
          locals,
        );
        for (const node of locals.keys()) if (isRecursive(node)) locals.delete(node);
        for (const [index, { symbol }] of recursions.entries())
          locals.set(symbol, body.define(get(starts[index]), get(stepped[index]), PAIR.firsts));
        for (const { symbol, local } of tallies) locals.set(symbol, body.define(get(local)));

        for (const { next, local } of [...recursions, ...tallies])
          body.emit(get(this.compute([next], locals)[0]), set(local));
        this.storedColumns.push(...this.compute(stores, locals).map((local) => this.store(local)));
        for (const { argument, sum, product } of sums)
          this.multiplyInto(sum, product, this.compute([argument], locals)[0]);
        for (const node of nodes) {
          const costly = (node.op === 'exp' || node.op === 'log') && changes(node) && !readsVariable(node);
          if (costly && neededLater.has(node) && !this.cached.has(node))
            this.cached.set(node, this.store(this.compute([node], locals)[0]));
        }
      },
    );

    const joined = (local: number, by?: 'add' | 'min'): number =>
      body.define(
        ...(by ? [spread(local, PAIR.firsts), spread(local, PAIR.seconds), PAIR[by]] : [spread(local, PAIR.seconds)]),
      );
    for (const { symbol, local, joinedBy } of variables) settled.set(symbol, joined(local, joinedBy));
    for (const { symbol, sum, product } of sums) {
      this.flush(sum, product);
      settled.set(symbol, joined(sum, 'add'));
    }
  }

  private multiplyInto(sum: number, product: number, factor: number): void {
    const { body } = this;
    body.emit(get(product), get(factor), PAIR.multiply, set(product));
    body.emit(body.constant(1e150), get(product), PAIR.less, get(product), body.constant(1e-150), PAIR.less);
    body.emit(PAIR.or, PAIR.eitherTrue, OP.if, TYPE.none);
    this.flush(sum, product);
    body.emit(OP.end);
  }

  private flush(sum: number, product: number): void {
    emitLog(this.body, product);
    this.body.emit(get(sum), PAIR.add, set(sum), this.body.constant(1), set(product));
  }
}

export interface Emitted {
  bytes: Uint8Array<ArrayBuffer>;
  /** How many columns of memory it uses, and which of them hold the program's stores. */
  columns: number;
  storedColumns: number[];
}

/** Turns a program into one straight-line function, with everything that can be hoisted out of its loops. */
export function emitProgram({ inputs, loops, outputs }: Program, dataColumns: number): Emitted {
  const emitter = new Emitter(dataColumns);
  const { body, settled } = emitter;
  for (const [index, input] of inputs.entries()) {
    settled.set(input, body.define(i32(0), loadTwice(INPUTS_AT + 8 * index)));
  }
  for (const [index, loop] of loops.entries()) {
    emitter.loop(loop, new Set(inOrder(loops.slice(index + 1).flatMap(rootsOf))));
  }
  for (const [index, value] of emitter.compute(outputs, settled).entries()) {
    body.emit(i32(0), get(value), storeFirst(OUTPUTS_AT + 8 * index));
  }
  return { bytes: encodeModule(body, HOST_FUNCTIONS), columns: emitter.columns, storedColumns: emitter.storedColumns };
}
