import type { CorrelationParams, Panel, Targets } from './types.ts';

export function readRow(panel: Panel, t: number, row: Float64Array): Float64Array {
  for (let i = 0; i < panel.length; i++) row[i] = panel[i][t];
  return row;
}

/** Q(t) = (1 − a − b) Q̄ − g N̄ + a z z′ + g n n′ + b Q(t − 1), with n = min(z, 0). Only the latest Q is held. */
export class CorrelationState {
  readonly targets: Targets;
  readonly params: CorrelationParams;
  /** Its lower triangle. */
  readonly q: Float64Array;
  private readonly intercept: Float64Array;
  private readonly work: Float64Array;

  constructor(targets: Targets, params: CorrelationParams, q = targets.moments) {
    const { a, b, g } = params;
    this.targets = targets;
    this.params = params;
    this.q = q.slice();
    this.intercept = targets.moments.map((moment, at) => (1 - a - b) * moment - g * targets.falls[at]);
    this.work = new Float64Array(targets.size);
  }

  /** Takes in a period's standardised residuals. */
  observe(z: Float64Array): void {
    const { q, intercept, work: falls } = this;
    const { a, b, g } = this.params;
    const n = this.targets.size;
    for (let i = 0; i < n; i++) {
      falls[i] = Math.min(z[i], 0);
      const news = a * z[i];
      const badNews = g * falls[i];
      for (let j = 0, at = i * n; j <= i; j++, at++) {
        q[at] = intercept[at] + news * z[j] + badNews * falls[j] + b * q[at];
      }
    }
  }

  /** The square root of a diagonal entry of Q, by which R is scaled. */
  scale(i: number): number {
    return Math.sqrt(this.q[i * this.targets.size + i]);
  }

  /** u′R u. */
  quadratic(u: Float64Array): number {
    const { q, work: x } = this;
    const n = this.targets.size;
    let total = 0;
    for (let i = 0; i < n; i++) {
      x[i] = u[i] / this.scale(i);
      let sum = 0;
      for (let j = 0; j < i; j++) sum += q[i * n + j] * x[j];
      total += u[i] * u[i] + 2 * x[i] * sum;
    }
    return Math.max(total, 0);
  }

  correlation(i: number, j: number): number {
    const entry = this.q[Math.max(i, j) * this.targets.size + Math.min(i, j)];
    return i === j ? 1 : entry / (this.scale(i) * this.scale(j));
  }
}
