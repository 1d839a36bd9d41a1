import { addScaled, cholesky, inner, type Matrix, quadratic, times, type Vector } from './algebra.ts';
import { type FeasibleSet, linearisedAt, projected, snapped } from './feasible-set.ts';
import { quadraticStep } from './quadratic-step.ts';

/** A value of −Infinity marks a point where the function does not exist. */
export interface Point {
  x: Vector;
  value: number;
  gradient: Vector;
}

export interface Objective {
  value(x: Vector): number;
  gradientAt(x: Vector): Point;
  /** With a positive-definite stand-in for the negative Hessian. */
  metric(x: Vector): Point & { metric: Matrix };
  /** Where the metric costs little more than the gradient, it pays to take new ones for longer. */
  readonly hasCheapMetric?: boolean;
}

export interface Optimum extends Point {
  /** `stalled`: the model promises a gain that no step finds, as at a kink. `known`: it was nearing a known optimum. */
  end: 'converged' | 'stalled' | 'exhausted' | 'known';
  /** The last metric taken, at or near the optimum. */
  metric: Matrix;
}

export interface SqpOptions {
  known?: Optimum[];
  /** Stop at the first signs of a kink, for a caller that has a better way with it. */
  impatient?: boolean;
  /** Asked before each step. Giving up ends the local search as `exhausted`. */
  abandon?(point: Point, gain: number, iteration: number): boolean;
}

/** Gains are `gradient · step`: twice the rise that the quadratic model expects. */
const CONVERGED_GAIN = 1e-10;
/** Below this, failing to find a promised gain is rounding, and no sign of a kink. */
const NEGLIGIBLE_GAIN = 1e-6;
/** Above this gain, in the first iterations, the metric changes so fast that a new one is better than an updated one. */
const FAR = { usual: { gain: 8, iterations: 15 }, cheap: { gain: 0.5, iterations: 30 } };
const MAX_ITERATIONS = 400;

/** Powell's damped BFGS update, which keeps the matrix positive definite. */
function updated(curvature: Matrix, from: Point, to: Point): Matrix {
  const step = addScaled(to.x, -1, from.x);
  const predicted = times(curvature, step);
  const expected = inner(step, predicted);
  let change = addScaled(from.gradient, -1, to.gradient);
  let seen = inner(step, change);
  if (!(expected > 0)) return curvature;
  if (seen < 0.2 * expected) {
    change = addScaled(predicted, (0.8 * expected) / (expected - seen), addScaled(change, -1, predicted));
    seen = 0.2 * expected;
  }
  return curvature.map((line, i) =>
    addScaled(addScaled(line, change[i] / seen, change), -predicted[i] / expected, predicted),
  );
}

interface LineStep<Reached> {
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
): LineStep<Reached> | null {
  const noise = 2e-14 * Math.abs(from.value);
  let overshot: Point | undefined;
  for (let length = 1, tries = 0; tries < 25 && length * gain > 1e-12; tries++) {
    const x = inside(addScaled(from.x, length, step));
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
 * Whether a step from below an optimum lands within about a standard error of it, and promises nothing much higher.
 * A longer step is allowed a wider miss.
 */
function nears(optimum: Optimum, from: Point, target: Vector, gain: number): boolean {
  if (optimum.end !== 'converged' || from.value > optimum.value || gain > 40) return false;
  const promised = from.value + 0.4 * gain;
  return (
    promised < optimum.value + 0.3 && quadratic(optimum.metric, addScaled(target, -1, optimum.x)) < 0.8 + 0.1 * gain
  );
}

/**
 * SQP, from a feasible point to a local maximum. Each step solves a quadratic model within the constraints.
 * The model's curvature is the objective's metric while far away, and is updated by BFGS when near.
 */
export function maximise(
  objective: Objective,
  region: FeasibleSet,
  start: Vector,
  options: SqpOptions = {},
): Optimum | null {
  const first = objective.metric(start);
  if (first.value === -Infinity) return null;
  const far = FAR[objective.hasCheapMetric ? 'cheap' : 'usual'];
  let point: Point = first;
  let { metric } = first;
  let curvature = metric;
  let fresh = true;
  let [refreshedAt, shortSteps, checkpoint] = [-Infinity, 0, point.value];
  const finish = (end: Optimum['end']): Optimum => ({
    x: point.x,
    value: point.value,
    gradient: point.gradient,
    metric,
    end,
  });

  for (let iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
    const factor = cholesky(curvature);
    const step = factor && quadraticStep(factor, point.gradient, linearisedAt(region, point.x));
    const gain = step ? inner(point.gradient, step) : Infinity;
    // Many short steps may have left a curvature that hides a real gain.
    if (gain < CONVERGED_GAIN && (shortSteps < 2 || fresh)) return finish('converged');
    if (options.abandon?.(point, gain, iteration)) break;
    let taken: LineStep<Point & { metric?: Matrix }> | null = null;
    if (factor && step && gain >= CONVERGED_GAIN) {
      const target = addScaled(point.x, 1, step);
      if (options.known?.some((optimum) => nears(optimum, point, target, gain))) {
        return finish('known');
      }
      const inside = (x: Vector): Vector | null =>
        region.nonlinear.length > 0 ? projected(region, x, factor) : snapped(region, x);
      const isFar = gain > far.gain && iteration < far.iterations;
      taken = lineSearch(isFar ? objective.metric : objective.gradientAt, inside, point, step, gain);
    }
    if (taken) {
      const { reached, witness, length } = taken;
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
      const suspect = !fresh && shortSteps >= 2;
      return finish(gain < NEGLIGIBLE_GAIN && !suspect ? 'converged' : 'stalled');
    }
    ({ metric } = objective.metric(point.x));
    [curvature, fresh, refreshedAt] = [metric, true, point.value];
  }
  return finish('exhausted');
}
