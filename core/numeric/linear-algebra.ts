import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** Linear algebra off the search's inner loop. */

/**
 * The Cholesky decomposition of a symmetric matrix, of which only the lower triangle is read. Null where a pivot is not
 * above `tolerance` times its diagonal entry.
 */
export function choleskyOf(rows: number[][], tolerance: number): CholeskyDecomposition | null {
  const symmetric = rows.map((row, i) => rows.map((other, j) => (j <= i ? row[j] : other[i])));
  if (!symmetric.every((row) => row.every(Number.isFinite))) return null;
  const decomposition = new CholeskyDecomposition(symmetric);
  const factor = decomposition.lowerTriangularMatrix;
  return rows.every((row, i) => factor.get(i, i) ** 2 > tolerance * Math.abs(row[i])) ? decomposition : null;
}

/** Solves A x = b. */
export const solved = (decomposition: CholeskyDecomposition, b: number[]): number[] =>
  decomposition.solve(Matrix.columnVector(b)).getColumn(0);

export function spectralRadius(matrix: Matrix): number {
  if (!Number.isFinite(matrix.sum())) return Infinity;
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  return Math.max(...realEigenvalues.map((real, i) => Math.hypot(real, imaginaryEigenvalues[i])));
}

/** The largest modulus among the roots of the recursion `u[t] = Σ weights[i] · u[t − 1 − i]`. */
export function largestRoot(weights: number[]): number {
  if (weights.length <= 1) return Math.abs(weights[0] ?? 0);
  return spectralRadius(new Matrix([weights, ...Matrix.eye(weights.length - 1, weights.length).to2DArray()]));
}
