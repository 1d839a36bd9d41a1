/** The few pieces of the WebAssembly binary format that the kernels use. */

export type Bytes = number[];

export const TYPE = { i32: 0x7f, i64: 0x7e, f64: 0x7c, none: 0x40 } as const;
export type ValueType = typeof TYPE.i32 | typeof TYPE.i64 | typeof TYPE.f64;

export const OP = {
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  branchIf: 0x0d,
  call: 0x10,
  select: 0x1b,
  i32Not: 0x45,
  i32Less: 0x49,
  f64Less: 0x63,
  i32Add: 0x6a,
  i32Subtract: 0x6b,
  i32Multiply: 0x6c,
  i32And: 0x71,
  i32ShiftLeft: 0x74,
  i64Add: 0x7c,
  i64And: 0x83,
  i64Or: 0x84,
  i64ShiftLeft: 0x86,
  i64ShiftRight: 0x88,
  f64Abs: 0x99,
  f64Negate: 0x9a,
  f64Sqrt: 0x9f,
  f64Add: 0xa0,
  f64Subtract: 0xa1,
  f64Multiply: 0xa2,
  f64Divide: 0xa3,
  i32FromI64: 0xa7,
  f64FromI32: 0xb7,
  bitsOfF64: 0xbd,
  f64FromBits: 0xbf,
} as const;

function unsigned(value: number): Bytes {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: bigint): Bytes {
  const low = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? [low] : [low | 0x80, ...signed(value >> 7n)];
}

export const get = (local: number): Bytes => [0x20, ...unsigned(local)];
export const set = (local: number): Bytes => [0x21, ...unsigned(local)];
export const i32 = (value: number): Bytes => [0x41, ...signed(BigInt(value))];
export const i64 = (value: bigint): Bytes => [0x42, ...signed(value)];
export const f64 = (value: number): Bytes => [0x44, ...new Uint8Array(Float64Array.of(value).buffer)];
export const loadI64 = (offset: number): Bytes => [0x29, 3, ...unsigned(offset)];
export const loadF64 = (offset: number): Bytes => [0x2b, 3, ...unsigned(offset)];
export const storeF64 = (offset: number): Bytes => [0x39, 3, ...unsigned(offset)];

/** The body of one function whose parameters are all i32. */
export class FunctionBody {
  readonly parameters: number;
  readonly locals: ValueType[] = [];
  readonly code: Bytes = [];

  constructor(parameters: number) {
    this.parameters = parameters;
  }

  emit(...pieces: (Bytes | number)[]): void {
    for (const piece of pieces) {
      if (typeof piece === 'number') this.code.push(piece);
      else for (const byte of piece) this.code.push(byte);
    }
  }

  /** Emits code that leaves one value, and keeps that in a new local. */
  define(type: ValueType, ...pieces: (Bytes | number)[]): number {
    const local = this.parameters + this.locals.push(type) - 1;
    this.emit(...pieces, set(local));
    return local;
  }
}

const sized = (bytes: Bytes): Bytes => unsigned(bytes.length).concat(bytes);
const vector = (items: Bytes[]): Bytes => unsigned(items.length).concat(...items);
const section = (id: number, items: Bytes[]): Bytes => [id].concat(sized(vector(items)));
const text = (value: string): Bytes => sized([...value].map((letter) => letter.charCodeAt(0)));

/** A module that imports `host.memory` and the named f64 → f64 functions, and exports the body as `run`. */
export function encodeModule(body: FunctionBody, imports: readonly string[]): Uint8Array<ArrayBuffer> {
  const runType = [0x60, ...sized(new Array(body.parameters).fill(TYPE.i32)), 0];
  const importType = [0x60, 1, TYPE.f64, 1, TYPE.f64];
  return Uint8Array.from(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, [runType, importType]),
      section(2, [
        [...text('host'), ...text('memory'), 2, 0, 1],
        ...imports.map((name) => [...text('host'), ...text(name), 0, 1]),
      ]),
      section(3, [[0]]),
      section(7, [[...text('run'), 0, imports.length]]),
      section(10, [sized(vector(body.locals.map((type) => [1, type])).concat(body.code, OP.end))]),
    ),
  );
}
