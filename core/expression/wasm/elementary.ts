import { type FunctionBody, f64, get, i32, i64, loadF64, loadI64, OP, TYPE } from './encoding.ts';

/**
 * Inline exp and log, by a table and a short series. A call to the host would cost more than the rest of a row.
 * exp is good to a relative 10⁻¹⁵ (1 + |x|), and log to an absolute 10⁻¹⁵ (1 + |ln x|).
 */

const EXP_BITS = 10;
const EXP_STEPS = 1 << EXP_BITS;
const LOG_BITS = 9;
const LOG_STEPS = 1 << LOG_BITS;
const LOG_TABLE = 8 * EXP_STEPS;
export const TABLE_BYTES = LOG_TABLE + 16 * LOG_STEPS;

export function writeTables(buffer: ArrayBuffer): void {
  const numbers = new Float64Array(buffer);
  const bits = new BigInt64Array(buffer);
  for (let step = 0; step < EXP_STEPS; step++) {
    numbers[step] = 2 ** (step / EXP_STEPS);
    // The lookup adds the whole step count, shifted, so its low bits are taken off here.
    bits[step] -= BigInt(step) << BigInt(52 - EXP_BITS);
  }
  for (let step = 0; step < LOG_STEPS; step++) {
    const inverse = 1 / (1 + (step + 0.5) / LOG_STEPS);
    numbers.set([inverse, -Math.log(inverse)], LOG_TABLE / 8 + 2 * step);
  }
}

/** Leaves exp of a local on the stack: 0 below −700, and infinity above 700. */
export function emitExp(body: FunctionBody, x: number): void {
  // Adding this rounds to a whole number, which then stands in the low bits.
  const rounder = f64(1.5 * 2 ** 52);
  body.emit(get(x), OP.f64Abs, f64(700), OP.f64Less, OP.if, TYPE.f64);
  const shifted = body.define(TYPE.f64, get(x), f64(EXP_STEPS / Math.LN2), OP.f64Multiply, rounder, OP.f64Add);
  const steps = body.define(TYPE.i64, get(shifted), OP.bitsOfF64);
  body.emit(get(x), get(shifted), rounder, OP.f64Subtract, f64(Math.LN2 / EXP_STEPS), OP.f64Multiply);
  const rest = body.define(TYPE.f64, OP.f64Subtract);
  body.emit(get(steps), OP.i32FromI64, i32(EXP_STEPS - 1), OP.i32And, i32(3), OP.i32ShiftLeft, loadI64(0));
  body.emit(get(steps), i64(BigInt(52 - EXP_BITS)), OP.i64ShiftLeft, OP.i64Add, OP.f64FromBits);
  body.emit(get(rest), f64(1), OP.f64Add, get(rest), get(rest), OP.f64Multiply);
  body.emit(get(rest), f64(1 / 6), OP.f64Multiply, f64(0.5), OP.f64Add, OP.f64Multiply, OP.f64Add, OP.f64Multiply);
  body.emit(OP.else, f64(0), get(x), f64(Infinity), OP.f64Multiply, get(x), f64(0), OP.f64Less, OP.select, OP.end);
}

/** Leaves the logarithm of a local on the stack: NaN unless it is positive, finite and not subnormal. */
export function emitLog(body: FunctionBody, x: number): void {
  const bits = body.define(TYPE.i64, get(x), OP.bitsOfF64);
  const exponent = body.define(TYPE.i32, get(bits), i64(52n), OP.i64ShiftRight, OP.i32FromI64);
  body.emit(get(exponent), i32(1), OP.i32Subtract, i32(2046), OP.i32Less, OP.if, TYPE.f64);
  body.emit(get(bits), i64(BigInt(52 - LOG_BITS - 4)), OP.i64ShiftRight, OP.i32FromI64);
  const entry = body.define(TYPE.i32, i32((LOG_STEPS - 1) << 4), OP.i32And);
  body.emit(get(bits), i64((1n << 52n) - 1n), OP.i64And, i64(1023n << 52n), OP.i64Or, OP.f64FromBits);
  const rest = body.define(TYPE.f64, get(entry), loadF64(LOG_TABLE), OP.f64Multiply, f64(1), OP.f64Subtract);
  const squared = body.define(TYPE.f64, get(rest), get(rest), OP.f64Multiply);
  body.emit(get(exponent), i32(1023), OP.i32Subtract, OP.f64FromI32, f64(Math.LN2), OP.f64Multiply);
  body.emit(get(entry), loadF64(LOG_TABLE + 8), OP.f64Add, get(rest), OP.f64Add);
  body.emit(get(rest), f64(1 / 3), OP.f64Multiply, f64(0.5), OP.f64Subtract);
  body.emit(get(squared), f64(0.25), OP.f64Multiply, OP.f64Subtract, get(squared), OP.f64Multiply, OP.f64Add);
  body.emit(OP.else, f64(Number.NaN), OP.end);
}
