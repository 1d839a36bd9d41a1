import { type Expr, inOrder, type Operation, reaches } from '../node.ts';
import { changesWith, type Loop, type Program, rootsOf } from '../program.ts';
import { emitExp, emitLog, TABLE_BYTES } from './elementary.ts';
import { type Bytes, encodeModule, FunctionBody, f64, get, i32, loadF64, OP, set, storeF64, TYPE } from './encoding.ts';

/** Memory holds the tables, the inputs, the outputs, and then columns of equal length. Offsets are in bytes. */
export const INPUTS_AT = TABLE_BYTES;
export const OUTPUTS_AT = INPUTS_AT + 8 * 512;
export const COLUMNS_AT = OUTPUTS_AT + 8 * 16384;

/** Called outside the loops only. */
export const HOST_FUNCTIONS = ['logGamma', 'digamma'] as const;

/** The parameters of `run`, in bytes: the first row's offset, and the length of a column. */
const FIRST = 0;
const LENGTH = 1;

const INSTRUCTIONS: Partial<Record<Operation, Bytes>> = {
  add: [OP.f64Add],
  subtract: [OP.f64Subtract],
  multiply: [OP.f64Multiply],
  less: [OP.f64Less, OP.f64FromI32],
  negate: [OP.f64Negate],
  abs: [OP.f64Abs],
  sqrt: [OP.f64Sqrt],
  freeze: [],
  logGamma: [OP.call, HOST_FUNCTIONS.indexOf('logGamma')],
  digamma: [OP.call, HOST_FUNCTIONS.indexOf('digamma')],
};

type Locals = Map<Expr, number>;

class Emitter {
  readonly body = new FunctionBody(2);
  /** Values that no row changes. */
  readonly settled: Locals = new Map();
  /** Costly values that one loop has left in a column for a later one. */
  private readonly cached = new Map<Expr, number>();
  readonly storedColumns: number[] = [];
  columns: number;
  private address: (column: number) => Bytes = () => [];

  constructor(dataColumns: number) {
    this.columns = dataColumns;
  }

  /** Computes the roots, and gives the local of each. */
  compute(roots: Expr[], locals: Locals): number[] {
    const local = (node: Expr): number => locals.get(node) ?? -1;
    for (const node of inOrder(roots, (node) => locals.has(node) || this.cached.has(node))) {
      if (locals.has(node)) continue;
      this.push(node, node.args.map(local));
      locals.set(node, this.body.define(TYPE.f64));
    }
    return roots.map(local);
  }

  private push(node: Expr, args: number[]): void {
    const { body } = this;
    const [a, b] = args;
    const column = this.cached.get(node);
    if (column !== undefined) body.emit(this.address(column), loadF64(COLUMNS_AT));
    else if (node.op === 'constant') body.emit(f64(node.value));
    else if (node.op === 'row') body.emit(this.address(node.column), loadF64(COLUMNS_AT - 8 * node.lag));
    else if (node.op === 'symbol') throw new Error(`The program does not define ${node.name}.`);
    else if (node.op === 'exp') emitExp(body, a);
    else if (node.op === 'log') emitLog(body, a);
    else if (node.op === 'reciprocal') body.emit(f64(1), get(a), OP.f64Divide);
    else if (node.op === 'min') body.emit(get(b), get(a), get(b), get(a), OP.f64Less, OP.select);
    else body.emit(...args.map(get), INSTRUCTIONS[node.op] ?? []);
  }

  loop(loop: Loop, neededLater: Set<Expr>): void {
    const { body, settled } = this;
    const { variables, logSums = [], stores = [] } = loop;
    const changes = changesWith(variables);
    const nodes = inOrder(rootsOf(loop), (node) => !changes(node) || this.cached.has(node));
    const invariants = nodes.filter((node) => !changes(node));
    this.compute(invariants, settled);
    const initial = variables.map((variable) => variable.initial);
    const carried = this.compute(initial, settled).map((value) => body.define(TYPE.f64, get(value)));
    const sums = logSums.map(() => ({ sum: body.define(TYPE.f64, f64(0)), product: body.define(TYPE.f64, f64(1)) }));
    const offset = body.define(TYPE.i32, get(FIRST));
    this.address = (column) => [...get(LENGTH), ...i32(column), OP.i32Multiply, ...get(offset), OP.i32Add];

    body.emit(OP.loop, TYPE.none);
    const locals: Locals = new Map([...settled, ...variables.map((v, index) => [v.symbol, carried[index]] as const)]);
    const values = this.compute(rootsOf(loop), locals);
    const store = (node: Expr): number => {
      body.emit(this.address(this.columns), get(locals.get(node) ?? -1), storeF64(COLUMNS_AT));
      return this.columns++;
    };
    this.storedColumns.push(...stores.map(store));
    const recursive = reaches((node) => variables.some((variable) => variable.symbol === node));
    for (const node of nodes) {
      const costly = (node.op === 'exp' || node.op === 'log') && changes(node) && !recursive(node);
      if (costly && neededLater.has(node) && !this.cached.has(node)) this.cached.set(node, store(node));
    }
    sums.forEach(({ sum, product }, index) => {
      body.emit(get(product), get(values[variables.length + index]), OP.f64Multiply, set(product));
      body.emit(get(product), f64(1e150), OP.f64Less, f64(1e-150), get(product), OP.f64Less, OP.i32And, OP.i32Not);
      body.emit(OP.if, TYPE.none);
      this.flush(sum, product);
      body.emit(OP.end);
    });
    // Every new value goes on the stack before any variable is overwritten.
    body.emit(...values.slice(0, variables.length).map(get), ...carried.map(set).reverse());
    body.emit(
      get(offset),
      i32(8),
      OP.i32Add,
      set(offset),
      get(offset),
      get(LENGTH),
      OP.i32Less,
      OP.branchIf,
      0,
      OP.end,
    );

    for (const [index, variable] of variables.entries()) settled.set(variable.symbol, carried[index]);
    sums.forEach(({ sum, product }, index) => {
      this.flush(sum, product);
      settled.set(logSums[index].symbol, sum);
    });
  }

  private flush(sum: number, product: number): void {
    emitLog(this.body, product);
    this.body.emit(get(sum), OP.f64Add, set(sum), f64(1), set(product));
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
    settled.set(input, body.define(TYPE.f64, i32(0), loadF64(INPUTS_AT + 8 * index)));
  }
  for (const [index, loop] of loops.entries()) {
    emitter.loop(loop, new Set(inOrder(loops.slice(index + 1).flatMap(rootsOf))));
  }
  for (const [index, value] of emitter.compute(outputs, settled).entries()) {
    body.emit(i32(0), get(value), storeF64(OUTPUTS_AT + 8 * index));
  }
  return { bytes: encodeModule(body, HOST_FUNCTIONS), columns: emitter.columns, storedColumns: emitter.storedColumns };
}
