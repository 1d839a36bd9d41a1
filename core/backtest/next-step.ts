import { mirrored, returnAfter, shockQuantile, type TailRisk } from '../forecast/risk.ts';
import { quantileOfSorted } from '../numeric/statistics.ts';
import type { Process } from '../process/process.ts';

/** A model at one estimate, as a position sees it. Innovations have their sign turned for a short one. */
export interface Exposure {
  process: Process;
  side: 1 | -1;
  /** For filtered historical simulation: the window's standardised residuals, the worst for the position first. */
  residuals: Float64Array | null;
}

/** The innovations beyond a quantile, with their probabilities given that it is passed. */
interface Tail {
  threshold: number;
  shocks: number[];
  weights: number[];
}

const SPACING = 1 / 8;
/** The exp-sinh rule on (0, ∞). It needs the density alone, which costs far less than a quantile. */
const HALF_LINE = Array.from({ length: 57 }, (_, node) => {
  const t = (node - 28) * SPACING;
  const distance = Math.exp((Math.PI / 2) * Math.sinh(t));
  return { distance, width: (Math.PI / 2) * Math.cosh(t) * distance * SPACING };
});

function fittedTail(facing: Process, state: Float64Array, level: number): Tail {
  const tail: Tail = { threshold: shockQuantile(facing, state, level), shocks: [], weights: [] };
  for (const { weight, scale } of facing.mixture(state)) {
    for (const { distance, width } of HALF_LINE) {
      const mass = weight * width * facing.distribution.density(tail.threshold / scale - distance);
      if (!(mass > 0)) continue;
      tail.shocks.push(tail.threshold - scale * distance);
      tail.weights.push(mass / level);
    }
  }
  return tail;
}

function historicalTail(sorted: Float64Array, level: number): Tail {
  const threshold = quantileOfSorted(sorted, level);
  const shocks = Array.from(sorted.filter((z) => z <= threshold));
  return { threshold, shocks, weights: shocks.map(() => 1 / shocks.length) };
}

/** The mean of how far `gain` lies below its value at the threshold. */
function meanExcess({ threshold, shocks, weights }: Tail, gain: (z: number) => number): number {
  const atThreshold = gain(threshold);
  return shocks.reduce((sum, z, i) => sum + weights[i] * (atThreshold - gain(z)), 0);
}

/** The next return's VaR and ES by level, from any state. The tails are found once, unless a mixture moves them. */
export function nextStepRisk(
  { process, side, residuals }: Exposure,
  levels: number[],
): (state: Float64Array) => TailRisk[] {
  const facing = side > 0 ? process : mirrored(process);
  let tails: { tail: Tail; excess: number }[] | undefined;
  return (state) => {
    if (!tails || (!residuals && process.mixture(state).length > 1)) {
      tails = levels.map((level) => {
        const tail = residuals ? historicalTail(residuals, level) : fittedTail(facing, state, level);
        return { tail, excess: meanExcess(tail, (z) => z) };
      });
    }
    const gain = (z: number): number => side * returnAfter(process, state, side * z);
    const [mean, sd] = [side * process.mean(state), Math.sqrt(process.variance(state))];
    return tails.map(({ tail, excess }) => {
      const valueAtRisk = -gain(tail.threshold);
      // Under volatility feedback the return is not linear in the innovation.
      const isLinear = Math.abs(valueAtRisk + mean + sd * tail.threshold) < 1e-10 * sd;
      return { valueAtRisk, expectedShortfall: valueAtRisk + (isLinear ? sd * excess : meanExcess(tail, gain)) };
    });
  };
}
