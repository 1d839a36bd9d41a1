import { addProduct, forward, inverse } from './fourier.ts';

/** Weighted sums over many earlier rows, by the overlap-save method. Two blocks share a transform, one in each part. */

const POINTS = 4096;

/** A column, and the value that it has before its first row. It is 0 after its last. */
export interface Signal {
  values: Float64Array;
  before: number;
}

/** `out[t] = Σ filters[f][i] · signals[s][t − 1 − i]`, over each term `[f, s]` and each lag i. */
export interface LaggedSum {
  terms: [filter: number, signal: number][];
  out: Float64Array;
}

const spectra: Float64Array[] = [];

function blankSpectrum(index: number): Float64Array {
  spectra[index] ??= new Float64Array(2 * POINTS);
  return spectra[index].fill(0);
}

/** Copies the block that begins at row `from` into the real parts, or with `part` 1 the imaginary ones. */
function load(spectrum: Float64Array, part: number, { values, before }: Signal, from: number): void {
  const end = Math.min(POINTS, values.length - from);
  for (let i = 0; i < -from; i++) spectrum[2 * i + part] = before;
  for (let i = Math.max(0, -from); i < end; i++) spectrum[2 * i + part] = values[from + i];
}

function unload(spectrum: Float64Array, at: number, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = spectrum[at + 2 * i];
}

/** The filters are of one length, well below 4,096, and so are the sums of another. */
export function convolve(filters: Float64Array[], signals: Signal[], sums: LaggedSum[]): void {
  const lags = filters[0].length;
  const stride = POINTS - lags;
  const ofFilters = filters.map((weights, index) => {
    const spectrum = blankSpectrum(1 + index);
    for (let i = 0; i < lags; i++) spectrum[2 * (i + 1)] = weights[i] * (1 / POINTS);
    forward(spectrum);
    return spectrum;
  });
  for (let first = 0; first < sums[0].out.length; first += 2 * stride) {
    const ofSignals = signals.map((signal, index) => {
      const spectrum = blankSpectrum(1 + filters.length + index);
      for (const part of [0, 1]) load(spectrum, part, signal, first + part * stride - lags);
      forward(spectrum);
      return spectrum;
    });
    for (const { terms, out } of sums) {
      const total = blankSpectrum(0);
      for (const [filter, signal] of terms) addProduct(total, ofFilters[filter], ofSignals[signal]);
      inverse(total);
      for (const part of [0, 1])
        unload(total, part + 2 * lags, out.subarray(first + part * stride).subarray(0, stride));
    }
  }
}
