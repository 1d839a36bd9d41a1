import { type Bytes, type FunctionBody, get, i32, loadPair, loadTwice, PAIR, withProduct } from './encoding.ts';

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
  const steps = body.define(withProduct(rounder, 'add', get(x), c(EXP_STEPS / Math.LN2)));
  const whole = body.define(get(steps), rounder, PAIR.subtract);
  const rest = body.define(withProduct(get(x), 'subtract', get(whole), c(Math.LN2 / EXP_STEPS)));
  const offsets = body.define(get(steps), c(BigInt(EXP_STEPS - 1)), PAIR.and, i32(3), PAIR.shiftLeft);
  const linear = body.define(get(rest), c(1), PAIR.add);
  const squared = body.define(get(rest), get(rest), PAIR.multiply);
  body.emit(...entries(offsets, loadTwice(0)), PAIR.firsts);
  body.emit(get(steps), i32(52 - EXP_BITS), PAIR.shiftLeft, PAIR.addBits);
  const curvature = withProduct(c(0.5), 'add', get(rest), c(1 / 6));
  body.emit(withProduct(get(linear), 'add', get(squared), curvature), PAIR.multiply);
  body.emit(get(x), c(Infinity), PAIR.multiply, c(0), PAIR.max, get(x), PAIR.abs, c(700), PAIR.less, PAIR.select);
}

/** Leaves the logarithm of a local on the stack: NaN unless it is positive, finite and not subnormal. */
export function emitLog(body: FunctionBody, x: number): void {
  const c = (value: number | bigint): Bytes => body.constant(value);
  const offsets = body.define(get(x), i32(48 - LOG_BITS), PAIR.shiftRight, c(BigInt((LOG_STEPS - 1) << 4)), PAIR.and);
  const both = entries(offsets, loadPair(LOG_TABLE)).map((entry) => get(body.define(entry)));
  const [inverse, tabled] = [PAIR.firsts, PAIR.seconds].map((lanes) => [...both, lanes].flat());
  const mantissa = body.define(get(x), c((1n << 52n) - 1n), PAIR.and, c(1), PAIR.or);
  const rest = body.define(withProduct(c(-1), 'add', get(mantissa), inverse));
  const squared = body.define(get(rest), get(rest), PAIR.multiply);
  // In the low bits of 2⁵², the exponent field reads as a number.
  const exponent = body.define(get(x), i32(52), PAIR.shiftRight, c(2 ** 52), PAIR.or, c(2 ** 52 + 1023), PAIR.subtract);
  const linear = body.define(withProduct(tabled, 'add', get(exponent), c(Math.LN2)), get(rest), PAIR.add);
  const curvature = withProduct(withProduct(c(-0.5), 'add', get(rest), c(1 / 3)), 'subtract', get(squared), c(0.25));
  body.emit(withProduct(get(linear), 'add', get(squared), curvature));
  // A lane of all ones is a NaN.
  body.emit(get(x), c(2 ** -1022), PAIR.less, PAIR.or, get(x), c(Infinity), PAIR.less, PAIR.not, PAIR.or);
}
