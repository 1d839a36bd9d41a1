/**
 * Dense kernels for the loop over rows, which cannot afford ml-matrix's allocations. A matrix is n × n, row by row, and
 * a symmetric one is read by its lower triangle.
 */

/** Sets `out[i]`, for each row i from `first` on, to its product with `x` over the columns `from` to `to` − 1. */
function rowProducts(
  matrix: Float64Array,
  n: number,
  first: number,
  from: number,
  to: number,
  x: Float64Array,
  out: Float64Array,
): void {
  let i = first;
  // Four rows at a time share each load of x, and `| 0` spares each index a check for overflow.
  for (; i + 3 < n; i += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    const r0 = i * n;
    const r1 = r0 + n;
    const r2 = r1 + n;
    const r3 = r2 + n;
    for (let k = from; k < to; k++) {
      const value = x[k];
      s0 += matrix[(r0 + k) | 0] * value;
      s1 += matrix[(r1 + k) | 0] * value;
      s2 += matrix[(r2 + k) | 0] * value;
      s3 += matrix[(r3 + k) | 0] * value;
    }
    out[i] = s0;
    out[i + 1] = s1;
    out[i + 2] = s2;
    out[i + 3] = s3;
  }
  for (; i < n; i++) {
    let sum = 0;
    for (let k = from; k < to; k++) sum += matrix[i * n + k] * x[k];
    out[i] = sum;
  }
}

/** The factor L of one matrix after another, with L L′ equal to the matrix. */
export class Cholesky {
  readonly size: number;
  readonly lower: Float64Array;
  private readonly line: Float64Array;
  private readonly products: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.lower = new Float64Array(size * size);
    this.line = new Float64Array(size);
    this.products = new Float64Array(size);
  }

  /** False where a pivot is not above `tolerance` times its diagonal entry. */
  factor(matrix: Float64Array, tolerance = 1e-13): boolean {
    const { size: n, lower, line, products } = this;
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < j; k++) line[k] = lower[j * n + k];
      rowProducts(lower, n, j, 0, j, line, products);
      const pivot = matrix[j * n + j] - products[j];
      if (!(pivot > tolerance * matrix[j * n + j] && pivot > 0)) return false;
      const scale = 1 / Math.sqrt(pivot);
      for (let i = j; i < n; i++) lower[i * n + j] = (matrix[i * n + j] - products[i]) * scale;
    }
    return true;
  }

  /** x becomes L⁻¹x. */
  solve(x: Float64Array): void {
    const { size: n, lower } = this;
    for (let i = 0; i < n; i++) {
      let sum = x[i];
      for (let k = 0; k < i; k++) sum -= lower[i * n + k] * x[k];
      x[i] = sum / lower[i * n + i];
    }
  }

  /** x becomes L′⁻¹x. */
  solveTransposed(x: Float64Array): void {
    const { size: n, lower } = this;
    for (let i = n - 1; i >= 0; i--) {
      const value = x[i] / lower[i * n + i];
      x[i] = value;
      for (let k = 0; k < i; k++) x[k] -= lower[i * n + k] * value;
    }
  }

  /** `out` becomes L x. */
  times(x: Float64Array, out: Float64Array): void {
    const { size: n, lower } = this;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let k = 0; k <= i; k++) sum += lower[i * n + k] * x[k];
      out[i] = sum;
    }
  }

  /** `out` becomes L′x. */
  transposedTimes(x: Float64Array, out: Float64Array): void {
    const { size: n, lower } = this;
    out.fill(0);
    for (let i = 0; i < n; i++) for (let k = 0; k <= i; k++) out[k] += lower[i * n + k] * x[i];
  }

  /** Writes the whole inverse of the factored matrix, from its last row up (Takahashi's recursion). */
  invert(inverse: Float64Array): void {
    const { size: n, lower, line, products } = this;
    for (let j = n - 1; j >= 0; j--) {
      const scale = 1 / lower[j * n + j];
      for (let k = j + 1; k < n; k++) line[k] = lower[k * n + j] * scale;
      rowProducts(inverse, n, j + 1, j + 1, n, line, products);
      let diagonal = scale * scale;
      for (let i = j + 1; i < n; i++) {
        inverse[i * n + j] = -products[i];
        inverse[j * n + i] = -products[i];
        diagonal += line[i] * products[i];
      }
      inverse[j * n + j] = diagonal;
    }
  }
}
