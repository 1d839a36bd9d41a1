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

export function forward(x: Float64Array): void {
  const { length } = x;
  for (let gap = length >> 2; gap >= 2; gap >>= 2) {
    const w = twiddlesOf(2 * gap);
    for (let block = 0; block < length; block += 4 * gap) {
      for (let a = block, k = 0; a < block + gap; a += 2, k += 6) {
        const b = a + gap;
        const c = b + gap;
        const d = c + gap;
        const evenRe = x[a] + x[c];
        const evenIm = x[a + 1] + x[c + 1];
        const oddRe = x[b] + x[d];
        const oddIm = x[b + 1] + x[d + 1];
        const lessRe = x[a] - x[c];
        const lessIm = x[a + 1] - x[c + 1];
        const turnedRe = x[b + 1] - x[d + 1];
        const turnedIm = x[d] - x[b];
        x[a] = evenRe + oddRe;
        x[a + 1] = evenIm + oddIm;
        x[b] = (lessRe + turnedRe) * w[k] - (lessIm + turnedIm) * w[k + 1];
        x[b + 1] = (lessRe + turnedRe) * w[k + 1] + (lessIm + turnedIm) * w[k];
        x[c] = (evenRe - oddRe) * w[k + 2] - (evenIm - oddIm) * w[k + 3];
        x[c + 1] = (evenRe - oddRe) * w[k + 3] + (evenIm - oddIm) * w[k + 2];
        x[d] = (lessRe - turnedRe) * w[k + 4] - (lessIm - turnedIm) * w[k + 5];
        x[d + 1] = (lessRe - turnedRe) * w[k + 5] + (lessIm - turnedIm) * w[k + 4];
      }
    }
  }
}

/** Undoes `forward`, but for a factor of the number of points. */
export function inverse(x: Float64Array): void {
  const { length } = x;
  for (let gap = 2; gap < length; gap <<= 2) {
    const w = twiddlesOf(2 * gap);
    for (let block = 0; block < length; block += 4 * gap) {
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
}

/** Adds the product of two spectra to a third. */
export function addProduct(total: Float64Array, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < total.length; i += 2) {
    total[i] += x[i] * y[i] - x[i + 1] * y[i + 1];
    total[i + 1] += x[i] * y[i + 1] + x[i + 1] * y[i];
  }
}
