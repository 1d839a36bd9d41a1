import { cholesky, filled, type Matrix, moved, type Vector } from '../optimiser/algebra.ts';
import { climb, type Point, type Summit } from '../optimiser/climb.ts';
import { holding, projected, type Region } from '../optimiser/region.ts';
import { directionsAlong, touchedLimits } from './bounds.ts';
import { hasCollapsedOnPeg } from './pegs.ts';
import type { Problem } from './problem.ts';
import { kinksLieAtReturns, roughCoordinates, roughnessAt } from './roughness.ts';

/** From one start to a local maximum, through whatever kinks and floors lie on the way. */

const identity = (size: number): Matrix => filled(size, 0).map((_, i) => filled(size, 0).with(i, 1));

/** The most passes over the data that one stalled point may take to settle. */
const SETTLING_BUDGET = 3000;
/** A stalled point this far below a known summit is left where it is. */
const OUT_OF_REACH = { atFloor: 10, atKink: 2, whenSpent: 0 };
/** Where every climb stalls, settling them all would take minutes. */
const SPENT = 3 * SETTLING_BUDGET;

/** The best point with mu held at a return. It gives up once it is sure to end well below the rival. */
export function climbOnKink(problem: Problem, x: Vector, rival?: Summit): Summit | null {
  const abandon = (point: Point, gain: number, iteration: number): boolean =>
    (rival !== undefined && gain < 1 && point.value + 3 * gain < rival.value - 1) ||
    (iteration % 25 === 0 && problem.isErratic(point.x));
  return climb(problem, holding(problem.region, x, [0]), x, { abandon });
}

/** The summit on the kink nearest to a stalled search, if the likelihood falls on both sides of it. */
function summitOnKink(problem: Problem, stalled: Summit): Summit | null {
  const mu = stalled.x[0];
  const nearest = problem.data.scored.reduce((best, y) => (Math.abs(y - mu) < Math.abs(best - mu) ? y : best));
  const summit = climbOnKink(problem, stalled.x.with(0, nearest));
  if (summit?.end !== 'converged' || summit.value < stalled.value - 1e-9) return null;
  const falls = (side: number): boolean =>
    side * problem.slope(summit.x.with(0, nearest + side * 1e-7)).gradient[0] < 1e-3;
  return falls(1) && falls(-1) ? summit : null;
}

/** A higher point nearby, found by trying each free direction at several lengths. */
function higherNeighbour(problem: Problem, region: Region, { x, value, metric }: Summit): Vector | null {
  const factor = cholesky(metric) ?? identity(x.length);
  const { planes, walls } = touchedLimits(problem, x);
  const directions = directionsAlong(problem, [...planes, ...walls], metric);
  for (const length of [0.2, 0.02, 0.002].flatMap((size) => [size, -size])) {
    for (const direction of directions) {
      const neighbour = projected(region, moved(x, length, direction), factor);
      if (neighbour && problem.value(neighbour) > value + 1e-5) return neighbour;
    }
  }
  return null;
}

/** A stalled point has converged if the smooth coordinates are at their best and no direction leads up. */
function settled(problem: Problem, stalled: Summit): Summit {
  const limit = problem.evaluations + SETTLING_BUDGET;
  const abandon = (): boolean => problem.evaluations > limit;
  let summit = stalled;
  for (let round = 0; round < 8 && !abandon(); round++) {
    const { x } = summit;
    const near = problem.floors.filter((floor) => floor(x) < 1e-2);
    const region = { ...problem.region, walls: [...problem.region.walls, ...near] };
    const held = roughnessAt(problem, x) === 'smooth' ? [] : roughCoordinates(problem);
    summit = climb(problem, holding(region, x, held), x, { abandon }) ?? summit;
    if (problem.isErratic(summit.x)) break;
    const neighbour = higherNeighbour(problem, region, summit);
    if (!neighbour) return summit.end === 'exhausted' ? summit : { ...summit, end: 'converged' };
    summit = climb(problem, region, neighbour, { abandon }) ?? summit;
    if (summit.end === 'converged') return summit;
  }
  return { ...summit, end: 'exhausted' };
}

export interface Rivals {
  /** A climb that nears one of these stops. */
  known?: Summit[];
  /** A climb that stalls far below this is not worth finishing. */
  rival?: Summit;
}

/** Null where the likelihood does not exist at the start. The end is never `stalled`. */
export function searchFrom(
  problem: Problem,
  start: Vector,
  { known = [], rival = known[0] }: Rivals = {},
): Summit | null {
  const { region } = problem;
  const x = projected(region, start, identity(start.length));
  if (!x) return null;
  const atReturns = kinksLieAtReturns(problem) && roughnessAt(problem, x) !== 'smooth';
  const abandon = ({ x: at }: Point, _: number, iteration: number): boolean =>
    (iteration % 25 === 0 && problem.isErratic(at)) || (iteration % 10 === 0 && hasCollapsedOnPeg(problem, at));
  let summit = climb(problem, region, x, { known, abandon, impatient: atReturns });
  if (summit?.end !== 'converged' && summit?.end !== 'known' && summit && hasCollapsedOnPeg(problem, summit.x))
    return { ...summit, end: 'exhausted' };
  if (atReturns && summit?.end === 'stalled') {
    summit = summitOnKink(problem, summit) ?? climb(problem, region, summit.x, { known, abandon });
    if (summit?.end === 'stalled') summit = summitOnKink(problem, summit) ?? summit;
  }
  if (!summit || summit.end === 'converged' || summit.end === 'known') return summit;
  const reach =
    OUT_OF_REACH[problem.evaluations > SPENT ? 'whenSpent' : problem.floors.length > 0 ? 'atFloor' : 'atKink'];
  const hopeless = summit.value < (rival?.value ?? -Infinity) - reach || problem.isErratic(summit.x);
  return hopeless ? { ...summit, end: 'exhausted' } : settled(problem, summit);
}
