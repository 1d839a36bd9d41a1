import { range, type Structure } from '../../likelihood/structure.ts';
import type { Vector } from '../../optimiser/algebra.ts';
import { starterOf } from '../conversions.ts';
import type { Standardised } from '../standardised.ts';
import { type Guess, matchedStart } from './matched-starts.ts';

/**
 * A GARCH-like news weight, variance weight and asymmetry. Rival local optima mostly differ in how long they remember.
 */
type Memory = [a: number, b: number, g: number];

const USUAL: Memory[] = [
  [0.07, 0.9, 0],
  [0.2, 0.5, 0],
  [0.015, 0.982, 0],
];

/** Symmetric in g, so that negated returns meet the same starts. */
const FURTHER: Memory[] = [
  [0.1, 0, 0],
  [0.6, 0.1, 0],
  [0.002, 0.997, 0],
  [0.03, 0.75, 0],
  ...[1, -1].flatMap((g): Memory[] => [
    [0.01, 0.985, g],
    [0.08, 0.85, g],
    [0.25, 0.3, g],
  ]),
];

const LONG = [1, -1].flatMap((g): Memory[] => [
  [0.005, 0.995, g],
  [0.04, 0.95, g],
]);
const LOW_POWER = 0.3;

const evenly = (lags: number): Vector => range(lags).map(() => 1 / lags);
const mostlyOn = (lags: number, lag: number): Vector =>
  evenly(lags).map((share, i) => 0.1 * share + (i === lag ? 0.9 : 0));

/** Ways to share the weights among the lags. Lower orders already cover those that leave out the last lag. */
function sharings({ p, q }: Structure): [news: Vector, variance: Vector][] {
  const news = p > 1 && q > 0 ? [evenly(p), mostlyOn(p, p - 1)] : [evenly(p)];
  const variance = q > 1 ? [evenly(q), mostlyOn(q, q - 1)] : [evenly(q)];
  return news.flatMap((first) => variance.map((second): [Vector, Vector] => [first, second]));
}

/** The start for one memory, and one way of sharing it among the lags. */
export function startOf(structure: Structure, guess: Guess, [news, variance]: [Vector, Vector]): Vector {
  const declared = starterOf(structure)(guess.memory, news, variance);
  return structure.model.typed ? matchedStart(structure, declared, guess) : declared;
}

function startsAt(structure: Structure, data: Standardised, memories: Memory[], open?: number): Vector[] {
  const scales = [data.scale, data.regressorScale];
  const starts = memories.flatMap(([a, b, g]) => {
    const memory = structure.q > 0 ? [a, b, g] : [structure.p > 0 ? a + b / 3 : 0, 0, g];
    return sharings(structure).map((shares) => startOf(structure, { memory, open, scales }, shares));
  });
  if (structure.hasMu) for (const start of starts) start[0] = data.centre;
  return [...new Map(starts.map((start) => [start.join(), start])).values()];
}

export const usualStarts = (structure: Structure, data: Standardised): Vector[] => startsAt(structure, data, USUAL);
export const furtherStarts = (structure: Structure, data: Standardised): Vector[] => startsAt(structure, data, FURTHER);

/** For a typed equation: other values of the parameters that a memory leaves open. None where it settles them all. */
export function reshapedStarts(structure: Structure, data: Standardised): Vector[] {
  // Where there are further states, the slow and the quick one can take each other's parts.
  const memories: Memory[] =
    structure.updates.length > 1 ? [...USUAL, [0.004, 0.995, 0]] : [0.5, -0.5].map((g) => [0.07, 0.9, g]);
  const [plain, ...others] = [undefined, 0.8, 4, 30, -0.6].map((open) => startsAt(structure, data, memories, open));
  const differs = (start: Vector): boolean =>
    plain.every((other) => start.some((value, index) => Math.abs(value - other[index]) > 0.05));
  const reshaped = others.flat().filter(differs);
  return reshaped.length > 0 ? [...plain, ...reshaped] : [];
}

/** A low power mutes the largest returns, which gives a long memory local optima of its own, far apart in the mean. */
export function mutedStarts(structure: Structure, data: Standardised): Vector[] {
  const power = structure.parameters.findIndex(({ name }) => name === structure.kinks.power);
  if (power < 0) return [];
  const shifts = structure.hasMu ? [-4, -2, 2, 4].map((errors) => errors / Math.sqrt(data.scored.length)) : [0];
  return startsAt(structure, data, LONG).flatMap((start) =>
    shifts.map((shift) => start.with(power, LOW_POWER).with(0, start[0] + shift)),
  );
}

/** The log-ratio of how fast two points forget. Infinite unless memory is one number. */
export function memoryGap({ parameters, p, q }: Structure, first: Vector, second: Vector): number {
  const beta = parameters.findIndex(({ family }) => family === 'beta');
  const gap = p === 1 && q === 1 && beta >= 0 ? Math.abs(Math.log((1 - first[beta]) / (1 - second[beta]))) : Infinity;
  return Number.isNaN(gap) ? Infinity : gap;
}

/** Leaves out the start whose memory is most like that of a local optimum already found. */
export function otherMemories(structure: Structure, starts: Vector[], optimum: Vector): Vector[] {
  const gaps = starts.map((start) => memoryGap(structure, start, optimum));
  const nearest = Math.min(...gaps);
  return starts.filter((_, index) => gaps[index] !== nearest || nearest > 0.7);
}

/** An AR and an MA root that nearly cancel can hold a local optimum anywhere along their common value. */
export function cancellingStarts(structure: Structure, best: Vector, centre: number): Vector[] {
  const { ar, ma, parameters } = structure;
  if (ar === 0 || ma === 0) return [];
  const polynomials = [0.99, 0.9, 0.6, -0.6, -0.9, -0.99].map((root) => [root]);
  // A pair of complex roots, around the circle.
  if (ar > 1 && ma > 1) polynomials.push(...range(12).map((i) => [1.9 * Math.cos(((i + 0.5) * Math.PI) / 12), -0.9]));
  return polynomials.map((coefficients) =>
    parameters.map(({ family, lag }, index) => {
      if (family === 'mu') return centre * coefficients.reduce((rest, value) => rest - value, 1);
      if (family === 'ar' || family === 'ma') return (family === 'ar' ? 1 : -1) * (coefficients[lag] ?? 0);
      return best[index];
    }),
  );
}
