import { Cholesky } from './cholesky.ts';
import { constancyTest } from './constancy.ts';
import { fullLikelihood, type Likelihood, neighbouringPairs, summed } from './likelihood.ts';
import { isIntegrated, type Optimum, optimise, type Problem, paramsOf, standardErrors } from './optimum.ts';
import { fallsWeight, shrinkageIntensity, shrunk, targetsOf } from './targets.ts';
import type {
  CorrelationChoice,
  CorrelationEstimate,
  CorrelationFit,
  CorrelationModel,
  Panel,
  Targets,
} from './types.ts';

/** Above this many series the full likelihood is slow, and biases a towards 0. */
export const MOST_FOR_FULL_LIKELIHOOD = 30;
/** A series that the others explain but for this share of its variance makes Q̄ singular for our purpose. */
const SINGULAR = 1e-6;
/** The likelihood often has an optimum of short memory beside one of long memory. */
const PERSISTENCES = [0.997, 0.985, 0.95, 0.8, 0.3];
const REACTIONS = [0.003, 0.015, 0.05];
/** A start that trails the best by more than this, in log-likelihood, is not optimised. */
const HOPELESS = 10;
/** With more series than this, a pass over the rows is slow enough to be worth saving. */
const FEW_SERIES = 10;

export interface CorrelationOptions {
  /** `auto`, the default, takes the best of the three by BIC. */
  model?: CorrelationChoice;
  /** False leaves out the standard errors and the test. */
  inference?: boolean;
  /** Told the share of the work that is done. */
  onProgress?(share: number): void;
}

function startsOf({ likelihood, costly }: Problem): number[][] {
  const tried: { x: number[]; value: number }[] = [];
  const isHopeless = ({ value }: { value: number }): boolean => tried.some((other) => value < other.value - HOPELESS);
  for (const persistence of PERSISTENCES) {
    let best = { x: [0, 0], value: -Infinity };
    for (const a of REACTIONS) {
      const x = [a, persistence - a];
      const value = likelihood(paramsOf(x));
      if (value <= best.value) break;
      best = { x, value };
    }
    tried.push(best);
    if (costly && isHopeless(best)) break;
  }
  return tried
    .filter((start) => !isHopeless(start))
    .sort((one, other) => other.value - one.value)
    .map(({ x }) => x);
}

/**
 * Pairs share their series and their market, so their sum counts the same evidence several times. This is how many: the
 * variance of the summed score over the sum of the pairs' variances. BIC's penalty is multiplied by it.
 */
function overcounting(pairs: Likelihood[], rows: number): number {
  const [total, own] = [new Float64Array(rows), new Float64Array(3 * rows)];
  let apart = 0;
  for (const pair of pairs) {
    pair({ a: 0.01, b: 0.97, g: 0 }, own.fill(0));
    for (let t = 0; t < rows; t++) {
      apart += own[3 * t] ** 2;
      total[t] += own[3 * t];
    }
  }
  return Math.max(1, total.reduce((sum, score) => sum + score * score, 0) / apart || 1);
}

/** The second of Engle's (2002) two steps, on standardised residuals of which none is a copy of another. */
export function fitCorrelations(
  panel: Panel,
  { model = 'auto', inference = true, onProgress }: CorrelationOptions = {},
): { estimate: CorrelationEstimate; targets: Targets } {
  const rows = panel[0].length;
  const sample = targetsOf(panel);
  const isFull = sample.size <= MOST_FOR_FULL_LIKELIHOOD && new Cholesky(sample.size).factor(sample.moments, SINGULAR);
  const shrinkage = isFull ? 0 : shrinkageIntensity(panel, sample.moments);
  const targets = shrunk(sample, shrinkage);
  const pairs = isFull && sample.size !== 2 ? null : neighbouringPairs(panel, sample);
  const likelihood = pairs ? summed(pairs) : fullLikelihood(panel, sample);
  const penalty = Math.log(rows) * (pairs ? overcounting(pairs, rows) : 1);
  onProgress?.(0.15);

  const costly = sample.size > FEW_SERIES;
  const fits: CorrelationFit[] = [];
  const solutions = new Map<CorrelationModel, [Problem, number[]]>();
  function add(name: CorrelationModel, problem: Problem, { x, value, converged }: Optimum): void {
    solutions.set(name, [problem, x]);
    fits.push({
      model: name,
      params: paramsOf(x),
      k: x.length,
      logLik: value,
      bic: -2 * value + x.length * penalty,
      converged,
      integrated: isIntegrated(problem, x),
    });
    onProgress?.(0.3 * fits.length);
  }

  const constant = { x: [], value: likelihood(paramsOf([])), converged: true };
  add('ccc', { likelihood, rows, weights: [] }, constant);
  if (model !== 'ccc' && sample.size > 1) {
    const symmetric = { likelihood, rows, costly, weights: [1, 1] };
    const found = optimise(symmetric, startsOf(symmetric));
    const dcc = found.value > constant.value ? found : { ...constant, x: [0, 0] };
    add('dcc', symmetric, dcc);
    if (model !== 'dcc') {
      const asymmetric = { likelihood, rows, costly, weights: [1, 1, fallsWeight(targets)] };
      // Without symmetric dynamics, b is 0 only by convention.
      const starts = dcc.x[0] > 0 ? [[...dcc.x, 0]] : PERSISTENCES.map((b) => [0, b, 0]);
      add('adcc', asymmetric, optimise(asymmetric, starts));
    }
  }
  const ranked = fits.toSorted((one, other) => +other.converged - +one.converged || one.bic - other.bic);
  const chosen = fits.find((fit) => fit.model === model) ?? ranked[0];
  const solution = inference && solutions.get(chosen.model);
  const se = solution ? standardErrors(...solution) : { a: null, b: null, g: null };
  const constancy = inference ? constancyTest(panel, sample) : null;
  onProgress?.(1);
  return {
    estimate: { n: rows, method: isFull ? 'full' : 'composite', shrinkage, chosen, se, fits: ranked, constancy },
    targets,
  };
}
