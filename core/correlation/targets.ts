import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot } from '../numeric/least-squares.ts';
import { Cholesky } from './cholesky.ts';
import type { Panel, Targets } from './types.ts';

/** Keeps a shrunk matrix invertible where the data ask for no shrinkage at all. */
const LEAST_SHRINKAGE = 1e-4;

/** The mean of x x′, not centred. */
export function secondMoments(panel: Panel): Float64Array {
  const n = panel.length;
  const moments = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      moments[i * n + j] = dot(panel[i], panel[j]) / panel[i].length;
      moments[j * n + i] = moments[i * n + j];
    }
  }
  return moments;
}

export function fallsOf(panel: Panel): Panel {
  return panel.map((column) => column.map((z) => Math.min(z, 0)));
}

/** The matrix with the same diagonal, whose correlations all equal their mean. */
function equicorrelated(matrix: Float64Array, n: number): { target: Float64Array; correlation: number } {
  const sd = Array.from({ length: n }, (_, i) => Math.sqrt(matrix[i * n + i]));
  let sum = 0;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) sum += matrix[i * n + j] / (sd[i] * sd[j]) || 0;
  const correlation = sum / ((n * (n - 1)) / 2);
  const target = matrix.slice();
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) if (i !== j) target[i * n + j] = correlation * sd[i] * sd[j];
  return { target, correlation };
}

/**
 * Ledoit and Wolf's (2004) weight on the constant-correlation target. Shrinking towards the identity would understate the
 * risk of every long portfolio. Their double sums over series factorise, so this takes one pass over the panel.
 */
export function shrinkageIntensity(panel: Panel, moments: Float64Array): number {
  const n = panel.length;
  const rows = panel[0].length;
  const { target, correlation } = equicorrelated(moments, n);
  const sd = panel.map((_, i) => Math.sqrt(moments[i * n + i]));
  let [noise, diagonalNoise, sharedNoise, distance] = [0, 0, 0, 0];
  for (let t = 0; t < rows; t++) {
    let [squares, fourths, cubes, levels] = [0, 0, 0, 0];
    for (let i = 0; i < n; i++) {
      const z = panel[i][t];
      squares += z * z;
      fourths += z * z * z * z;
      cubes += (z * z * z) / sd[i];
      levels += z * sd[i];
    }
    noise += (squares * squares) / rows;
    diagonalNoise += fourths / rows;
    sharedNoise += (cubes * levels - fourths) / rows;
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const moment = moments[i * n + j];
      noise -= moment * moment;
      distance += (moment - target[i * n + j]) ** 2;
      if (i === j) diagonalNoise -= moment * moment;
      else sharedNoise -= sd[i] * sd[j] * moment;
    }
  }
  const intensity = (noise - diagonalNoise - correlation * sharedNoise) / distance / rows;
  return Math.min(1, Math.max(LEAST_SHRINKAGE, intensity || 0));
}

export function targetsOf(panel: Panel): Targets {
  return { size: panel.length, moments: secondMoments(panel), falls: secondMoments(fallsOf(panel)) };
}

export function shrunk({ size, moments, falls }: Targets, intensity: number): Targets {
  const shrink = (matrix: Float64Array): Float64Array =>
    equicorrelated(matrix, size).target.map((value, at) => matrix[at] + intensity * (value - matrix[at]));
  return intensity === 0 ? { size, moments, falls } : { size, moments: shrink(moments), falls: shrink(falls) };
}

/** The targets of some of the series, in the order given. */
export function narrowed({ size, moments, falls }: Targets, series: number[]): Targets {
  return { size: series.length, moments: submatrix(moments, size, series), falls: submatrix(falls, size, series) };
}

export function submatrix(matrix: Float64Array, size: number, series: number[]): Float64Array {
  const n = series.length;
  return new Float64Array(n * n).map((_, at) => matrix[series[Math.floor(at / n)] * size + series[at % n]]);
}

/** The δ of the constraint a + b + δ g < 1, which keeps Q positive definite: the largest eigenvalue of Q̄⁻¹N̄. */
export function fallsWeight({ size, moments, falls }: Targets): number {
  const factor = new Cholesky(size);
  factor.factor(moments);
  const solveRows = (matrix: Matrix): Matrix =>
    new Matrix(
      matrix.to2DArray().map((row) => {
        const x = Float64Array.from(row);
        factor.solve(x);
        return x;
      }),
    );
  const whitened = solveRows(solveRows(Matrix.from1DArray(size, size, falls)).transpose());
  return Math.max(...new EigenvalueDecomposition(whitened, { assumeSymmetric: true }).realEigenvalues);
}
