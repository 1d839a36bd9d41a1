import type { Process } from '../process/process.ts';

/** A function of the standardised innovation for each lag of the recursion: its news when the variance is h. */
export function newsByLag(process: Process, h: number): ((z: number) => number)[] {
  const { newsLags, betas, news } = process.recursion;
  const deviation = Math.sqrt(h);
  return Array.from({ length: Math.max(newsLags, betas.length) }, (_, lag) =>
    lag < newsLags ? (z) => news(lag, deviation * z, h) : () => 0,
  );
}

/** A variance of the data's own size, at which to read the news without losing digits. */
export function typicalVariance(process: Process): number {
  return process.variance(process.restingState());
}

/** Where news is proportional to the state u, an innovation z adds u times these to the carry. */
export function growthByLag(process: Process): ((z: number) => number)[] {
  const h = typicalVariance(process);
  const { betas, toState } = process.recursion;
  const u = toState(h);
  return newsByLag(process, h).map((news, lag) => (z) => news(z) / u + (betas[lag] ?? 0));
}

/**
 * A state's carry, with a last entry that stays zero. The next step reads the regressor's last value, not the mean that
 * `intercept` assumes, so the first entry takes up the difference.
 */
export function carryOf(process: Process, state: Float64Array, intercept: number): Float64Array {
  const { carry, newsLags, betas, toState } = process.recursion;
  const padded = new Float64Array(Math.max(newsLags, betas.length) + 1);
  padded.set(carry(state));
  if (padded.length > 1) padded[0] = toState(process.variance(state)) - intercept;
  return padded;
}
