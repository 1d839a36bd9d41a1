import { addScaled, cholesky, filled, type Matrix, type Vector } from '../../optimiser/algebra.ts';
import { type FeasibleSet, holding, projected } from '../../optimiser/feasible-set.ts';
import { maximise, type Optimum, type Point } from '../../optimiser/sqp.ts';
import { activeConstraints, directionsAlong } from '../active-constraints.ts';
import type { Problem } from '../problem.ts';
import { kinksLieAtReturns, roughCoordinates, roughnessAt } from '../roughness.ts';
import { hasCollapsedOnPeg } from './pegs.ts';

/** From one start to a local maximum, through whatever kinks and floors lie on the way. */

const identity = (size: number): Matrix => filled(size, 0).map((_, i) => filled(size, 0).with(i, 1));

/** The most passes over the data that one stalled point may take to settle. */
const SETTLING_BUDGET = 3000;
/** A stalled point this far below a known optimum is left where it is. */
const OUT_OF_REACH = { atFloor: 10, atKink: 2, whenSpent: 0 };
/** Where every local search stalls, settling them all would take minutes. */
const SPENT = 3 * SETTLING_BUDGET;

/** The best point with mu held at a return. It gives up once it is sure to end well below the rival. */
export function maximiseOnKink(problem: Problem, x: Vector, rival?: Optimum): Optimum | null {
  const abandon = (point: Point, gain: number, iteration: number): boolean =>
    (rival !== undefined && gain < 1 && point.value + 3 * gain < rival.value - 1) ||
    (iteration % 25 === 0 && problem.isJagged(point.x));
  return maximise(problem, holding(problem.region, x, [0]), x, { abandon });
}

/** The optimum on the kink nearest to a stalled search, if the likelihood falls on both sides of it. */
function optimumOnKink(problem: Problem, stalled: Optimum): Optimum | null {
  const mu = stalled.x[0];
  const nearest = problem.data.scored.reduce((best, y) => (Math.abs(y - mu) < Math.abs(best - mu) ? y : best));
  const optimum = maximiseOnKink(problem, stalled.x.with(0, nearest));
  if (optimum?.end !== 'converged' || optimum.value < stalled.value - 1e-9) return null;
  const falls = (side: number): boolean =>
    side * problem.gradientAt(optimum.x.with(0, nearest + side * 1e-7)).gradient[0] < 1e-3;
  return falls(1) && falls(-1) ? optimum : null;
}

/** A higher point nearby, found by trying each free direction at several lengths. */
function higherNeighbour(problem: Problem, region: FeasibleSet, { x, value, metric }: Optimum): Vector | null {
  const factor = cholesky(metric) ?? identity(x.length);
  const { linear, nonlinear } = activeConstraints(problem, x);
  const directions = directionsAlong(problem, [...linear, ...nonlinear], metric);
  for (const length of [0.2, 0.02, 0.002].flatMap((size) => [size, -size])) {
    for (const direction of directions) {
      const neighbour = projected(region, addScaled(x, length, direction), factor);
      if (neighbour && problem.value(neighbour) > value + 1e-5) return neighbour;
    }
  }
  return null;
}

/** A stalled point has converged if the smooth coordinates are at their best and no direction leads up. */
function settled(problem: Problem, stalled: Optimum): Optimum {
  const limit = problem.evaluations + SETTLING_BUDGET;
  const abandon = (): boolean => problem.evaluations > limit;
  let optimum = stalled;
  for (let round = 0; round < 8 && !abandon(); round++) {
    const { x } = optimum;
    const near = problem.floors.filter((floor) => floor(x) < 1e-2);
    const region = { ...problem.region, nonlinear: [...problem.region.nonlinear, ...near] };
    const held = roughnessAt(problem, x) === 'smooth' ? [] : roughCoordinates(problem);
    optimum = maximise(problem, holding(region, x, held), x, { abandon }) ?? optimum;
    if (problem.isJagged(optimum.x)) break;
    const neighbour = higherNeighbour(problem, region, optimum);
    if (!neighbour) return optimum.end === 'exhausted' ? optimum : { ...optimum, end: 'converged' };
    optimum = maximise(problem, region, neighbour, { abandon }) ?? optimum;
    if (optimum.end === 'converged') return optimum;
  }
  return { ...optimum, end: 'exhausted' };
}

export interface Rivals {
  /** A local search that nears one of these stops. */
  known?: Optimum[];
  /** A local search that stalls far below this is not worth finishing. */
  rival?: Optimum;
}

/** Null where the likelihood does not exist at the start. The end is never `stalled`. */
export function searchFrom(
  problem: Problem,
  start: Vector,
  { known = [], rival = known[0] }: Rivals = {},
): Optimum | null {
  const { region } = problem;
  const x = projected(region, start, identity(start.length));
  if (!x) return null;
  const atReturns = kinksLieAtReturns(problem) && roughnessAt(problem, x) !== 'smooth';
  const abandon = ({ x: at }: Point, _: number, iteration: number): boolean =>
    (iteration % 25 === 0 && problem.isJagged(at)) || (iteration % 10 === 0 && hasCollapsedOnPeg(problem, at));
  let optimum = maximise(problem, region, x, { known, abandon, impatient: atReturns });
  if (optimum?.end !== 'converged' && optimum?.end !== 'known' && optimum && hasCollapsedOnPeg(problem, optimum.x))
    return { ...optimum, end: 'exhausted' };
  if (atReturns && optimum?.end === 'stalled') {
    optimum = optimumOnKink(problem, optimum) ?? maximise(problem, region, optimum.x, { known, abandon });
    if (optimum?.end === 'stalled') optimum = optimumOnKink(problem, optimum) ?? optimum;
  }
  if (!optimum || optimum.end === 'converged' || optimum.end === 'known') return optimum;
  const reach =
    OUT_OF_REACH[problem.evaluations > SPENT ? 'whenSpent' : problem.floors.length > 0 ? 'atFloor' : 'atKink'];
  const hopeless = optimum.value < (rival?.value ?? -Infinity) - reach || problem.isJagged(optimum.x);
  return hopeless ? { ...optimum, end: 'exhausted' } : settled(problem, optimum);
}
