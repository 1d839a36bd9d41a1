import type { Distribution } from './distributions/index.ts';
import { partsOf } from './likelihood/stepper.ts';
import type { Structure } from './likelihood/structure.ts';

export type NewsForm = 'affine' | 'proportional' | 'shock' | 'other';

/** A model with all its numbers. */
export interface Known {
  structure: Structure;
  inputs: Float64Array;
  distribution: Distribution;
  /** The sample variance, and the regressor's mean. */
  variance: number;
  regressor: number;
}

export interface LongRun {
  /** Infinite where the expected news is. */
  persistence: number;
  /** The state that is expected to repeat itself, where there is one. */
  state: number | null;
}

export function newsFormOf({ model }: Structure, distribution: Distribution): NewsForm {
  if (model.newsForm === 'affine-if-symmetric') return distribution.symmetric ? 'affine' : 'other';
  return model.newsForm ?? 'other';
}

/** Averaged over the sign of the last return. */
export function meanIntercept({ structure, inputs, distribution, regressor }: Known): number {
  const { intercept, interceptReadsReturn } = partsOf(structure);
  const falls = interceptReadsReturn ? distribution.cdf(0) : 0;
  return falls * intercept(inputs, -1, regressor) + (1 - falls) * intercept(inputs, 1, regressor);
}

/** Where a drift that is positive below and negative above crosses zero, searching out from `start` by `move`. */
function stableRoot(
  drift: (u: number) => number,
  start: number,
  move: (u: number, up: boolean) => number,
): number | null {
  const rising = drift(start) > 0;
  for (const up of [rising, !rising]) {
    let [from, risingAtFrom] = [start, rising];
    for (let step = 0; step < 30; step++) {
      const to = move(from, up);
      const risingAtTo = drift(to) > 0;
      if (risingAtFrom === up && risingAtTo !== up) return falsePosition(drift, from, to);
      [from, risingAtFrom] = [to, risingAtTo];
    }
  }
  return null;
}

/** The Illinois method, between two points of opposite sign. */
function falsePosition(f: (u: number) => number, from: number, to: number): number {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  for (let step = 0; step < 50 && fb !== 0 && Math.abs(b - a) > 1e-11 * Math.abs(to - from); step++) {
    const next = b - (fb * (b - a)) / (fb - fa);
    const value = f(next);
    if (value * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [next, value];
  }
  return b;
}

export function longRunOf(known: Known): LongRun {
  const { structure, inputs, distribution, variance } = known;
  const { model, parameters } = structure;
  const parts = partsOf(structure);
  const power = model.power ? inputs[parameters.findIndex(({ name }) => name === model.power)] : 2;
  if (power >= distribution.momentLimit) return { persistence: Infinity, state: null };

  const memory = parts.betas.reduce((sum, beta) => sum + beta(inputs), 0);
  const intercept = meanIntercept(known);
  const news = (u: number): number =>
    distribution.expect((z) => parts.totalNews(inputs, z, u), model.kinks === 'at-knots');
  const reference = parts.toState(inputs, variance);
  const isLog = model.state === 'log';
  const form = newsFormOf(structure, distribution);

  if (form !== 'other') {
    const atReference = news(reference);
    const rise = form === 'affine' ? news(2 * reference) - atReference : atReference;
    const slope = form === 'shock' ? 0 : rise / reference;
    // Rounded to the quadrature's accuracy, so that an integrated model has exactly 1.
    const persistence = Number((memory + slope).toFixed(10));
    const state = (intercept + atReference - slope * reference) / (1 - persistence);
    return { persistence, state: Math.abs(persistence) < 1 && (isLog || state > 0) ? state : null };
  }

  const expected = (u: number): number => intercept + news(u) + memory * u;
  const move = (u: number, by: number): number => (isLog ? u + by : u * Math.exp(by));
  const state = stableRoot(
    (u) => expected(u) - u,
    reference,
    (u, up) => move(u, up ? 0.5 : -0.5),
  );
  const [below, above] = [-1e-3, 1e-3].map((by) => move(state ?? reference, by));
  return { persistence: (expected(above) - expected(below)) / (above - below), state };
}
