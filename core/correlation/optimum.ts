import { Matrix } from 'ml-matrix';
import { choleskyOf } from '../numeric/linear-algebra.ts';
import { addScaled, inner, quadratic, scaled } from '../optimiser/algebra.ts';
import type { FeasibleSet } from '../optimiser/feasible-set.ts';
import { type Optimum as LocalOptimum, maximise, type Objective, type Point } from '../optimiser/sqp.ts';
import type { Likelihood } from './likelihood.ts';
import type { CorrelationParams, StandardErrors } from './types.ts';

/** How far a + b + δ g stays below 1. */
const MARGIN = 1e-6;
/** At a = 0 the likelihood does not depend on b, so the outer product alone is singular. */
const RIDGE = 1e-3;
const DIFFERENCE_STEP = 1e-6;
const NEAR_ENOUGH = 1e-3;

/** A likelihood in a and b, or with three `weights`, in g too. The constraint is weights · x < 1. */
export interface Problem {
  likelihood: Likelihood;
  rows: number;
  weights: number[];
  /** Each pass is slow, so the search ends within a thirtieth of a standard error of the optimum. */
  costly?: boolean;
}

export interface Optimum {
  x: number[];
  value: number;
  converged: boolean;
}

export const paramsOf = ([a = 0, b = 0, g = 0]: number[]): CorrelationParams => ({ a, b, g });

/** An optimum is asked for again by its standard errors, and by the larger model that starts from it. */
const lastPass = new WeakMap<Likelihood, { key: string; value: number; scores: Float64Array }>();

function evaluate({ likelihood, rows }: Problem, x: number[]): ReturnType<Objective['metric']> {
  const key = JSON.stringify(paramsOf(x));
  let pass = lastPass.get(likelihood);
  if (pass?.key !== key) {
    const scores = new Float64Array(3 * rows);
    pass = { key, value: likelihood(paramsOf(x), scores), scores };
    lastPass.set(likelihood, pass);
  }
  const { value, scores } = pass;
  const gradient = x.map(() => 0);
  const metric = x.map((_, i) => x.map((_, j) => (i === j ? RIDGE : 0)));
  for (let at = 0; at < scores.length; at += 3) {
    for (let i = 0; i < x.length; i++) {
      gradient[i] += scores[at + i];
      for (let j = 0; j < x.length; j++) metric[i][j] += scores[at + i] * scores[at + j];
    }
  }
  return { x, value, gradient, metric };
}

function feasibleSetOf({ weights }: Problem): FeasibleSet {
  const zeros = weights.map(() => 0);
  const linear = weights.map((_, i) => ({ normal: zeros.with(i, 1), offset: 0 }));
  linear.push({ normal: weights.map((weight) => -weight), offset: 1 - MARGIN });
  return { linear, lower: zeros, upper: weights.map((weight) => 1 / weight), nonlinear: [] };
}

/**
 * Under heavy tails the outer product of the scores is a multiple of the curvature, and its steps fall short. Each one is
 * scaled to the curvature that the step to it has shown.
 */
function rescaledMetric(problem: Problem): Objective['metric'] {
  let last: Point | undefined;
  return (x) => {
    const point = evaluate(problem, x);
    const step = last && addScaled(x, -1, last.x);
    const ratio =
      last && step && inner(step, addScaled(last.gradient, -1, point.gradient)) / quadratic(point.metric, step);
    last = point;
    const scale = ratio && ratio > 0 ? Math.min(Math.max(ratio, 0.1), 2) : 1;
    return { ...point, metric: point.metric.map((row) => scaled(row, scale)) };
  };
}

/** The best of the local optima from these starts. */
export function optimise(problem: Problem, starts: number[][]): Optimum {
  const at = (x: number[]): ReturnType<Objective['metric']> => evaluate(problem, x);
  const metric = rescaledMetric(problem);
  const gradientAt: Objective['gradientAt'] = (x) => {
    const { value, gradient } = at(x);
    return { x, value, gradient };
  };
  const objective = { value: (x: number[]) => problem.likelihood(paramsOf(x)), gradientAt, metric };
  const known: LocalOptimum[] = [];
  for (const start of starts) {
    let isNear = false;
    const abandon = (_: unknown, gain: number): boolean => {
      isNear = problem.costly === true && gain < NEAR_ENOUGH;
      return isNear;
    };
    const found = maximise(objective, feasibleSetOf(problem), start, { known, abandon });
    if (found && found.end !== 'known') known.push(isNear ? { ...found, end: 'converged' } : found);
  }
  const { x, value, end } = known.reduce((best, each) => (each.value > best.value ? each : best));
  const isConstant = x[0] === 0 && !x[2];
  return { x: isConstant ? x.map(() => 0) : x, value, converged: isConstant || end === 'converged' };
}

export function isIntegrated({ weights }: Problem, x: number[]): boolean {
  return x.reduce((sum, value, i) => sum + weights[i] * value, 0) > 1 - 2 * MARGIN;
}

/** The sandwich, over the parameters that are off their bounds, with the Hessian from differences of the exact score. */
export function standardErrors(problem: Problem, x: number[]): StandardErrors {
  const se: StandardErrors = { a: null, b: null, g: null };
  const free = [...x.keys()].filter((i) => x[i] > DIFFERENCE_STEP);
  if (free.length === 0 || isIntegrated(problem, x)) return se;
  const { gradient, metric } = evaluate(problem, x);
  const slopes = new Matrix(
    free.map((i) => {
      const below = evaluate(problem, x.with(i, x[i] - DIFFERENCE_STEP)).gradient;
      return free.map((j) => (below[j] - gradient[j]) / DIFFERENCE_STEP);
    }),
  );
  const information = choleskyOf(Matrix.add(slopes, slopes.transpose()).div(2).to2DArray(), 1e-10);
  if (!information) return se;
  const covariance = information.solve(information.solve(new Matrix(metric).selection(free, free)).transpose());
  for (const [place, i] of free.entries()) se[(['a', 'b', 'g'] as const)[i]] = Math.sqrt(covariance.get(place, place));
  return se;
}
