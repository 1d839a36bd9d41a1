import { type Bytes, type FunctionBody, get, i32, loadPair, loadTwice, PAIR } from './encoding.ts';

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

/** Each lane's table entry, from the byte offsets in a local. */
function entries(offsets: number, load: Bytes): Bytes[] {
  return [PAIR.firstAsI32, PAIR.secondAsI32].map((lane) => [...get(offsets), ...lane, ...load]);
}

/** Leaves exp of a local on the stack: 0 below −700, and infinity above 700. */
export function emitExp(body: FunctionBody, x: number): void {
  const c = (value: number | bigint): Bytes => body.constant(value);
  // Adding this rounds to a whole number, which then stands in the low bits.
  const rounder = c(1.5 * 2 ** 52);
  const steps = body.define(get(x), c(EXP_STEPS / Math.LN2), PAIR.multiply, rounder, PAIR.add);
  const whole = [get(steps), rounder, PAIR.subtract, c(Math.LN2 / EXP_STEPS), PAIR.multiply];
  const rest = body.define(get(x), ...whole, PAIR.subtract);
  const offsets = body.define(get(steps), c(BigInt(EXP_STEPS - 1)), PAIR.and, i32(3), PAIR.shiftLeft);
  body.emit(...entries(offsets, loadTwice(0)), PAIR.firsts);
  body.emit(get(steps), i32(52 - EXP_BITS), PAIR.shiftLeft, PAIR.addBits);
  body.emit(get(rest), c(1), PAIR.add, get(rest), get(rest), PAIR.multiply);
  body.emit(get(rest), c(1 / 6), PAIR.multiply, c(0.5), PAIR.add, PAIR.multiply, PAIR.add, PAIR.multiply);
  body.emit(get(x), c(Infinity), PAIR.multiply, c(0), PAIR.max, get(x), PAIR.abs, c(700), PAIR.less, PAIR.select);
}

/** Leaves the logarithm of a local on the stack: NaN unless it is positive, finite and not subnormal. */
export function emitLog(body: FunctionBody, x: number): void {
  const c = (value: number | bigint): Bytes => body.constant(value);
  const offsets = body.define(get(x), i32(48 - LOG_BITS), PAIR.shiftRight, c(BigInt((LOG_STEPS - 1) << 4)), PAIR.and);
  const both = entries(offsets, loadPair(LOG_TABLE)).map((entry) => get(body.define(entry)));
  const mantissa = [get(x), c((1n << 52n) - 1n), PAIR.and, c(1), PAIR.or];
  const rest = body.define(...mantissa, ...both, PAIR.firsts, PAIR.multiply, c(1), PAIR.subtract);
  const squared = body.define(get(rest), get(rest), PAIR.multiply);
  // In the low bits of 2⁵², the exponent field reads as a number.
  body.emit(get(x), i32(52), PAIR.shiftRight, c(2 ** 52), PAIR.or, c(2 ** 52 + 1023), PAIR.subtract);
  body.emit(c(Math.LN2), PAIR.multiply, ...both, PAIR.seconds, PAIR.add, get(rest), PAIR.add);
  body.emit(get(rest), c(1 / 3), PAIR.multiply, c(0.5), PAIR.subtract);
  body.emit(get(squared), c(0.25), PAIR.multiply, PAIR.subtract, get(squared), PAIR.multiply, PAIR.add);
  // A lane of all ones is a NaN.
  body.emit(get(x), c(2 ** -1022), PAIR.less, PAIR.or, get(x), c(Infinity), PAIR.less, PAIR.not, PAIR.or);
}
