import { createDistribution } from '../distributions/index.ts';
import { COLLAPSED_VARIANCE } from '../likelihood/inputs.ts';
import type { Finding } from '../models/declaration.ts';
import type { Optimum } from '../optimiser/sqp.ts';
import { contemporaneousTerms } from '../regressors/future.ts';
import type { Params, Paths } from '../types.ts';
import { constraintsOf } from './constraints.ts';
import type { ErrorTable } from './error-table.ts';
import type { Problem } from './problem.ts';
import { MANY_ZEROS } from './search/pegs.ts';
import { SPIKE_VARIANCE } from './search/regimes.ts';

/** What an analyst should know before trusting a fit. Any finding makes its status `warning`. */

export const SHORT_SAMPLE = 250;
const LONG_ZERO_RUN = 20;
/** In standard deviations, for a standardised residual. */
export const OUTLIER = 12;
/** The 5% point of χ²(2), against twice the lead over a constant variance. */
const WEAK_CLUSTERING = 6;
/** A next variance below this share of the least of the last rows has collapsed, even short of the floor. */
const SUDDEN_FALL = { share: 0.1, rows: 20 };

export const lacksClustering = ({ clustering, problem }: Pick<Evidence, 'clustering' | 'problem'>): boolean =>
  clustering < WEAK_CLUSTERING && !problem.spec.fixed;

function aboutSample(returns: Float64Array): Finding[] {
  let zeros = 0;
  let run = 0;
  let longestRun = 0;
  for (let t = 0, n = returns.length; t < n; t++) {
    run = returns[t] === 0 ? run + 1 : 0;
    if (run > 0) zeros++;
    if (run > longestRun) longestRun = run;
  }
  const findings: Finding[] = [];
  if (returns.length < SHORT_SAMPLE) {
    const message = `${returns.length} returns are few for a volatility model: the estimates and their standard errors are rough.`;
    findings.push({ code: 'short-sample', message });
  }
  if (zeros > MANY_ZEROS * returns.length) {
    const share = Math.round((100 * zeros) / returns.length);
    findings.push({
      code: 'many-zeros',
      message: `${share}% of the returns are zero, which no continuous distribution expects.`,
    });
  }
  if (longestRun >= LONG_ZERO_RUN) {
    const message = `${longestRun} returns in a row are zero. If trading had stopped, leave that stretch out.`;
    findings.push({ code: 'zero-run', message });
  }
  return findings;
}

function aboutPaths({ paths, problem, leastVariance: leastPart, nextVariance }: Evidence): Finding[] {
  const { standardised, variances } = paths;
  const { data } = problem;
  let largest = 0;
  let leastVariance = leastPart * data.scale ** 2;
  for (let t = 0, n = standardised.length; t < n; t++) {
    if (Math.abs(standardised[t]) > Math.abs(standardised[largest])) largest = t;
    if (variances[t] < leastVariance) leastVariance = variances[t];
  }
  const findings: Finding[] = [];
  const least = problem.coordinates.declared.model.regimes ? SPIKE_VARIANCE : COLLAPSED_VARIANCE;
  if (leastVariance < least * data.scale ** 2) {
    const message = 'The variance collapses towards zero on some returns, which inflates the likelihood.';
    findings.push({ code: 'variance-collapsed', message, degenerate: true });
  } else if (
    nextVariance < COLLAPSED_VARIANCE * data.scale ** 2 ||
    nextVariance < SUDDEN_FALL.share * Math.min(...variances.subarray(-SUDDEN_FALL.rows))
  ) {
    const message = 'The variance collapses towards zero after the last return, so its forecast shows almost no risk.';
    findings.push({ code: 'variance-collapsed', message, degenerate: true });
  }
  const size = Math.abs(standardised[largest]);
  if (size > OUTLIER) {
    const place = data.rows.first + largest + 1;
    const message = `Return ${place} lies ${size.toFixed(0)} standard deviations from its mean, and may move the estimates by itself.`;
    findings.push({ code: 'outlier', message });
  }
  return findings;
}

function aboutRegressors({ terms, data, coordinates }: Problem): Finding[] {
  const findings = contemporaneousTerms(terms).map((term) => ({
    code: 'not-known-beforehand',
    message: `${term} is not known before its return. The fit explains the past, but cannot forecast or be weighed against one that can.`,
  }));
  const { regressor } = data.sample;
  if (coordinates.declared.model.needsRegressor && regressor?.every((value) => value === 0 || value === 1)) {
    findings.push({
      code: 'dummy-regressor',
      message: `The regressor is a dummy, which ${coordinates.declared.model.name} reads one row late${coordinates.declared.model.needsRegressor === 'non-negative' ? ', lets only raise the variance,' : ''} and forecasts at its mean. Give it to --variance-x instead.`,
    });
  }
  return findings;
}

