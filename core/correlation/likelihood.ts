import { Cholesky } from './cholesky.ts';
import { readRow } from './recursion.ts';
import type { CorrelationParams, Panel, Targets } from './types.ts';

/**
 * The correlation log-likelihood, −½ Σ (ln det R + z′R⁻¹z − z′z), or −Infinity where some Q is not positive definite.
 * With `scores`, each row's derivatives in a, b and g are added to it, three to a row.
 *
 * Both kernels write Q = Q̄ + a A + g G, where A and G are the discounted sums of z z′ − Q̄ and n n′ − N̄, and so are also
 * its derivatives in a and g. With x = z √diag(Q) and y = Q⁻¹x, a row's term changes by
 * −½ (Σ (Q⁻¹ − y y′) ∘ dQ + Σ (x y − 1) diag(dQ) / diag(Q)).
 */
export type Likelihood = (params: CorrelationParams, scores?: Float64Array) => number;

export function fullLikelihood(panel: Panel, { size: n, moments, falls }: Targets): Likelihood {
  const factor = new Cholesky(n);
  const [q, inverse, byA, byB, byG] = Array.from({ length: 5 }, () => new Float64Array(n * n));
  const [z, down, x, y] = Array.from({ length: 4 }, () => new Float64Array(n));

  function addScores(scores: Float64Array, t: number): void {
    factor.solveTransposed(y);
    factor.invert(inverse);
    let sumA = 0;
    let sumB = 0;
    let sumG = 0;
    for (let i = 0; i < n; i++) {
      let at = i * n;
      for (let j = 0; j < i; j++, at++) {
        const weight = inverse[at] - y[i] * y[j];
        sumA += weight * byA[at];
        sumB += weight * byB[at];
        sumG += weight * byG[at];
      }
      const weight = (inverse[at] - y[i] * y[i] + (x[i] * y[i] - 1) / q[at]) / 2;
      sumA += weight * byA[at];
      sumB += weight * byB[at];
      sumG += weight * byG[at];
    }
    scores[3 * t] -= sumA;
    scores[3 * t + 1] -= sumB;
    scores[3 * t + 2] -= sumG;
  }

  function observe(a: number, b: number, g: number): void {
    for (let i = 0; i < n; i++) {
      const zi = z[i];
      const downI = Math.min(zi, 0);
      down[i] = downI;
      for (let j = 0, at = i * n; j <= i; j++, at++) {
        const moment = moments[at];
        const news = zi * z[j] - moment + b * byA[at];
        const badNews = downI * down[j] - falls[at] + b * byG[at];
        byB[at] = q[at] - moment + b * byB[at];
        byA[at] = news;
        byG[at] = badNews;
        q[at] = moment + a * news + g * badNews;
      }
    }
  }

  /** Of the row in z, once Q is factored. */
  function term(): number {
    let determinant = 1;
    for (let i = 0; i < n; i++) {
      const scale = Math.sqrt(q[i * n + i]);
      x[i] = z[i] * scale;
      y[i] = x[i];
      determinant *= factor.lower[i * n + i] / scale;
    }
    factor.solve(y);
    let squares = 0;
    for (let i = 0; i < n; i++) squares += y[i] * y[i] - z[i] * z[i];
    return -Math.log(determinant) - squares / 2;
  }

  return ({ a, b, g }, scores) => {
    const moves = a > 0 || g > 0 || scores !== undefined;
    q.set(moments);
    for (const derivative of [byA, byB, byG]) derivative.fill(0);
    let total = 0;
    for (let t = 0; t < panel[0].length; t++) {
      if ((moves || t === 0) && !factor.factor(q)) return -Infinity;
      readRow(panel, t, z);
      total += term();
      if (scores) addScores(scores, t);
      if (moves) observe(a, b, g);
    }
    return total;
  };
}

/** The same for series i and j alone, with the 2 × 2 algebra written out. */
export function pairLikelihood(panel: Panel, { size, moments, falls }: Targets, i: number, j: number): Likelihood {
  const entries = [i * size + i, j * size + j, i * size + j];
  const [first, second] = [panel[i], panel[j]];
  return ({ a, b, g }, scores) => {
    const [m1, m2, m12] = entries.map((at) => moments[at]);
    const [f1, f2, f12] = entries.map((at) => falls[at]);
    let [a1, a2, a12, b1, b2, b12, g1, g2, g12] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
    let [total, determinants] = [0, 1];
    for (let t = 0; t < first.length; t++) {
      const z1 = first[t];
      const z2 = second[t];
      const q1 = m1 + a * a1 + g * g1;
      const q2 = m2 + a * a2 + g * g2;
      const q12 = m12 + a * a12 + g * g12;
      const scale = 1 / Math.sqrt(q1 * q2);
      const rho = q12 * scale;
      const determinant = 1 - rho * rho;
      if (!(determinant > 1e-13 && q1 > 0)) return -Infinity;
      const squares = z1 * z1 + z2 * z2;
      const form = (squares - 2 * rho * z1 * z2) / determinant;
      total += form - squares;
      // Multiplying the determinants first saves most of the logarithms.
      determinants *= determinant;
      if (determinants < 1e-200) {
        total += Math.log(determinants);
        determinants = 1;
      }
      if (scores) {
        const byRho = (rho + z1 * z2 - rho * form) / determinant;
        const cross = byRho * scale;
        const own1 = (byRho * rho) / (2 * q1);
        const own2 = (byRho * rho) / (2 * q2);
        scores[3 * t] += cross * a12 - own1 * a1 - own2 * a2;
        scores[3 * t + 1] += cross * b12 - own1 * b1 - own2 * b2;
        scores[3 * t + 2] += cross * g12 - own1 * g1 - own2 * g2;
        b1 = q1 - m1 + b * b1;
        b2 = q2 - m2 + b * b2;
        b12 = q12 - m12 + b * b12;
      }
      const down1 = (z1 - Math.abs(z1)) / 2;
      const down2 = (z2 - Math.abs(z2)) / 2;
      a1 = z1 * z1 - m1 + b * a1;
      a2 = z2 * z2 - m2 + b * a2;
      a12 = z1 * z2 - m12 + b * a12;
      g1 = down1 * down1 - f1 + b * g1;
      g2 = down2 * down2 - f2 + b * g2;
      g12 = down1 * down2 - f12 + b * g12;
    }
    return -(total + Math.log(determinants)) / 2;
  };
}

export function neighbouringPairs(panel: Panel, targets: Targets): Likelihood[] {
  return panel.slice(1).map((_, i) => pairLikelihood(panel, targets, i, i + 1));
}

/** Pakel, Shephard, Sheppard and Engle's (2021) composite likelihood. */
export function summed(pairs: Likelihood[]): Likelihood {
  return (params, scores) => pairs.reduce((total, pair) => total + pair(params, scores), 0);
}
