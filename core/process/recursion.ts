import { derivative } from '../expression/differentiate.ts';
import { namesIn } from '../expression/formula.ts';
import { compileFunction } from '../expression/javascript.ts';
import { add, type Expr, multiply, reaches, substitute, symbol, ZERO } from '../expression/node.ts';
import { levelOf } from '../likelihood/level.ts';
import { lowerIn, restingPeriod } from '../likelihood/period.ts';
import { partsOf, stepperOf } from '../likelihood/stepper.ts';
import { perStructure, type Structure } from '../likelihood/structure.ts';
import type { Scale } from '../likelihood/updates.ts';
import { blankState, type Known } from './known.ts';

/** Most models recur in one state, and closed forms follow from how their news depends on it. */

/**
 * In the state u, the expected news is linear (`affine`), the news is u · f(z) (`proportional`), or it is f(z)
 * (`shock`).
 */
export type NewsForm = 'affine' | 'proportional' | 'shock' | 'other';

/**
 * `u[t] = intercept + carry[0]`, and after each innovation `carry[i] = carry[i + 1] + news(i, e, h) + betas[i] · u[t]`.
 */
export interface Recursion {
  /** False where the model has further states. This is then one equation of it, with the others at rest. */
  complete: boolean;
  state: Scale;
  newsLags: number;
  betas: number[];
  toState(h: number): number;
  toVariance(u: number): number;
  news(lagIndex: number, e: number, h: number): number;
  carry(state: Float64Array): Float64Array;
  /** With the regressor at x, and these columns. Null where it depends on the last return. */
  intercept(x?: number, columns?: number[]): number | null;
  newsForm: NewsForm;
}

type Numbers = Omit<Known, 'distribution'>;

/** The variance equation's lagged terms, as a coefficient on u and the rest. */
export const lagsOf = perStructure((structure) => {
  const { carries, states, inputs } = structure;
  const [e, z, u] = ['e', 'z', 'u'].map((name) => symbol(`given ${name}`));
  const level = levelOf(structure, u);
  const period = restingPeriod(structure, level, e);
  const { state } = carries[states.at(-1)?.slot ?? 0];
  const lags = carries
    .filter((carry) => carry.state === state && !carry.initial)
    .map((carry) => {
      const [news, memory] = [carry.news, carry.memory].map((formula) => lowerIn(structure, formula, period));
      const beta = derivative(memory, u);
      const isLinear = !reaches((node) => node === u)(beta) && substitute(memory, [[u, ZERO]]) === ZERO;
      return isLinear ? { news, beta } : { news: add(news, memory), beta: ZERO };
    });
  const upToLast = (terms: Expr[]): Expr[] => terms.slice(0, terms.findLastIndex((term) => term !== ZERO) + 1);
  const news = upToLast(lags.map((lag) => lag.news));
  const of = <Args extends number[]>(
    result: Expr,
    ...args: Expr[]
  ): ((inputs: Float64Array, ...args: Args) => number) => compileFunction([inputs, ...args], { result });
  return {
    betas: upToLast(lags.map((lag) => lag.beta)).map((beta) => of<[]>(beta)),
    news: news.map((term) => of<[e: number, u: number]>(term, e, u)),
    /** All the lags together, after a standardised innovation. */
    totalNews: of<[z: number, u: number]>(substitute(add(...news), [[e, multiply(z, level.sd)]]), z, u),
  };
});

export const interceptAt = (known: Numbers, y: number, x?: number): number =>
  stepperOf(known.structure).level(blankState(known, y, x), known.inputs);

/** Averaged over the sign of the last return. */
export function meanIntercept(known: Known): number {
  if (!known.structure.readsReturn) return interceptAt(known, 0);
  const falls = known.distribution.cdf(0);
  return falls * interceptAt(known, -1) + (1 - falls) * interceptAt(known, 1);
}

/** Unrelated values for the parameters. An identity that holds at them holds by the form of the equations. */
export function genericNumbers(structure: Structure): Numbers {
  const inputs = Float64Array.from(structure.inputs, (_, index) => {
    const { min = 0, max = Infinity } = structure.parameters[index] ?? {};
    const least = Math.max(min, 0);
    return least + Math.min(1, max - least) * (0.1 + 0.3 * ((Math.SQRT2 * (index + 1)) % 1));
  });
  inputs.set([1, 0], structure.parameters.length);
  return { structure, inputs, variance: 1, regressor: 1.3, columns: structure.columns.map(() => 0.7) };
}

const agree = (a: number, b: number, size = 0): boolean => Math.abs(a - b) <= 1e-9 * (Math.abs(a) + Math.abs(b) + size);

