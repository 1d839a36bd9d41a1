import { InputError } from '../errors.ts';
import { forecastVariance } from '../forecast/variance.ts';
import { createRandom } from '../numeric/random.ts';
import type { Process } from '../process/process.ts';
import { callDelta, callPrice } from './black-scholes.ts';
import { remainingVariance } from './remaining-variance.ts';
import { fillShocks } from './shocks.ts';

export interface HedgeSettings {
  /** To maturity, in steps of the process. */
  days: number;
  /** The strike over the initial price. */
  moneyness: number;
  /** The price moves, and the hedge is set again, this many times a day. */
  hedgesPerDay: number;
  paths: number;
  seed: number;
}

export interface HedgeExperiment extends HedgeSettings {
  /** 0.01 where the process is in percent. */
  returnUnit: number;
  /** In the process's own unit. */
  constantVariance: number;
}

/** In percent of the initial price. */
export interface Trade {
  premium: number;
  profit: number;
}

/** One path under the process, and under a constant variance with the same innovations. */
export type HedgeOutcome = Record<'varying' | 'constant', Trade>;

/** Days simulated before the call is written, so that it starts at a random variance. */
export const WARM_UP_DAYS = 250;
const INITIAL_PRICE = 100;
const STEADY_PATHS = 5000;

/** Without a long-run level there is no steady state to reach, only further to wander. */
function warmUpDays(process: Process): number {
  return process.longRunVariance === null ? 0 : WARM_UP_DAYS;
}

/** The variance to expect when the call is written. That at the long-run state is less, unless the state is h. */
export function steadyVariance(process: Process, seed: number): number {
  const horizon = warmUpDays(process) + 1;
  return forecastVariance(process, process.restingState(), { horizon, paths: STEADY_PATHS, seed }).variance[
    horizon - 1
  ];
}

/** A written call and its hedge. */
class Book {
  private readonly strike: number;
  private logPriceOverStrike: number;
  private price = INITIAL_PRICE;
  private gains = 0;
  private readonly premium: number;

  constructor(moneyness: number, lifetimeVariance: number) {
    this.strike = INITIAL_PRICE * moneyness;
    this.logPriceOverStrike = -Math.log(moneyness);
    this.premium = callPrice(INITIAL_PRICE, this.strike, lifetimeVariance);
  }

  /** Holds the Black–Scholes delta through one move of the price, which has no drift. */
  hedgeThrough(z: number, moveVariance: number, varianceToMaturity: number): void {
    const delta = callDelta(this.logPriceOverStrike, varianceToMaturity);
    this.logPriceOverStrike += Math.sqrt(moveVariance) * z - moveVariance / 2;
    const price = this.strike * Math.exp(this.logPriceOverStrike);
    this.gains += delta * (price - this.price);
    this.price = price;
  }

  close(): Trade {
    return { premium: this.premium, profit: this.premium + this.gains - Math.max(this.price - this.strike, 0) };
  }
}

/**
 * Hagerud's (1997, chapter 5) experiment, as a function of the path's number. Each path has its own random stream, so
 * any split of the paths gives the same outcomes.
 */
export function createHedger(process: Process, experiment: HedgeExperiment): (path: number) => HedgeOutcome {
  const { days, moneyness, hedgesPerDay, paths, seed, returnUnit, constantVariance } = experiment;
  const toDecimal = returnUnit ** 2;
  const forecast = remainingVariance(process, days, seed);
  const resting = process.restingState();
  const constant = constantVariance * toDecimal;
  const warmUp = warmUpDays(process);
  const draws = new Float64Array(days * hedgesPerDay);

  return (path) => {
    const random = createRandom(seed, 1 + path);
    const state = process.copyFor(resting, warmUp + days);
    for (let day = 0; day < warmUp; day++) process.advance(state, process.draw(state, random));
    fillShocks(draws, process.distribution, (path + 0.5) / paths, random);
    const book = new Book(moneyness, forecast(state, days) * toDecimal);
    const constantBook = new Book(moneyness, constant * days);
    for (let left = days; left > 0; left--) {
      const today = process.variance(state) * toDecimal;
      const toMaturity = forecast(state, left) * toDecimal;
      const [part, other] = process.mixture(state);
      let shocks = 0;
      for (let move = 0; move < hedgesPerDay; move++) {
        const { scale } = other && random.uniform() >= part.weight ? other : part;
        const z = scale * draws[(days - left) * hedgesPerDay + move];
        const elapsed = move / hedgesPerDay;
        book.hedgeThrough(z, today / hedgesPerDay, toMaturity - elapsed * today);
        constantBook.hedgeThrough(z, constant / hedgesPerDay, (left - elapsed) * constant);
        shocks += z;
      }
      process.advance(state, shocks / Math.sqrt(hedgesPerDay));
    }
    const outcome = { varying: book.close(), constant: constantBook.close() };
    if (Number.isFinite(outcome.varying.profit + outcome.constant.profit)) return outcome;
    throw new InputError('The price or its variance overflows under this process, so the call cannot be hedged.');
  };
}
