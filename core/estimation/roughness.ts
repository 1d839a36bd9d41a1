import { paramsOf } from '../likelihood/inputs.ts';
import type { Vector } from '../optimiser/algebra.ts';
import type { Problem } from './problem.ts';

/**
 * How the likelihood behaves where a residual crosses zero. At a `kink` the slope jumps, or the curvature is unbounded.
 * At a `cusp` the slope is unbounded, which makes a small optimum or pit of every return.
 */
export type Roughness = 'smooth' | 'kink' | 'cusp';

export function roughnessAt(problem: Problem, x: Vector): Roughness {
  const structure = problem.coordinates.declared;
  const { kinks, distribution } = structure;
  const newsIsSmooth = kinks.where === 'nowhere';
  if (newsIsSmooth && !distribution.kink) return 'smooth';
  const params = paramsOf(structure, problem.coordinates.standardOf(x));
  const newsPower = kinks.power ? params[kinks.power] : 1;
  const least = Math.min(newsIsSmooth ? 2 : newsPower, distribution.kink ? params[distribution.kink.power] : 2);
  if (least < 1 || kinks.cusp) return 'cusp';
  return least < 2 ? 'kink' : 'smooth';
}

/** The coordinates that move the residuals' zeros: the mean's, and under skew the shape's, which move the mode. */
export function roughCoordinates({ parameters, coordinates }: Problem): number[] {
  const moves = coordinates.declared.distribution.kink?.movesWithShape === true;
  const rough = (role: string): boolean => role === 'mean' || (role === 'shape' && moves);
  return parameters.flatMap(({ role }, index) => (rough(role) ? [index] : []));
}

/** Whether mu alone places the kinks, so that they lie at the returns themselves. It is then coordinate 0. */
export function kinksLieAtReturns(problem: Problem): boolean {
  const { ar, ma, inMean, model, kinks, distribution } = problem.coordinates.declared;
  const plainMean = ar + ma === 0 && !inMean && !model.mean?.terms && problem.parameters[0]?.name === 'mu';
  return plainMean && kinks.where !== 'elsewhere' && !distribution.kink?.movesWithShape;
}

/**
 * A residual beside a cusp has an enormous score, which says nothing of the sample and would shrink an error
 * a thousandfold. Gives the point within a third of a standard error where such scores weigh least.
 */
export function offCusps(problem: Problem, x: Vector): Vector {
  const [first] = roughCoordinates(problem);
  if (first === undefined || roughnessAt(problem, x) !== 'cusp') return x;
  const candidates = [0, 0.1, -0.1, 0.3, -0.3].map((length) => {
    const shifted = x.with(first, x[first] + length / Math.sqrt(problem.data.scored.length));
    const { point, matrix } = problem.information('outer', shifted);
    return { shifted, weight: point.value > -Infinity ? matrix[first][first] : Infinity };
  });
  return candidates.reduce((best, other) => (other.weight < best.weight ? other : best)).shifted;
}
