import { expectationExists } from '../forecast/existence.ts';
import { growthByLag, typicalVariance } from '../forecast/expected-news.ts';
import { momentRecursion } from '../forecast/state-moments.ts';
import { createRandom } from '../numeric/random.ts';
import { autocorrelation, moments } from '../numeric/statistics.ts';
import type { Process } from '../process/process.ts';

/** Of the process's daily innovations e. Both are null where its fourth moment does not exist. */
export interface ImpliedMoments {
  kurtosis: number | null;
  /** Of e², at lag 1. */
  autocorrelation: number | null;
  /** `simulated` figures are those of one long path. With several lags they cannot show that the moment exists. */
  method: 'exact' | 'simulated';
}

export const IMPLIED_PATH_LENGTH = 500_000;
const MOST_STEPS = 200_000;
const HUGE = 1e10;
const SETTLED = 1e-13;
const NO_FOURTH_MOMENT: ImpliedMoments = { kurtosis: null, autocorrelation: null, method: 'exact' };

/** With one lag: whether the square of a huge variance is expected to grow, which makes its mean infinite. */
function squareExplodes(process: Process): boolean {
  const { complete, newsLags, betas } = process.recursion;
  if (!complete || Math.max(newsLags, betas.length) !== 1) return false;
  const huge = process.restingState(HUGE * typicalVariance(process));
  const growth = process.distribution.expect((z) => {
    const state = huge.slice();
    process.advance(state, z);
    return (process.variance(state) / process.variance(huge)) ** 2;
  });
  return !(growth < 1);
}

export function impliedMoments(process: Process, seed: number): ImpliedMoments {
  if (process.distribution.momentLimit <= 4 || process.longRunVariance === null || !expectationExists(process, 2)) {
    return NO_FOURTH_MOMENT;
  }
  if (squareExplodes(process)) return NO_FOURTH_MOMENT;
  const { state, newsForm, newsLags } = process.recursion;
  const intercept = process.recursion.intercept();
  if (newsLags === 0 && !process.spec.varianceX)
    return { kurtosis: shockKurtosis(process), autocorrelation: 0, method: 'exact' };
  return state === 'variance' && newsForm === 'proportional' && intercept !== null && !process.spec.varianceX
    ? fromSteadyState(process, intercept)
    : fromLongPath(process, seed);
}

function shockKurtosis({ distribution }: Process): number {
  return distribution.expect((z) => z ** 4);
}

/** Runs the moments of the variance on until they settle. For garch(1,1) this gives Teräsvirta's formulas. */
function fromSteadyState(process: Process, intercept: number): ImpliedMoments {
  const recursion = momentRecursion(process, intercept);
  let carry = recursion.known(process.restingState());
  let earlierSquare = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    carry = recursion.next(carry);
    const { mean, square } = recursion.ofState(carry);
    if (!Number.isFinite(square)) break;
    if (Math.abs(square - earlierSquare) < SETTLED * square) {
      const fourth = shockKurtosis(process) * square;
      const [growth] = growthByLag(process);
      // E[e² h′], where the next variance h′ is the intercept, the second carry, and h times its growth.
      const withNext =
        intercept * (mean + carry.first[1]) +
        carry.second[0][1] +
        process.distribution.expect((z) => z * z * growth(z)) * square;
      const squaredMean = mean ** 2;
      return {
        kurtosis: fourth / squaredMean,
        autocorrelation: (withNext - squaredMean) / (fourth - squaredMean),
        method: 'exact',
      };
    }
    earlierSquare = square;
  }
  return NO_FOURTH_MOMENT;
}

function fromLongPath(process: Process, seed: number): ImpliedMoments {
  const random = createRandom(seed);
  const state = process.restingState();
  const shocks = new Float64Array(IMPLIED_PATH_LENGTH);
  for (let t = 0; t < shocks.length; t++) {
    const z = process.draw(state, random);
    shocks[t] = Math.sqrt(process.variance(state)) * z;
    process.advance(state, z);
  }
  const { kurtosis } = moments(shocks);
  if (!Number.isFinite(kurtosis)) return NO_FOURTH_MOMENT;
  const squares = shocks.map((e) => e * e);
  return { kurtosis, autocorrelation: autocorrelation(squares, 1), method: 'simulated' };
}
