/** A distribution function and its inverse, for a smooth density that has no closed form for them. */

/** Gauss and Legendre's rule of eight points: the positive nodes, and their weights. */
const NODES = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS = [0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];
const NEGLIGIBLE = 1e-200;
/** The most that the log-density may change across a panel. */
const MOST_FALL = 3;

type Density = (at: number) => number;

function integral(density: Density, from: number, to: number): number {
  const [centre, half] = [(from + to) / 2, (to - from) / 2];
  let sum = 0;
  for (let i = 0; i < NODES.length; i++)
    sum += WEIGHTS[i] * (density(centre - half * NODES[i]) + density(centre + half * NODES[i]));
  return sum * half;
}

/** The ends of panels from the centre out into one tail, narrowing where the density falls faster. */
function edgesOutwards(density: Density, centre: number, firstStep: number): number[] {
  const edges: number[] = [];
  for (let [at, step, height] = [centre, firstStep, density(centre)]; height > NEGLIGIBLE; ) {
    const next = density(at + step);
    if (Math.abs(Math.log(next / height)) > MOST_FALL) step /= 2;
    else {
      [at, height] = [at + step, next];
      edges.push(at);
    }
  }
  return edges;
}

/** The index of the last value that is at most `value`. */
function placeOf(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Good to a relative 10⁻¹⁰ far into the left tail. The density must be smooth over `width`, and have one mode. */
export function tabulate(
  density: Density,
  centre: number,
  width: number,
): { cdf(at: number): number; quantile(p: number): number } {
  const edges = [...edgesOutwards(density, centre, -width).reverse(), centre, ...edgesOutwards(density, centre, width)];
  const below = [0];
  for (let i = 1; i < edges.length; i++) below.push(below[i - 1] + integral(density, edges[i - 1], edges[i]));
  const total = below[below.length - 1];
  return {
    cdf(at) {
      if (at <= edges[0] || at >= edges[edges.length - 1]) return at < centre ? 0 : 1;
      const panel = placeOf(edges, at);
      return Math.min(1, (below[panel] + integral(density, edges[panel], at)) / total);
    },
    quantile(p) {
      if (p <= 0 || p >= 1) return p <= 0 ? -Infinity : Infinity;
      const panel = placeOf(below, p * total);
      const [from, to, wanted] = [edges[panel], edges[panel + 1], p * total - below[panel]];
      let at = from + ((to - from) * wanted) / (below[panel + 1] - below[panel] || 1);
      for (let step = Infinity, round = 0; Math.abs(step) > 1e-8 * (to - from) && round < 30; round++) {
        step = (integral(density, from, at) - wanted) / density(at);
        at = Math.min(to, Math.max(from, at - step));
      }
      return at;
    },
  };
}
