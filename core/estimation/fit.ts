import { structureOf } from '../likelihood/structure.ts';
import { isIntegrated } from '../process/long-run.ts';
import { regressorFault } from '../regressors/faults.ts';
import { conditionOf, parameterNames, parseSpec } from '../spec/spec.ts';
import type { FailedFit, Fit, Note, Params, Sample, Spec, SpecInput } from '../types.ts';
import { Problem } from './problem.ts';
import { searchFrom } from './search/local-search.ts';
import { isSpike, withRegimesInOrder } from './search/regimes.ts';
import { evaluationsFor, Solver } from './search/solver.ts';
import { checkSample, type Standardised, standardise } from './standardised.ts';
import { type Outcome, summarise } from './summary.ts';

export { checkSample, MIN_RETURNS } from './standardised.ts';

export interface FitOptions {
  /** Leading returns to condition on, where a comparison needs more than the model does. */
  condition?: number;
  /** False leaves out the standard errors. */
  errors?: boolean;
  /** One local search from here, for rolling refits. The full search follows only if it does not converge. */
  start?: Params;
}

export interface Fitter {
  fit(spec: SpecInput, options?: Omit<FitOptions, 'condition'>): Fit;
}

/** Why the model cannot be fitted to these data at all. */
function obstacle(spec: Spec, { regressor, scored, exogenous, sample, rows }: Standardised): Note | undefined {
  const structure = structureOf(spec);
  const { model } = structure;
  const k = parameterNames(spec).length - Object.keys(spec.fixed ?? {}).length;
  if (2 * k > scored.length)
    return { code: 'too-short', message: `${scored.length} returns are too few for ${k} parameters.` };
  if (spec.region === 'stationary' && isIntegrated(structure)) {
    return {
      code: 'outside-region',
      message: `${model.name} has persistence 1 by definition, so it is never stationary.`,
    };
  }
  if (spec.region === 'stationary' && model.longMemory) {
    return {
      code: 'outside-region',
      message: `${model.name} has a long memory and no persistence, so the stationary region does not apply to it.`,
    };
  }
  const unusable = regressorFault(spec, sample, rows.first);
  if (unusable) return unusable;
  const ofTerms = structure.terms.map(({ column }) => column);
  const absent = structure.columns.find((name) => !Object.hasOwn(exogenous, name) && !ofTerms.includes(name));
  if (absent) return { code: 'no-regressor', message: `${model.name} needs the column ${absent}.` };
  if (!model.needsRegressor) return undefined;
  if (!regressor) return { code: 'no-regressor', message: `${model.name} needs a regressor, such as volume.` };
  const fault = (cause: string): Note => ({
    code: 'bad-regressor',
    message: `${model.name} cannot use a regressor that ${cause}.`,
  });
  if (!Number.isFinite(regressor.mean)) return fault('has gaps');
  if (regressor.least === regressor.most) return fault('is constant');
  return regressor.least < 0 && model.needsRegressor === 'non-negative' ? fault('has negative values') : undefined;
}

function fromStart(data: Standardised, spec: Spec, start: Params): Outcome | undefined {
  const problem = new Problem(data, spec);
  const x = problem.coordinates.pointOf(problem.coordinates.standardOfUser(start));
  const optimum = x.length > 0 && x.every(Number.isFinite) ? searchFrom(problem, x) : null;
  if (optimum?.end !== 'converged' || isSpike(problem, optimum.x)) return undefined;
  return {
    problem,
    optimum: withRegimesInOrder(problem, optimum),
    clustering: Infinity,
    nonInvertibleLead: 0,
    evaluations: problem.evaluations,
  };
}

/**
 * Fits many models to one sample. They share the optima of the models that they contain, and no result depends on that.
 */
export function createFitter(sample: Sample, condition: number): Fitter {
  checkSample(sample, condition);
  const data = standardise(sample, condition);
  const solver = new Solver(data);
  const inFull = (spec: Spec): Outcome[] => {
    const solution = solver.solve(spec);
    const evaluations = evaluationsFor(solution);
    return solution.optima.map((optimum, rank) => ({ ...solution, optimum, evaluations, higherOverflows: rank > 0 }));
  };
  return {
    fit(input, { errors = true, start } = {}) {
      const spec = parseSpec(input);
      if (conditionOf([spec], sample) > condition)
        throw new RangeError(`${spec.mean} ${spec.model} needs more leading returns.`);
      const k = parameterNames(spec).length - Object.keys(spec.fixed ?? {}).length;
      const failed = (note: Note): FailedFit => ({
        ...spec,
        status: 'failed',
        notes: [note],
        n: data.scored.length,
        condition,
        k,
      });
      const blocked = obstacle(spec, data);
      if (blocked) return failed(blocked);
      const near = start && fromStart(data, spec, start);
      const outcomes = near ? [near] : inFull(spec);
      if (outcomes.length === 0) {
        const where = spec.fixed ? 'with the fixed values' : 'at any start';
        return failed({
          code: 'no-likelihood',
          message: `The likelihood does not exist in the ${spec.region} region ${where}.`,
        });
      }
      // Where the filter magnifies rounding, an optimum can overflow in the user's units. The next one then stands in.
      for (const outcome of outcomes) {
        const fit = summarise(sample, outcome, errors);
        const reported = [fit.nextVariance, ...Object.values(fit.params), ...Object.values(fit.moments)];
        if (reported.every(Number.isFinite)) return fit;
      }
      return failed({ code: 'overflow', message: 'The fitted variance overflows.' });
    },
  };
}

/** Throws only for a bad sample or specification. A model that cannot be fitted gives a failed fit, with the reason. */
export function fitModel(sample: Sample, spec: SpecInput, options: FitOptions = {}): Fit {
  const condition = Math.max(options.condition ?? 0, conditionOf([parseSpec(spec)], sample));
  return createFitter(sample, condition).fit(spec, options);
}
