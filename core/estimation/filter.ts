import { rowsFor } from '../likelihood/inputs.ts';
import { kernelOf } from '../likelihood/programs.ts';
import { blankColumn, copyOf } from '../numeric/scratch.ts';
import type { Vector } from '../optimiser/algebra.ts';
import { parseSpec } from '../spec/spec.ts';
import type { EstimatedFit, Paths, Sample } from '../types.ts';
import { borrowPaths } from './paths.ts';
import { Problem } from './problem.ts';
import { offCusps } from './roughness.ts';
import { standardise } from './standardised.ts';

/** Runs a fit over its own sample again. Paths cost less to compute than to store. */

export function filterFit(sample: Sample, fit: EstimatedFit): Paths {
  const { residuals, variances, standardised, highProbability, states, endState } = borrowPaths(sample, fit);
  return {
    residuals: copyOf(residuals),
    variances: copyOf(variances),
    standardised: copyOf(standardised),
    ...(highProbability && { highProbability: copyOf(highProbability) }),
    ...(states && { states: Object.fromEntries(Object.entries(states).map(([name, path]) => [name, copyOf(path)])) }),
    endState,
  };
}

function revisit(sample: Sample, fit: EstimatedFit): { problem: Problem; x: Vector } {
  const problem = new Problem(standardise(sample, fit.condition), parseSpec(fit));
  return { problem, x: problem.coordinates.pointOf(problem.coordinates.standardOfUser(fit.params)) };
}

export interface VarianceDerivatives {
  /** ∂ ln h / ∂θ for each estimated variance parameter, each at a scale of its own. */
  w: Float64Array[];
  /** ∂ ln h / ∂τ, where τ times the previous row of `term` joins the state. The first row is 0. */
  addedTerm(term: Float64Array): Float64Array;
}

export function varianceDerivatives(sample: Sample, fit: EstimatedFit): VarianceDerivatives {
  const { problem, x } = revisit(sample, fit);
  const { coordinates, data } = problem;
  const { stored } = problem.run('varianceGradients', x);
  const stateUnit = { variance: 2, deviation: 1, power: fit.params.delta, log: 0 }[coordinates.declared.scale];
  return {
    w: coordinates.free
      .filter((_, i) => problem.parameters[i].role === 'variance')
      .map((index) => copyOf(stored[index])),
    addedTerm(term) {
      const [returns, regressor = returns] = data.rows.columns;
      const added = blankColumn(returns.length).fill(0, 0, fit.condition);
      added.set(term, fit.condition);
      const inputs = Float64Array.from([...problem.inputsAt(coordinates.kernelValuesOf(x)), 0]);
      const rows = rowsFor(
        coordinates.declared,
        { columns: [returns, regressor, added], first: fit.condition },
        { ...data.exogenous, ...problem.terms.columns },
      );
      const slopes = copyOf(kernelOf(coordinates.searched, 'addedTermDerivative')(inputs, rows).stored[0]);
      const toUser = data.scale ** -stateUnit;
      for (let t = 0, n = slopes.length; t < n; t++) slopes[t] *= toUser;
      return slopes;
    },
  };
}

/** Each row's score for each estimated parameter, each at a scale of its own. */
export function scoreContributions(sample: Sample, fit: EstimatedFit): { names: string[]; scores: Float64Array[] } {
  const { problem, x } = revisit(sample, fit);
  const { stored } = problem.run('scores', offCusps(problem, x));
  return {
    names: problem.parameters.map(({ name }) => name),
    scores: problem.coordinates.free.map((index) => copyOf(stored[index])),
  };
}
