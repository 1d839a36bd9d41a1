import { createDistribution } from '../distributions/index.ts';
import { partsOf, stepperOf } from '../likelihood/stepper.ts';
import { perStructure } from '../likelihood/structure.ts';
import { createRandom } from '../numeric/random.ts';
import type { EstimatedFit } from '../types.ts';
import { type Known, restingStateOf, samplerOf } from './known.ts';
import { genericNumbers, hasOneState, lagsOf, meanIntercept, newsFormOf } from './recursion.ts';
import { type Transition, transitionOf } from './transition.ts';

export interface LongRun {
  /** Infinite where the expected news is, and NaN under a long memory. */
  persistence: number;
  method: EstimatedFit['persistenceMethod'];
  /** The state that is expected to repeat itself, where there is one. */
  state: number | null;
  /** Of a model with several states, where its expected step is linear. */
  transition?: Transition;
}

/** To the quadrature's accuracy, so that an integrated model has exactly 1. */
const rounded = (persistence: number): number => Number(persistence.toFixed(10));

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

function ofOneState(known: Known): LongRun {
  const { structure, inputs, distribution, variance } = known;
  const { betas, totalNews } = lagsOf(structure);
  const memory = betas.reduce((sum, beta) => sum + beta(inputs), 0);
  const intercept = meanIntercept(known);
  const news = (u: number): number =>
    distribution.expect((z) => totalNews(inputs, z, u), structure.kinks.where === 'elsewhere');
  const reference = partsOf(structure).toState(inputs, variance);
  const isLog = structure.scale === 'log';
  const form = newsFormOf(known);

  if (form !== 'other') {
    const atReference = news(reference);
    const rise = form === 'affine' ? news(2 * reference) - atReference : atReference;
    const slope = form === 'shock' ? 0 : rise / reference;
    const persistence = rounded(memory + slope);
    const state = (intercept + atReference - slope * reference) / (1 - persistence);
    return { persistence, method: 'exact', state: Math.abs(persistence) < 1 && (isLog || state > 0) ? state : null };
  }

  const expected = (u: number): number => intercept + news(u) + memory * u;
  const move = (u: number, by: number): number => (isLog ? u + by : u * Math.exp(by));
  const state = stableRoot(
    (u) => expected(u) - u,
    reference,
    (u, up) => move(u, up ? 0.5 : -0.5),
  );
  const [below, above] = [-1e-3, 1e-3].map((by) => move(state ?? reference, by));
  return { persistence: (expected(above) - expected(below)) / (above - below), method: 'slope', state };
}

/** Each round nudges one innovation, and compares the gap that this leaves in the state `early` and `late` steps on. */
const SIMULATION = { burnIn: 10, rounds: 400, early: 20, late: 50, nudge: 1.05 };

function bySimulation(known: Known): LongRun {
  const { structure, inputs, variance, regressor } = known;
  const { advance, level } = stepperOf(structure);
  const { burnIn, rounds, early, late, nudge } = SIMULATION;
  const draw = samplerOf(known);
  const random = createRandom(1);
  const state = restingStateOf(known, variance, 0);
  let [total, earlyGap, lateGap] = [0, 0, 0];
  for (let round = -burnIn; round < rounds; round++) {
    const nudged = state.slice();
    for (let step = 0; step <= late; step++) {
      const z = draw(state, random);
      advance(state, inputs, z, regressor);
      advance(nudged, inputs, step === 0 ? nudge * z : z, regressor);
      if (round < 0) continue;
      const u = level(state, inputs);
      total += u;
      if (step === early) earlyGap += Math.abs(level(nudged, inputs) - u);
      if (step === late) lateGap += Math.abs(level(nudged, inputs) - u);
    }
  }
  const decay = earlyGap === 0 ? 0 : (lateGap / earlyGap) ** (1 / (late - early));
  const persistence = Number.isFinite(total + decay) ? decay : Infinity;
  return { persistence, method: 'simulated', state: persistence < 1 ? total / (rounds * (late + 1)) : null };
}

export function longRunOf(known: Known): LongRun {
  const { structure, inputs, distribution } = known;
  const { kinks, parameters } = structure;
  if (structure.model.longMemory) return { persistence: Number.NaN, method: 'exact', state: null };
  const power = kinks.power ? inputs[parameters.findIndex(({ name }) => name === kinks.power)] : 2;
  if (power >= distribution.momentLimit) {
    return { persistence: Infinity, method: newsFormOf(known) === 'other' ? 'slope' : 'exact', state: null };
  }
  if (hasOneState(structure)) return ofOneState(known);
  const transition = transitionOf(known);
  if (!transition) return bySimulation(known);
  const persistence = rounded(transition.persistence);
  return { persistence, method: 'exact', state: persistence < 1 ? transition.longRun() : null, transition };
}

/** Whether persistence is 1 whatever the parameters. */
export const isIntegrated = perStructure(
  (structure) =>
    longRunOf({ ...genericNumbers(structure), distribution: createDistribution('normal', {}) }).persistence === 1,
);