/** Only fixed values can lie outside. The allowance is for estimates that were rounded on a bound. */
function liesOutside(problem: Problem, { x }: Optimum): boolean {
  const { declared } = problem.coordinates;
  const standard = problem.coordinates.standardOf(x);
  const { signs, others } = constraintsOf(declared);
  const inputs = problem.inputsAt(standard);
  const rooms = [
    ...[...(problem.spec.region === 'free' ? [] : signs(inputs)), ...others(inputs)].map(({ room }) => room),
    ...declared.parameters.map(({ min = -Infinity, max = Infinity }, i) =>
      Math.min(standard[i] - min, max - standard[i]),
    ),
    ...problem.region.nonlinear.map((constraint) => constraint(x)),
  ];
  return rooms.some((room) => room < -1e-6);
}

export interface Evidence {
  problem: Problem;
  optimum: Optimum;
  params: Params;
  paths: Paths;
  errors: ErrorTable;
  persistence: number | null;
  explosive: boolean;
  invertible: boolean;
  besidePole: boolean;
  nextVariance: number;
  clustering: number;
  nonInvertibleLead: number;
  higherOverflows?: boolean;
  /** Of a mixture's low part, as a share of the sample variance. */
  leastVariance: number;
}

export function findingsOf(evidence: Evidence): Finding[] {
  const { problem, optimum, params, paths, errors, persistence, nonInvertibleLead } = evidence;
  const { model } = problem.coordinates.declared;
  const findings: Finding[] = [];
  const note = (code: string, message: string, degenerate = false): void => {
    findings.push({ code, message, degenerate });
  };
  const listed = (names: string[]): string => names.join(', ').replace(/, (\w+)$/, ' and $1');

  if (optimum.end !== 'converged')
    note('not-converged', 'The search stopped before it converged, so these estimates are not an optimum.', true);
  if (!evidence.invertible) {
    note(
      'not-invertible',
      'The filter is not invertible: it never forgets its starting value, so its variances are unreliable.',
      true,
    );
  }
  if (evidence.besidePole) {
    note(
      'at-pole',
      'The estimate is held by a constraint that only keeps the likelihood defined, so it is not an optimum of the model.',
      true,
    );
  }
  const floored = problem.parameters.filter(
    ({ role, degenerateAtMax, soundOnBounds }, i) =>
      role === 'shape' &&
      !soundOnBounds &&
      (optimum.x[i] <= problem.region.lower[i] || (degenerateAtMax && optimum.x[i] >= problem.region.upper[i])),
  );
  if (floored.length > 0) {
    const names = listed(floored.map(({ name }) => name));
    note(
      'shape-at-floor',
      `The distribution lies on its bound in ${names}, so it does not describe these returns.`,
      true,
    );
  }
  if (createDistribution(problem.spec.dist, params).momentLimit < 2.5 && floored.length === 0) {
    note(
      'heavy-tails',
      'With nu below 2.5 the innovations barely have a variance, so the level of volatility is poorly determined, and may be far too high.',
    );
  }
  findings.push(...aboutPaths(evidence));
  const own = model.review?.({ params, standardised: paths.standardised, variance: problem.data.scale ** 2 });
  if (own) findings.push(own);
  if (nonInvertibleLead > 0.01) {
    note(
      'higher-not-invertible',
      'This is the best optimum. The likelihood rises further only where the filter is not invertible, and has no optimum there.',
    );
  }
  if (evidence.higherOverflows)
    note('higher-overflows', 'The search found a higher optimum, but its variance overflows. This is the next best.');
  if (errors.onBound.length > 0) {
    const [lie, have] = errors.onBound.length > 1 ? ['lie', 'have'] : ['lies', 'has'];
    note('on-bound', `${listed(errors.onBound)} ${lie} on a bound, and so ${have} no standard error.`);
  }
  if (errors.onNonlinearConstraint)
    note('on-bound', 'The estimate lies on a constraint: the data would take it further.');
  if (persistence === null ? !model.longMemory : Math.abs(persistence) >= 1) {
    const level = persistence === null ? 'infinite' : persistence.toFixed(4);
    note('not-stationary', `Persistence is ${level}: shocks do not die out, and there is no long-run variance.`);
  }
  if (evidence.explosive) {
    note(
      'explosive-variance',
      'The expected variance grows without limit, so mean forecasts far ahead are not to be relied on.',
    );
  }
  const { idle = [], confounded = [] } = errors.unidentified ?? {};
  if (confounded.length > 0)
    note('unidentified', `The data cannot tell ${listed(confounded)} apart: other values of them fit exactly as well.`);
  if (idle.length > 0)
    note(
      'unidentified',
      `${listed(idle)} ${idle.length > 1 ? 'have' : 'has'} no effect on the likelihood at these estimates.`,
    );
  if (errors.flat && confounded.length === 0)
    note('flat', 'The likelihood is flat in some direction: other parameter values fit as well.');
  if (lacksClustering(evidence)) {
    note('no-clustering', 'It fits little better than a constant variance, so its variance parameters mean little.');
  }
  if (problem.idle.length > 0)
    note('segment-dropped', `No return falls in the segment of ${listed(problem.idle)}: dropped.`);
  if (problem.spec.fixed && liesOutside(problem, optimum)) {
    note('outside-region', `The fixed values lie outside the ${problem.spec.region} region.`);
  }
  findings.push(...aboutRegressors(problem));
  findings.push(...aboutSample(problem.data.scored));
  return findings.sort((a, b) => Number(b.degenerate ?? false) - Number(a.degenerate ?? false));
}
