/**
 * Dense kernels for the loop over rows, which cannot afford ml-matrix's allocations. A matrix is n × n, row by row, and
 * a symmetric one is read by its lower triangle.
 */

/**
 * For each row i from `first` on, sets `out[2i]` and `out[2i + 1]` to its products with two vectors, over the columns `from`
 * to `to` − 1. `pair` holds the vectors interleaved. Three rows by two vectors share their loads, and `| 0` spares each
 * index a check for overflow. The last row may be worked out twice.
 */
function rowProducts(
  matrix: Float64Array,
  n: number,
  first: number,
  from: number,
  to: number,
  pair: Float64Array,
  out: Float64Array,
): void {
  for (let i0 = first; i0 < n; i0 += 3) {
    const i1 = Math.min(i0 + 1, n - 1);
    const i2 = Math.min(i0 + 2, n - 1);
    const r0 = i0 * n;
    const r1 = i1 * n;
    const r2 = i2 * n;
    let x0 = 0;
    let x1 = 0;
    let x2 = 0;
    let y0 = 0;
    let y1 = 0;
    let y2 = 0;
    for (let k = from; k < to; k++) {
      const x = pair[k << 1];
      const y = pair[(k << 1) | 1];
      const m0 = matrix[(r0 + k) | 0];
      const m1 = matrix[(r1 + k) | 0];
      const m2 = matrix[(r2 + k) | 0];
      x0 += m0 * x;
      x1 += m1 * x;
      x2 += m2 * x;
      y0 += m0 * y;
      y1 += m1 * y;
      y2 += m2 * y;
    }
    out[2 * i0] = x0;
    out[2 * i0 + 1] = y0;
    out[2 * i1] = x1;
    out[2 * i1 + 1] = y1;
    out[2 * i2] = x2;
    out[2 * i2 + 1] = y2;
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
    this.line = new Float64Array(2 * size);
    this.products = new Float64Array(2 * size);
  }

  /** False where a pivot is not above `tolerance` times its diagonal entry. */
  factor(matrix: Float64Array, tolerance = 1e-13): boolean {
    const { size: n, lower, line, products } = this;
    // Two columns at a time. The second then lacks only the first's part.
    for (let j = 0; j < n; j += 2) {
      const next = Math.min(j + 1, n - 1);
      for (let k = 0; k < j; k++) {
        line[2 * k] = lower[j * n + k];
        line[2 * k + 1] = lower[next * n + k];
      }
      rowProducts(lower, n, j, 0, j, line, products);
      for (let column = j; column <= next; column++) {
        const side = column - j;
        const pivot = matrix[column * n + column] - products[2 * column + side];
        if (!(pivot > tolerance * matrix[column * n + column] && pivot > 0)) return false;
        const scale = 1 / Math.sqrt(pivot);
        for (let i = column; i < n; i++)
          lower[i * n + column] = (matrix[i * n + column] - products[2 * i + side]) * scale;
        if (column < next) for (let i = next; i < n; i++) products[2 * i + 1] += lower[i * n + j] * lower[next * n + j];
      }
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
    for (let j = n - 1; j >= 0; j -= 2) {
      const next = Math.max(j - 1, 0);
      for (let k = j; k < n; k++) {
        line[2 * k] = lower[k * n + j];
        line[2 * k + 1] = lower[k * n + next];
      }
      rowProducts(inverse, n, j + 1, j + 1, n, line, products);
      for (let column = j; column >= next; column--) {
        const side = j - column;
        const scale = 1 / lower[column * n + column];
        let sum = scale;
        for (let i = column + 1; i < n; i++) {
          const entry = -products[2 * i + side] * scale;
          inverse[i * n + column] = entry;
          inverse[column * n + i] = entry;
          sum -= line[2 * i + side] * entry;
        }
        inverse[column * n + column] = sum * scale;
        if (column === next) break;
        let own = inverse[j * n + j] * line[2 * j + 1];
        for (let i = j + 1; i < n; i++) {
          products[2 * i + 1] += inverse[j * n + i] * line[2 * j + 1];
          own += inverse[j * n + i] * line[2 * i + 1];
        }
        products[2 * j + 1] = own;
      }
    }
  }
}