export const hasOneState = perStructure((structure): boolean => {
  const { carries, states, model } = structure;
  const readsOthers = carries.some(({ news, memory }) =>
    [news, memory]
      .flatMap(namesIn)
      .some((name) => name === 'posterior' || (name !== 'h' && states.some((state) => state.name === name))),
  );
  if (model.longMemory) return false;
  if (readsOthers || carries.some(({ state, initial }) => initial || state !== carries[0].state)) return false;
  const numbers = genericNumbers(structure);
  const levelAt = (carry: number, y: number): number =>
    stepperOf(structure).level(blankState(numbers, y).with(0, carry), numbers.inputs);
  const addsCarry = [-1, 1].every((side) =>
    [0.3, 40].every((carry) => agree(levelAt(carry, carry * side), carry + levelAt(0, side))),
  );
  // Only a quadratic has the same expectation under a mixture as under its distribution.
  const news = (z: number): number => lagsOf(structure).totalNews(numbers.inputs, z, 1);
  return addsCarry && (!model.mixture || agree(news(2) - news(0), 4 * (news(-1) - news(0))));
});

function standardised(points: number[]): number[] {
  const centre = points.reduce((sum, z) => sum + z) / points.length;
  const sd = Math.sqrt(points.reduce((sum, z) => sum + (z - centre) ** 2, 0) / points.length);
  return points.map((z) => (z - centre) / sd);
}

/** Equally likely innovations, which have nothing special about them but mean 0, variance 1 and perhaps symmetry. */
const TRIAL_INNOVATIONS = {
  symmetric: standardised([-2.9, -1.3, -0.4, 0.4, 1.3, 2.9]),
  skewed: standardised([-2.9, -0.7, 0.3, 0.6, 1.1]),
};
/** As multiples of the sample variance. */
const TRIAL_VARIANCES = [1, 30, 1e-6, 1e-3, 1e3, 1e6];

/** Tries each form on every lag, over twelve orders of magnitude of the variance. */
function newsFormAt({ structure, inputs, variance }: Numbers, symmetric: boolean): NewsForm {
  const innovations = TRIAL_INNOVATIONS[symmetric ? 'symmetric' : 'skewed'];
  const us = TRIAL_VARIANCES.map((multiple) => partsOf(structure).toState(inputs, multiple * variance));
  const lags = lagsOf(structure).news.map((news) =>
    us.map((u, k) => innovations.map((z) => news(inputs, z * Math.sqrt(TRIAL_VARIANCES[k] * variance), u))),
  );
  const scalesBy = (factor: (k: number) => number): boolean =>
    lags.every((levels) =>
      levels.every((values, k) => values.every((value, i) => agree(value, factor(k) * levels[0][i]))),
    );
  if (lags.length === 0) return 'affine';
  if (structure.scale !== 'log' && scalesBy((k) => us[k] / us[0])) return 'proportional';
  if (scalesBy(() => 1)) return 'shock';
  const isAffine = lags.every((levels) => {
    const totals = levels.map((values) => values.reduce((sum, value) => sum + value));
    const slope = (totals[1] - totals[0]) / (us[1] - us[0]);
    return totals.every((total, k) => agree(total, totals[0] + slope * (us[k] - us[0]), Math.abs(totals[0])));
  });
  return structure.scale !== 'log' && isAffine ? 'affine' : 'other';
}

const genericForms = perStructure((structure) =>
  [false, true].map((symmetric) =>
    hasOneState(structure) ? newsFormAt(genericNumbers(structure), symmetric) : 'other',
  ),
);

export function newsFormOf(known: Known): NewsForm {
  const { symmetric } = known.distribution;
  const form = genericForms(known.structure)[Number(symmetric)];
  // A kink away from zero may come into range only at the actual parameters.
  if (form === 'other' || known.structure.kinks.where !== 'elsewhere') return form;
  return newsFormAt(known, symmetric) === form ? form : 'other';
}

export function recursionOf(known: Known): Recursion {
  const { structure, inputs } = known;
  const { toState, toVariance } = partsOf(structure);
  const { news, betas } = lagsOf(structure);
  const complete = hasOneState(structure);
  return {
    complete,
    state: structure.scale,
    newsLags: Math.max(news.length, complete ? 0 : 1),
    betas: betas.map((beta) => beta(inputs)),
    toState: (h) => toState(inputs, h),
    toVariance: (u) => toVariance(inputs, u),
    news: (lag, e, h) => news[lag]?.(inputs, e, toState(inputs, h)) ?? 0,
    carry: (state) => state.slice(0, structure.carries.length),
    intercept: (x, columns = known.columns) =>
      structure.readsReturn ? null : interceptAt({ ...known, columns }, 0, x),
    newsForm: newsFormOf(known),
  };
}
