import { remember } from './memo.ts';

/**
 * A fast Fourier transform for convolutions, in place, on a length that is a power of 4. Real and imaginary parts
 * alternate. The spectrum comes in a scrambled order that `inverse` expects, which spares both the reordering.
 */

const twiddles = new Map<number, Float64Array>();

/** For each k below a quarter of the span: the first three powers of exp(−2πik / span). */
function twiddlesOf(span: number): Float64Array {
  return remember(twiddles, span, () =>
    Float64Array.from({ length: 1.5 * span }, (_, index) => {
      const angle = (-2 * Math.PI * Math.floor(index / 6) * (1 + ((index % 6) >> 1))) / span;
      return index % 2 === 0 ? Math.cos(angle) : Math.sin(angle);
    }),
  );
}

/** The pass over neighbouring points, which needs no twiddles. `turn` is 1 forwards and −1 backwards. */
function innermostPass(x: Float64Array, turn: number): void {
  for (let a = 0; a < x.length; a += 8) {
    const evenRe = x[a] + x[a + 4];
    const evenIm = x[a + 1] + x[a + 5];
    const lessRe = x[a] - x[a + 4];
    const lessIm = x[a + 1] - x[a + 5];
    const oddRe = x[a + 2] + x[a + 6];
    const oddIm = x[a + 3] + x[a + 7];
    const turnedRe = turn * (x[a + 3] - x[a + 7]);
    const turnedIm = turn * (x[a + 6] - x[a + 2]);
    x[a] = evenRe + oddRe;
    x[a + 1] = evenIm + oddIm;
    x[a + 2] = lessRe + turnedRe;
    x[a + 3] = lessIm + turnedIm;
    x[a + 4] = evenRe - oddRe;
    x[a + 5] = evenIm - oddIm;
    x[a + 6] = lessRe - turnedRe;
    x[a + 7] = lessIm - turnedIm;
  }
}

function forwardPass(x: Float64Array, gap: number, w: Float64Array): void {
  for (let block = 0; block < x.length; block += 4 * gap) {
    for (let a = block, k = 0; a < block + gap; a += 2, k += 6) {
      const b = a + gap;
      const c = b + gap;
      const d = c + gap;
      const evenRe = x[a] + x[c];
      const evenIm = x[a + 1] + x[c + 1];
      const lessRe = x[a] - x[c];
      const lessIm = x[a + 1] - x[c + 1];
      const oddRe = x[b] + x[d];
      const oddIm = x[b + 1] + x[d + 1];
      const turnedRe = x[b + 1] - x[d + 1];
      const turnedIm = x[d] - x[b];
      x[a] = evenRe + oddRe;
      x[a + 1] = evenIm + oddIm;
      putProduct(x, b, lessRe + turnedRe, lessIm + turnedIm, w[k], w[k + 1]);
      putProduct(x, c, evenRe - oddRe, evenIm - oddIm, w[k + 2], w[k + 3]);
      putProduct(x, d, lessRe - turnedRe, lessIm - turnedIm, w[k + 4], w[k + 5]);
    }
  }
}

function putProduct(x: Float64Array, at: number, re: number, im: number, otherRe: number, otherIm: number): void {
  x[at] = re * otherRe - im * otherIm;
  x[at + 1] = re * otherIm + im * otherRe;
}

function inversePass(x: Float64Array, gap: number, w: Float64Array): void {
  for (let block = 0; block < x.length; block += 4 * gap) {
    for (let a = block, k = 0; a < block + gap; a += 2, k += 6) {
      const b = a + gap;
      const c = b + gap;
      const d = c + gap;
      const bRe = x[b] * w[k] + x[b + 1] * w[k + 1];
      const bIm = x[b + 1] * w[k] - x[b] * w[k + 1];
      const cRe = x[c] * w[k + 2] + x[c + 1] * w[k + 3];
      const cIm = x[c + 1] * w[k + 2] - x[c] * w[k + 3];
      const dRe = x[d] * w[k + 4] + x[d + 1] * w[k + 5];
      const dIm = x[d + 1] * w[k + 4] - x[d] * w[k + 5];
      const aRe = x[a];
      const aIm = x[a + 1];
      x[a] = aRe + cRe + (bRe + dRe);
      x[a + 1] = aIm + cIm + (bIm + dIm);
      x[b] = aRe - cRe - (bIm - dIm);
      x[b + 1] = aIm - cIm + (bRe - dRe);
      x[c] = aRe + cRe - (bRe + dRe);
      x[c + 1] = aIm + cIm - (bIm + dIm);
      x[d] = aRe - cRe + (bIm - dIm);
      x[d + 1] = aIm - cIm - (bRe - dRe);
    }
  }
}

export function forward(x: Float64Array): void {
  for (let gap = x.length >> 2; gap > 2; gap >>= 2) forwardPass(x, gap, twiddlesOf(2 * gap));
  innermostPass(x, 1);
}

/** Undoes `forward`, but for a factor of the number of points. */
export function inverse(x: Float64Array): void {
  innermostPass(x, -1);
  for (let gap = 8; gap < x.length; gap <<= 2) inversePass(x, gap, twiddlesOf(2 * gap));
}

/** Adds the product of two spectra to a third. */
export function addProduct(total: Float64Array, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < total.length; i += 2) {
    const re = x[i] * y[i] - x[i + 1] * y[i + 1];
    const im = x[i] * y[i + 1] + x[i + 1] * y[i];
    total[i] += re;
    total[i + 1] += im;
  }
}
