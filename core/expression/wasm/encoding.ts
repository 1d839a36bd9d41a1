import { lazy, remember } from '../../numeric/memo.ts';

/** The few pieces of the WebAssembly binary format that the kernels use. */

export type Bytes = number[];

export const TYPE = { i32: 0x7f, f64: 0x7c, pair: 0x7b, none: 0x40 } as const;
export type ValueType = typeof TYPE.i32 | typeof TYPE.pair;

export const OP = {
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  i32Equal: 0x46,
  i32Unequal: 0x47,
  i32Less: 0x49,
  i32Add: 0x6a,
  i32Multiply: 0x6c,
} as const;

const simd = (code: number, ...immediates: Bytes): Bytes => [0xfd, ...unsigned(code), ...immediates];

/** Picks two of the four numbers in two pairs. */
const shuffle = (...lanes: number[]): Bytes =>
  simd(0x0d, ...lanes.flatMap((lane) => Array.from({ length: 8 }, (_, byte) => 8 * lane + byte)));

/** Instructions on two 64-bit lanes at once. A comparison gives each lane all ones or all zeros. */
export const PAIR = {
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  divide: simd(0xf3),
  abs: simd(0xec),
  negate: simd(0xed),
  sqrt: simd(0xef),
  min: simd(0xf6),
  max: simd(0xf7),
  less: simd(0x49),
  not: simd(0x4d),
  and: simd(0x4e),
  or: simd(0x50),
  select: simd(0x52),
  eitherTrue: simd(0x53),
  addBits: simd(0xce),
  shiftLeft: simd(0xcb),
  shiftRight: simd(0xcd),
  twice: simd(0x14),
  first: simd(0x21, 0),
  firstAsI32: simd(0x1b, 0),
  secondAsI32: simd(0x1b, 2),
  firsts: shuffle(0, 2),
  seconds: shuffle(1, 3),
  firstAndSecond: shuffle(0, 3),
} as const;

function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): Bytes {
  return value >= -64 && value < 64 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

/** Most of a kernel is these two, so each is encoded once. */
function onLocal(opcode: number): (local: number) => Bytes {
  const encoded: Bytes[] = [];
  return (local) => {
    encoded[local] ??= [opcode, ...unsigned(local)];
    return encoded[local];
  };
}

export const get = onLocal(0x20);
export const set = onLocal(0x21);
export const i32 = (value: number): Bytes => [0x41, ...signed(value)];
export const loadPair = (offset: number): Bytes => simd(0x00, 3, ...unsigned(offset));
export const loadTwice = (offset: number): Bytes => simd(0x0a, 3, ...unsigned(offset));
export const storePair = (offset: number): Bytes => simd(0x0b, 3, ...unsigned(offset));
export const storeFirst = (offset: number): Bytes => simd(0x5b, 3, ...unsigned(offset), 0);

/** The body of one function whose parameters are all i32. */
export class FunctionBody {
  readonly parameters: number;
  readonly locals: ValueType[] = [];
  /** Constants are set once, at the top, since building one takes several instructions. */
  readonly preamble: Bytes = [];
  readonly code: Bytes = [];
  private readonly constants = new Map<number | bigint, number>();

  constructor(parameters: number) {
    this.parameters = parameters;
  }

  emit(...pieces: (Bytes | number)[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'number') this.code.push(piece);
      else for (const byte of piece) this.code.push(byte);
    }
  }

  declare(type: ValueType): number {
    return this.parameters + this.locals.push(type) - 1;
  }

  /** Emits code that leaves one pair, and keeps that in a new local. */
  define(...pieces: (Bytes | number)[]): number {
    const local = this.declare(TYPE.pair);
    this.emit(...pieces, set(local));
    return local;
  }

  /** Code that leaves a number, or the bits of a bigint, in both lanes. */
  constant(value: number | bigint): Bytes {
    const local = remember(this.constants, value, () => {
      const lanes = typeof value === 'bigint' ? BigUint64Array.of(value, value) : Float64Array.of(value, value);
      const made = this.declare(TYPE.pair);
      this.preamble.push(...simd(0x0c, ...new Uint8Array(lanes.buffer)), ...set(made));
      return made;
    });
    return get(local);
  }
}

const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const vector = (items: Bytes[]): Bytes => unsigned(items.length).concat(...items);
const section = (id: number, items: Bytes[]): Bytes => [id].concat(sized(vector(items)));
const text = (value: string): Bytes => sized([...value].map((letter) => letter.charCodeAt(0)));
const lengthOf = (pieces: Bytes[]): number => pieces.reduce((sum, piece) => sum + piece.length, 0);

/** Neighbours of one type are declared together. */
function declarations(locals: ValueType[]): Bytes {
  const starts = [...locals.keys()].filter((index) => locals[index] !== locals[index - 1]);
  return vector(starts.map((start, run) => [...unsigned((starts[run + 1] ?? locals.length) - start), locals[start]]));
}

/** A module that imports `host.memory` and the named f64 → f64 functions, and exports the body as `run`. */
export function encodeModule(body: FunctionBody, imports: readonly string[]): Uint8Array<ArrayBuffer> {
  const runType = [0x60, ...sized(new Array(body.parameters).fill(TYPE.i32)), 0];
  const importType = [0x60, 1, TYPE.f64, 1, TYPE.f64];
  // The code is most of the module, so it is copied only once.
  const code = [declarations(body.locals), body.preamble, body.code, [OP.end]];
  const functions = [[1], unsigned(lengthOf(code)), ...code];
  const pieces = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [runType, importType]),
    section(2, [
      [...text('host'), ...text('memory'), 2, 0, 1],
      ...imports.map((name) => [...text('host'), ...text(name), 0, 1]),
    ]),
    section(3, [[0]]),
    section(7, [[...text('run'), 0, imports.length]]),
    [10, ...unsigned(lengthOf(functions))],
    ...functions,
  ];
  const bytes = new Uint8Array(lengthOf(pieces));
  pieces.reduce((offset, piece) => {
    bytes.set(piece, offset);
    return offset + piece.length;
  }, 0);
  return bytes;
}

const FUSED = { add: simd(0x107), subtract: simd(0x108) };

/** Node 20 and some browsers lack these instructions. */
const canFuse = lazy((): boolean => {
  const probe = new FunctionBody(0);
  const one = probe.constant(1);
  probe.define(one, one, one, FUSED.add);
  return WebAssembly.validate(encodeModule(probe, []));
});

/** Code that leaves `term` plus or minus a · b, in one instruction where there is one. */
export function withProduct(term: Bytes, op: 'add' | 'subtract', a: Bytes, b: Bytes): Bytes {
  return canFuse() ? a.concat(b, term, FUSED[op]) : term.concat(a, b, PAIR.multiply, PAIR[op]);
}
