import { cholesky, inner, type Matrix, moved, quadratic, times, type Vector } from './algebra.ts';
import { quadraticStep } from './quadratic-step.ts';
import { facesAt, projected, type Region, snapped } from './region.ts';

/** A value of −Infinity marks a point where the function does not exist. */
export interface Point {
  x: Vector;
  value: number;
  gradient: Vector;
}

export interface Objective {
  value(x: Vector): number;
  slope(x: Vector): Point;
  /** With a positive-definite stand-in for the negative Hessian. */
  metric(x: Vector): Point & { metric: Matrix };
}

export interface Summit extends Point {
  /** `stalled`: the model promises a gain that no step finds, as at a kink. `known`: it was nearing a known summit. */
  end: 'converged' | 'stalled' | 'exhausted' | 'known';
  /** The last metric taken, at or near the summit. */
  metric: Matrix;
}

export interface ClimbOptions {
  known?: Summit[];
  /** Stop at the first signs of a kink, for a caller that has a better way with it. */
  impatient?: boolean;
  /** Asked before each step. Giving up ends the climb as `exhausted`. */
  abandon?(point: Point, gain: number, iteration: number): boolean;
}

/** Gains are `gradient · step`: twice the rise that the quadratic model expects. */
const CONVERGED_GAIN = 1e-10;
/** Below this, failing to find a promised gain is rounding, and no cause for doubt. */
const NEGLIGIBLE_GAIN = 1e-6;
/** Above this, the metric changes so fast that a new one is better than an updated one. */
const FAR_GAIN = 8;
const MAX_ITERATIONS = 400;

/** Powell's damped BFGS update, which keeps the matrix positive definite. */
function updated(curvature: Matrix, from: Point, to: Point): Matrix {
  const step = moved(to.x, -1, from.x);
  const predicted = times(curvature, step);
  const expected = inner(step, predicted);
  let change = moved(from.gradient, -1, to.gradient);
  let seen = inner(step, change);
  if (!(expected > 0)) return curvature;
  if (seen < 0.2 * expected) {
    change = moved(predicted, (0.8 * expected) / (expected - seen), moved(change, -1, predicted));
    seen = 0.2 * expected;
  }
  return curvature.map((line, i) => moved(moved(line, change[i] / seen, change), -predicted[i] / expected, predicted));
}

interface Stride<Reached> {
  reached: Reached;
  length: number;
  /** The point that tells most about the curvature: past a kink, where the step stopped short of one. */
  witness: Point;
}

function lineSearch<Reached extends Point>(
  evaluate: (x: Vector) => Reached,
  inside: (x: Vector) => Vector | null,
  from: Point,
  step: Vector,
  gain: number,
): Stride<Reached> | null {
  const noise = 2e-14 * Math.abs(from.value);
  let overshot: Point | undefined;
  for (let length = 1, tries = 0; tries < 25 && length * gain > 1e-12; tries++) {
    const x = inside(moved(from.x, length, step));
    const reached = x && evaluate(x);
    if (!reached || reached.value === -Infinity) {
      length *= 0.3;
      continue;
    }
    const rise = reached.value - from.value;
    if (rise >= 1e-4 * length * gain - noise) {
      const stillSteep = inner(reached.gradient, step) > 0.9 * gain;
      return { reached, length, witness: stillSteep && overshot ? overshot : reached };
    }
    overshot = rise > -1 ? reached : undefined;
    length *= Math.max(0.1, Math.min(0.5, (length * gain) / (2 * (length * gain - rise))));
  }
  return null;
}

/**
 * Whether a step from below a summit lands within about a standard error of it, and promises nothing much higher.
 * A longer step is allowed a wider miss.
 */
function nears(summit: Summit, from: Point, target: Vector, gain: number): boolean {
  if (summit.end !== 'converged' || from.value > summit.value || gain > 40) return false;
  const promised = from.value + 0.4 * gain;
  return promised < summit.value + 0.3 && quadratic(summit.metric, moved(target, -1, summit.x)) < 0.8 + 0.1 * gain;
}

/**
 * Climbs to a local maximum from a point of the region. Each step solves a quadratic model within the limits.
 * The model's curvature is the objective's metric while far away, and is updated by BFGS when near.
 */
export function climb(objective: Objective, region: Region, start: Vector, options: ClimbOptions = {}): Summit | null {
  const first = objective.metric(start);
  if (first.value === -Infinity) return null;
  let point: Point = first;
  let { metric } = first;
  let curvature = metric;
  let fresh = true;
  let [refreshedAt, shortSteps, checkpoint] = [-Infinity, 0, point.value];
  const finish = (end: Summit['end']): Summit => ({
    x: point.x,
    value: point.value,
    gradient: point.gradient,
    metric,
    end,
  });

  for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
    const factor = cholesky(curvature);
    const step = factor && quadraticStep(factor, point.gradient, facesAt(region, point.x));
    const gain = step ? inner(point.gradient, step) : Infinity;
    // Many short steps may have left a curvature that hides a real gain.
    if (gain < CONVERGED_GAIN && (shortSteps < 2 || fresh)) return finish('converged');
    if (options.abandon?.(point, gain, iteration)) break;
    let stride: Stride<Point & { metric?: Matrix }> | null = null;
    if (factor && step && gain >= CONVERGED_GAIN) {
      const target = moved(point.x, 1, step);
      if (options.known?.some((summit) => nears(summit, point, target, gain))) {
        return finish('known');
      }
      const inside = (x: Vector): Vector | null =>
        region.walls.length > 0 ? projected(region, x, factor) : snapped(region, x);
      const far = gain > FAR_GAIN && iteration < 15;
      stride = lineSearch(far ? objective.metric : objective.slope, inside, point, step, gain);
    }
    if (stride) {
      const { reached, witness, length } = stride;
      metric = reached.metric ?? metric;
      curvature = reached.metric ?? updated(curvature, point, witness);
      fresh = reached.metric !== undefined;
      point = reached;
      if (length < 0.3 && gain < 0.05) shortSteps++;
      if (options.impatient && shortSteps >= 2) return finish('stalled');
      if (iteration % 20 !== 0) continue;
      const progress = point.value - checkpoint;
      checkpoint = point.value;
      if (progress > 1e-7 && iteration % 60 !== 0) continue;
    }
    // No way on from here: try once more with a new metric, unless the last one led nowhere.
    if (fresh || point.value - refreshedAt < 1e-7) {
      const doubted = !fresh && shortSteps >= 2;
      return finish(gain < NEGLIGIBLE_GAIN && !doubted ? 'converged' : 'stalled');
    }
    ({ metric } = objective.metric(point.x));
    [curvature, fresh, refreshedAt] = [metric, true, point.value];
  }
  return finish('exhausted');
}
