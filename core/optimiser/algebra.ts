/**
 * Small dense algebra on plain arrays, for the search's inner loop. ml-matrix, which serves everywhere else, takes 2.7
 * µs to factor and solve a 6 by 6 system, against 0.7 µs here.
 */

export type Vector = number[];
export type Matrix = number[][];

export function filled(size: number, value: number): Vector {
  const vector: Vector = [];
  for (let i = 0; i < size; i++) vector.push(value);
  return vector;
}

export function inner(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** a + factor · b. */
export function addScaled(a: Vector, factor: number, b: Vector): Vector {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] += factor * b[i];
  return result;
}

export function times(matrix: Matrix, vector: Vector): Vector {
  const result: Vector = [];
  for (let i = 0; i < matrix.length; i++) result.push(inner(matrix[i], vector));
  return result;
}

export const scaled = (vector: Vector, factor: number): Vector => vector.map((value) => value * factor);
export const quadratic = (matrix: Matrix, vector: Vector): number => inner(vector, times(matrix, vector));

/** The lower factor, or null where a pivot is not above `tolerance` times its diagonal entry. */
export function cholesky(matrix: Matrix, tolerance = 1e-14): Matrix | null {
  const lower: Matrix = [];
  for (let i = 0; i < matrix.length; i++) {
    const line: Vector = [];
    lower.push(line);
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i][j];
      for (let k = 0; k < j; k++) sum -= line[k] * lower[j][k];
      if (j === i && !(sum > tolerance * Math.abs(matrix[i][i]) && sum < Infinity)) return null;
      line.push(j === i ? Math.sqrt(sum) : sum / lower[j][j]);
    }
  }
  return lower;
}

/** Solves L x = b. */
export function solveLower(lower: Matrix, b: Vector): Vector {
  const x = b.slice();
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/** Solves Lᵀ x = b. */
export function solveUpper(lower: Matrix, b: Vector): Vector {
  const x = b.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let k = 0; k < i; k++) x[k] -= lower[i][k] * x[i];
  }
  return x;
}

/** Gram–Schmidt: the part of a vector outside an orthonormal basis, and its coordinates inside. */
export function split(basis: Vector[], vector: Vector): { outside: Vector; inside: Vector } {
  let outside = vector;
  const inside = filled(basis.length, 0);
  // A second pass removes what rounding left.
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < basis.length; i++) {
      const share = inner(basis[i], outside);
      inside[i] += share;
      outside = addScaled(outside, -share, basis[i]);
    }
  }
  return { outside, inside };
}
