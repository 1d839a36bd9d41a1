import { varianceExplodes } from '../forecast/explosion.ts';
import { OUTPUT } from '../likelihood/programs.ts';
import { autocorrelation, moments } from '../numeric/statistics.ts';
import type { Optimum } from '../optimiser/sqp.ts';
import { buildProcess, type Process } from '../process/process.ts';
import type { EstimatedFit, Params, Paths, Sample } from '../types.ts';
import { errorTable } from './error-table.ts';
import { findingsOf, lacksClustering } from './findings.ts';
import { borrowPaths } from './paths.ts';
import type { Problem } from './problem.ts';

type Derived = Pick<
  EstimatedFit,
  | 'persistence'
  | 'persistenceMethod'
  | 'halfLife'
  | 'longRunVariance'
  | 'varianceAutocorrelation'
  | 'nextVariance'
  | 'asymmetry'
>;

const EXPLODES = 'The expected variance grows without limit.';

/** Why a long memory lacks what only a variance that forgets at a fixed rate has. */
const longMemoryCauses = ({ d }: Params): Partial<Record<keyof Derived, string>> => ({
  persistence: `With a long memory (d = ${d.toFixed(2)}), shocks fade as a power of time, and at no fixed rate.`,
  halfLife: `It has a long memory (d = ${d.toFixed(2)}).`,
  longRunVariance: 'A long memory returns to no fixed level.',
});

/** Adds to `missing` the cause of each null. */
function derivedFrom(
  process: Process,
  paths: Paths,
  { sd, explosive, clusters }: { sd: number; explosive: boolean; clusters: boolean },
  missing: Record<string, string>,
): Derived {
  const orNull = (name: keyof Derived, value: number | null | false, cause: string): number | null => {
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    missing[name] = (process.memoryWeights && longMemoryCauses(process.params)[name]) ?? cause;
    return null;
  };
  const persistence = orNull(
    'persistence',
    process.persistence,
    'The innovations’ tails make the expected news infinite.',
  );
  const decays = persistence !== null && persistence > 0 && persistence < 1;
  const noHalfLife =
    (!clusters && 'Volatility does not cluster, so there is no shock to halve.') ||
    (!decays &&
      (persistence !== null && persistence <= 0 ? 'Persistence is not positive.' : 'Shocks do not die out.')) ||
    (explosive && EXPLODES);
  const { variances } = paths;
  const varies = variances.some((h) => Math.abs(h - variances[0]) > 1e-9 * h);
  return {
    persistence,
    persistenceMethod: process.persistenceMethod,
    halfLife: orNull('halfLife', decays && !noHalfLife && Math.log(0.5) / Math.log(persistence), noHalfLife || ''),
    longRunVariance: orNull(
      'longRunVariance',
      !explosive && process.longRunVariance,
      explosive ? EXPLODES : 'The variance returns to no positive level.',
    ),
    varianceAutocorrelation: orNull(
      'varianceAutocorrelation',
      varies && autocorrelation(variances, 1),
      'The variance is constant.',
    ),
    nextVariance: process.variance(paths.endState),
    asymmetry: orNull(
      'asymmetry',
      process.newsImpact(-2 * sd) / process.newsImpact(2 * sd),
      'A rise leaves no variance.',
    ),
  };
}

export interface Outcome {
  problem: Problem;
  optimum: Optimum;
  clustering: number;
  nonInvertibleLead: number;
  higherOverflows?: boolean;
  evaluations: number;
}

/** All that is reported of an optimum, in the user's units. */
export function summarise(sample: Sample, outcome: Outcome, withErrors: boolean): EstimatedFit {
  const { problem, optimum, evaluations } = outcome;
  const { spec, data } = problem;
  const [n, k, condition] = [data.scored.length, optimum.x.length, data.rows.first];
  const logLik = optimum.value - n * Math.log(data.scale);
  const params = problem.coordinates.userOf(optimum.x);
  const implied = problem.impliedAt(optimum.x);
  const anchors = problem.anchorsAt(params);
  const before = problem.evaluations;
  const errors = errorTable(problem, optimum.x, withErrors);
  const leastVariance = problem.coordinates.declared.model.mixture
    ? problem.run('value', optimum.x).outputs[OUTPUT.leastVariance]
    : Infinity;
  // The paths are borrowed, so every other pass over the data comes first.
  const filter = { invertible: problem.isInvertible(optimum.x), besidePole: problem.isBesidePole(optimum.x) };
  const paths = borrowPaths(sample, { ...spec, params, anchors, condition });
  const process = buildProcess(spec, params, anchors);
  const explosive = varianceExplodes(process, anchors.variance);
  const clusters = !lacksClustering(outcome);
  const derived = derivedFrom(process, paths, { sd: data.scale, explosive, clusters }, errors.missing);
  const findings = findingsOf({ ...outcome, ...derived, params, paths, errors, explosive, leastVariance, ...filter });
  return {
    ...spec,
    status: findings.length > 0 ? 'warning' : 'ok',
    degenerate: findings.some((finding) => finding.degenerate),
    notes: findings.map(({ code, message }) => ({ code, message })),
    n,
    condition,
    k,
    logLik,
    aic: -2 * logLik + 2 * k,
    bic: -2 * logLik + k * Math.log(n),
    hq: -2 * logLik + 2 * k * Math.log(Math.log(n)),
    ...(Number.isFinite(outcome.clustering) && { constantLogLik: logLik - outcome.clustering / 2 }),
    params,
    ...(implied && { implied }),
    se: errors.se,
    ...derived,
    moments: moments(paths.standardised),
    missing: errors.missing,
    anchors,
    evaluations: evaluations + problem.evaluations - before,
  };
}
