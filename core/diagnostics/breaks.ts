import { dot } from '../numeric/least-squares.ts';
import { mean } from '../numeric/statistics.ts';

/** Breaks in the unconditional variance: Sansó, Aragó and Carrion's (2004) κ₂, iterated as by Inclán and Tiao (1994). */

export interface VarianceBreaks {
  /** Of the whole series. */
  statistic: number;
  p: number;
  bandwidth: number;
  /** How many returns come before each break. */
  after: number[];
}

const LEVEL = 0.05;
const SHORTEST_SPAN = 50;
const MOST_ROUNDS = 20;
/** A break that moves no further than this has settled. */
const SETTLED_ROWS = 2;

/** The chance that the largest size of a Brownian bridge exceeds x. Each series converges quickly on its own side of 1. */
export function kolmogorovP(x: number): number {
  if (!(x > 0)) return 1;
  const terms = [1, 2, 3, 4, 5, 6, 7, 8];
  if (x >= 1) return terms.reduce((sum, k) => sum + 2 * (-1) ** (k - 1) * Math.exp(-2 * (k * x) ** 2), 0);
  const below = terms.reduce((sum, k) => sum + Math.exp(-(((2 * k - 1) * Math.PI) ** 2) / (8 * x * x)), 0);
  return 1 - (Math.sqrt(2 * Math.PI) / x) * below;
}

/** Of one span. `peak` counts its rows up to the likeliest break. Null where its squares do not vary. */
function kappa(squares: Float64Array): (Omit<VarianceBreaks, 'after'> & { peak: number }) | null {
  const n = squares.length;
  const level = mean(squares);
  const centred = squares.map((square) => square - level);
  const covariance = (lag: number): number => dot(centred.subarray(lag), centred.subarray(0, n - lag)) / n;
  const variance = covariance(0);
  if (!(variance > 1e-20 * level * level)) return null;

  let [s0, s1] = [variance, 0];
  for (let lag = 1; lag <= 4 * (n / 100) ** (2 / 9); lag++) {
    const twice = 2 * covariance(lag);
    s0 += twice;
    s1 += lag * twice;
  }
  const bandwidth = Math.min(n - 1, Math.floor(1.1447 * Math.cbrt(n * (s1 / s0) ** 2)));
  let longRun = variance;
  for (let lag = 1; lag <= bandwidth; lag++) longRun += 2 * (1 - lag / (bandwidth + 1)) * covariance(lag);

  let [sum, largest, peak] = [0, 0, 0];
  for (let t = 0; t < n; t++) {
    sum += centred[t];
    if (Math.abs(sum) > largest) [largest, peak] = [Math.abs(sum), t + 1];
  }
  const statistic = largest / Math.sqrt(n * longRun);
  return Number.isFinite(statistic) ? { statistic, p: kolmogorovP(statistic), bandwidth, peak } : null;
}

type Finder = (start: number, end: number) => number | undefined;

/** The earliest and latest break of a span, then those between them, and so on inwards. */
function candidates(breakIn: Finder, length: number): number[] {
  const found: number[] = [];
  for (
    let [start, end] = [0, length], middle = breakIn(start, end);
    middle !== undefined;
    middle = breakIn(start, end)
  ) {
    let [earliest, latest] = [middle, middle];
    for (let next = breakIn(start, earliest); next !== undefined; next = breakIn(start, earliest)) earliest = next;
    for (let next = breakIn(latest, end); next !== undefined; next = breakIn(latest, end)) latest = next;
    found.push(earliest, latest);
    [start, end] = [earliest, latest];
  }
  return inOrder(found);
}

const inOrder = (rows: number[]): number[] => [...new Set(rows)].sort((a, b) => a - b);

/** Null where the squared returns do not vary. */
export function varianceBreaks(returns: Float64Array): VarianceBreaks | null {
  const centre = mean(returns);
  const squares = returns.map((y) => (y - centre) ** 2);
  const whole = kappa(squares);
  if (!whole) return null;
  const breakIn: Finder = (start, end) => {
    const test = end - start < SHORTEST_SPAN ? null : kappa(squares.subarray(start, end));
    return test && test.p < LEVEL ? start + test.peak : undefined;
  };

  let after = candidates(breakIn, squares.length);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = after;
    after = inOrder(before.flatMap((_, i) => breakIn(before[i - 1] ?? 0, before[i + 1] ?? squares.length) ?? []));
    if (after.length === before.length && after.every((row, i) => Math.abs(row - before[i]) <= SETTLED_ROWS)) break;
  }
  const { statistic, p, bandwidth } = whole;
  return { statistic, p, bandwidth, after };
}
