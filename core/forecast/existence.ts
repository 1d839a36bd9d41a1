import type { Process } from '../process/process.ts';
import { newsByLag, typicalVariance } from './expected-news.ts';
import { logImpulses } from './log-impulse.ts';

const SIDES = [-1, 1];
const HUGE_SHOCK = 1e8;
/** An integrand that has not died this far out is beyond a quadrature, even if it converges in the end. */
const FAR_SHOCK = 200;
const LOG_NEGLIGIBLE = -30;
/** Anything above this is no power at all, but an exponential. */
const MOST_POWER = 100;

/** Whether E h is finite at every step up to the horizon. A quadrature cannot tell, so this compares the tails. */
export function expectationExists(process: Process, horizon: number): boolean {
  const { state, newsForm } = process.recursion;
  if (state === 'log' && newsForm === 'shock') {
    return logImpulses(process, horizon - 1).every((impulse) =>
      SIDES.every((side) => densityOutweighs(process, impulse, side)),
    );
  }
  const { momentLimit } = process.distribution;
  // A measure makes the recursion nonlinear in ln h, but an innovation still enters it through the model's own news.
  if (state === 'log' && process.drawsMeasures && momentLimit === Infinity) {
    const [news] = newsByLag(process, typicalVariance(process));
    return SIDES.every((side) => densityOutweighs(process, news, side));
  }
  return momentLimit === Infinity || SIDES.every((side) => growthPower(process, side, horizon) < momentLimit);
}

/** Whether E exp(impulse) is finite on one side of zero. */
function densityOutweighs({ distribution }: Process, impulse: (z: number) => number, side: number): boolean {
  const [large, huge] = [HUGE_SHOCK, HUGE_SHOCK ** 2].map((size) => impulse(side * size));
  // An impulse that is bounded, or grows as a logarithm, makes exp(impulse) at most a power of z.
  const power = (huge - large) / Math.log(HUGE_SHOCK);
  if (power < Math.min(distribution.momentLimit, MOST_POWER)) return true;
  const share = (size: number): number => impulse(side * size) / -distribution.logDensity(side * size);
  const overtakes = !(share(HUGE_SHOCK ** 2) < Math.min(1, 1.001 * share(HUGE_SHOCK)));
  return !overtakes && distribution.logDensity(side * FAR_SHOCK) + impulse(side * FAR_SHOCK) < LOG_NEGLIGIBLE;
}

/** The highest power of one huge innovation that any variance up to the horizon grows with. */
function growthPower(process: Process, side: number, horizon: number): number {
  const [low, high] = [process.restingState(), process.restingState()];
  let highest = 0;
  for (let step = 1; step < horizon; step++) {
    process.advance(low, step === 1 ? side * HUGE_SHOCK : side);
    process.advance(high, step === 1 ? side * HUGE_SHOCK * Math.E : side);
    const power = Math.log(process.variance(high) / process.variance(low));
    if (Number.isNaN(power)) return Infinity;
    highest = Math.max(highest, power);
  }
  return highest;
}
