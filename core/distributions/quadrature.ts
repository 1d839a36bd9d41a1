export interface Quadrature {
  points: Float64Array;
  weights: Float64Array;
}

/**
 * A double-exponential rule for a density with variance 1. It is split at 0, where news terms have their kink,
 * and at the mode, where the density has its own.
 */
export function quadratureFor(density: (z: number) => number, mode: number, step: number): Quadrature {
  const [low, high] = [Math.min(0, mode), Math.max(0, mode)];
  const points: number[] = [];
  const weights: number[] = [];
  const include = (z: number, width: number): void => {
    const weight = width * density(z);
    if (!(weight > 1e-300)) return;
    points.push(z);
    weights.push(weight);
  };
  for (let t = -3.75; t <= 5.625; t += step) {
    const stretched = (Math.PI / 2) * Math.sinh(t);
    const width = (Math.PI / 2) * Math.cosh(t) * step;
    if (high > low && Math.abs(t) <= 3) {
      const half = (high - low) / 2;
      include(low + half * (1 + Math.tanh(stretched)), (half * width) / Math.cosh(stretched) ** 2);
    }
    const distance = Math.exp(stretched);
    include(low - distance, distance * width);
    include(high + distance, distance * width);
  }
  // With barely 2 degrees of freedom, some variance lies beyond any double. The outermost pair takes it.
  const last = points.length - 1;
  if (points[last] > 1e50) {
    const lost = 1 - points.reduce((sum, z, index) => sum + z * z * weights[index], 0);
    const boost = 1 + lost / (points[last] ** 2 * (weights[last] + weights[last - 1]));
    if (lost > 1e-10) for (const index of [last - 1, last]) weights[index] *= boost;
  }
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) };
}
