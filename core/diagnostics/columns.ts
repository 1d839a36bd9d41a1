import { dot } from '../numeric/least-squares.ts';
import { blankColumn } from '../numeric/scratch.ts';
import { mean } from '../numeric/statistics.ts';

// Plain loops: a typed array's own map is several times slower, and these run for every fit.

export function product(a: Float64Array, b: Float64Array): Float64Array {
  const result = blankColumn(a.length);
  for (let t = 0, n = a.length; t < n; t++) result[t] = a[t] * b[t];
  return result;
}

export function squares(x: Float64Array): Float64Array {
  return product(x, x);
}

/** factor · x + offset */
export function affine(x: Float64Array, factor: number, offset: number): Float64Array {
  const result = blankColumn(x.length);
  for (let t = 0, n = x.length; t < n; t++) result[t] = factor * x[t] + offset;
  return result;
}

/** All zeros where x varies only by rounding, so that no statistic is made of noise. */
export function demeaned(x: Float64Array): Float64Array {
  const level = mean(x);
  const centred = affine(x, 1, -level);
  return dot(centred, centred) > 1e-24 * x.length * level * level ? centred : centred.fill(0);
}

/** With a mean square of 1, so that high powers neither overflow nor vanish. */
export function unitScaled(x: Float64Array): Float64Array {
  return affine(x, 1 / Math.sqrt(dot(x, x) / x.length), 0);
}

/**
 * 1 where x, of about unit size, is negative, else 0. At a kink of the likelihood the mean equals one of the returns,
 * and rounding must not decide that residual's sign.
 */
export function negatives(x: Float64Array): Float64Array {
  const result = blankColumn(x.length);
  for (let t = 0, n = x.length; t < n; t++) result[t] = +(x[t] < -1e-10);
  return result;
}

/** Null where either does not vary. */
export function correlation(a: Float64Array, b: Float64Array): number | null {
  const [x, y] = [demeaned(a), demeaned(b)];
  const spread = Math.sqrt(dot(x, x)) * Math.sqrt(dot(y, y));
  return spread > 0 ? dot(x, y) / spread : null;
}
