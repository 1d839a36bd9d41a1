import { oneStepOf } from '../../equations/one-step.ts';
import { namesIn } from '../../expression/formula.ts';
import { perStructure, range, type Structure } from '../../likelihood/structure.ts';
import { DATA_SCALES } from '../../likelihood/user-units.ts';
import { RecentlyUsed, remember } from '../../numeric/memo.ts';
import { addScaled, cholesky, inner, solveLower, solveUpper, type Vector } from '../../optimiser/algebra.ts';

/**
 * A typed equation declares no starts. Its start for a given memory is the point at which its next variance comes
 * closest, by least squares over a grid of innovations and variances, to that of a GJR model with that memory.
 */

export interface Guess {
  /** A GJR model's news weight, variance weight and asymmetry. */
  memory: Vector;
  /** The value of each parameter that the match leaves open, such as a transition's speed. */
  open?: number;
  /** What the returns and the regressor were divided by. */
  scales?: Vector;
}

/** The midpoints of twelve equally likely intervals of the normal, stretched to a variance of 1. */
const INNOVATIONS = [0.11, 0.336, 0.579, 0.857, 1.213, 1.826].flatMap((z) => [-z, z]);
const VARIANCES = [0.5, 1, 2];
const GRID = VARIANCES.flatMap((h) => INNOVATIONS.map((z) => ({ h, z })));

const USUAL_OPEN = 0.1;
const USUAL_EXPONENT = 1.5;
/** How firmly a parameter is drawn to its guess. One that bends the curve would otherwise run off for a slight gain. */
const PULL = { straight: 2e-4, bending: 0.02 };
const MOST_STEPS = 30;

/** Levenberg and Marquardt's method, with differences for the slopes. */
function leastSquares(residuals: (values: Vector) => Vector, from: Vector): Vector {
  let [values, at, damping] = [from, residuals(from), 1e-6];
  for (let step = 0; step < MOST_STEPS; step++) {
    const slopes = values.map((value, i) =>
      addScaled(residuals(values.with(i, value + 1e-7)), -1, at).map((rise) => rise / 1e-7),
    );
    const products = slopes.map((left) => slopes.map((right) => inner(left, right)));
    const descent = slopes.map((slope) => -inner(slope, at));
    const before = inner(at, at);
    for (; damping < 1e6 && !(inner(at, at) < before); damping *= 10) {
      const factor = cholesky(products.map((line, i) => line.with(i, line[i] + damping)));
      const next = factor ? addScaled(values, 1, solveUpper(factor, solveLower(factor, descent))) : values;
      const reached = residuals(next);
      if (inner(reached, reached) < before) [values, at, damping] = [next, reached, damping / 100];
    }
    if (!(inner(at, at) < 0.999 * before)) break;
  }
  return values;
}

function matcher(structure: Structure): (guess: Guess) => Vector {
  const { parameters, scale, units, kinks, columns, terms } = structure;
  const { updates } = structure.searchForm ?? structure;
  const names = parameters.map(({ name }) => name);
  const read = updates.flatMap(({ update }) => namesIn(update));
  const own = range(names.length).filter(
    (i) => read.includes(names[i]) && !terms.some((term) => term.coefficient === names[i]),
  );
  const { pastOf, next } = oneStepOf(updates, [...names, ...DATA_SCALES]);
  const pasts = GRID.map(({ h, z }) =>
    pastOf((name) => {
      if (name === 'z' || name === 'x') return name === 'z' ? z : 1;
      if (name === 'e' || name === 'y') return z * Math.sqrt(h);
      if (name === 'h') return h;
      const { unit } = units.of(name);
      return unit === '0' || columns.includes(name) ? 0 : h ** ((Number(unit) || 2) / 2);
    }),
  );

  return ({ memory: [a, b, g], open = USUAL_OPEN, scales = [1, 1] }) => {
    const inputs = [...names.map(() => 0), ...scales];
    const stateAt = (values: Vector): Vector => {
      for (const [at, index] of own.entries()) inputs[index] = values[at];
      return pasts.map((past) => next(inputs, past));
    };
    const targets = GRID.map(({ h, z }) => 1 - a - b + h * (b + a * z * z * (1 - g * Math.sign(z))));
    const misses = (values: Vector): Vector =>
      stateAt(values).map((u, point) => {
        const power = { variance: 1, deviation: 0.5, power: inputs[names.indexOf('delta')] / 2, log: 0 }[scale];
        const miss = power === 0 ? u - Math.log(targets[point]) : (u / targets[point] ** power - 1) / power;
        return miss / Math.sqrt(GRID.length);
      });

    const isExponent = (name: string): boolean => name === kinks.power || (scale === 'power' && name === 'delta');
    const plain = own.map((index): number => (isExponent(names[index]) ? USUAL_EXPONENT : USUAL_OPEN));
    const bends = plain.map((value, i) => {
      const [low, middle, high] = [0, 0.05, 0.1].map((by) => stateAt(plain.with(i, value + by)));
      return middle.some((u, point) => !(Math.abs(low[point] - 2 * u + high[point]) < 1e-9 * (1 + Math.abs(u))));
    });
    const guessed = plain.map((value, i) =>
      value === USUAL_EXPONENT ? value : bends[i] ? open : Math.min(Math.abs(open), 0.8),
    );
    const pulls = (values: Vector): Vector =>
      values.map(
        (value, i) =>
          (PULL[bends[i] ? 'bending' : 'straight'] * (value - guessed[i])) / Math.min(1, 3 * Math.abs(guessed[i])),
      );
    const matched = leastSquares((values) => [...misses(values), ...pulls(values)], guessed);
    return names.map((_, index) =>
      own.includes(index) ? Number(matched[own.indexOf(index)].toPrecision(5)) : Number.NaN,
    );
  };
}

const matchers = perStructure((structure) => ({
  match: matcher(structure),
  known: new RecentlyUsed<string, Vector>(100),
}));

/** `declared` gives the parameters that the equation does not hold: those of the mean, regressors and distribution. */
export function matchedStart(structure: Structure, declared: Vector, guess: Guess): Vector {
  const { match, known } = matchers(structure);
  const { memory, open, scales } = guess;
  const key = JSON.stringify([memory, open, structure.units.consistent || scales]);
  return remember(known, key, () => match(guess)).map((value, index) =>
    Number.isNaN(value) ? declared[index] : value,
  );
}
