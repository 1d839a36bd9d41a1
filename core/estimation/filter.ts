import { inputsOf, rowsFor } from '../likelihood/inputs.ts';
import { memoryAfter } from '../likelihood/long-memory.ts';
import { kernelOf } from '../likelihood/programs.ts';
import { stateLayout } from '../likelihood/stepper.ts';
import { structureOf } from '../likelihood/structure.ts';
import { blankColumn, copyOf } from '../numeric/scratch.ts';
import type { Vector } from '../optimiser/algebra.ts';
import { parseSpec } from '../spec/spec.ts';
import type { EstimatedFit, Paths, Sample, Spec } from '../types.ts';
import { Problem } from './problem.ts';
import { offCusps } from './roughness.ts';
import { standardise } from './standardised.ts';

/** Runs a fit over its own sample again. Paths cost less to compute than to store. */

type Filtered = Spec & Pick<EstimatedFit, 'params' | 'anchors' | 'condition'>;

/** The columns are views of the kernels' memory, good only until a kernel next runs. */
export function borrowPaths(sample: Sample, fit: Filtered): Paths {
  const { returns, regressor } = sample;
  const structure = structureOf(fit);
  const inputs = inputsOf(structure, fit, fit.params, fit.anchors, returns.length - fit.condition);
  const columns = structure.model.needsRegressor && regressor ? [returns, regressor] : [returns];
  const rows = rowsFor(structure, { columns, first: fit.condition }, sample.columns);
  const memory = memoryAfter(structure, inputs, rows);
  const { outputs, stored } = kernelOf(structure, 'paths')(inputs, rows);
  const [residuals, variances, standardised, ...further] = stored;
  const states = structure.updates.slice(0, -1).map(({ name }, index) => [name, further[index]]);
  const { returnsAt, regressorAt, columnsAt, memoryAt, length } = stateLayout(structure);
  const endState = new Float64Array(length);
  endState.set(outputs);
  endState.set(memory, memoryAt);
  for (let lag = 0; lag < structure.condition; lag++) endState[returnsAt + lag] = returns[returns.length - 1 - lag];
  endState[regressorAt] = columns[1]?.at(-1) ?? 0;
  for (const [index, name] of structure.columns.entries())
    endState[columnsAt + index] = sample.columns?.[name][returns.length] ?? fit.anchors.columnMeans?.[name] ?? 0;
  return {
    residuals,
    variances,
    standardised,
    ...(structure.model.mixture && { highProbability: further.at(-1) }),
    ...(states.length > 0 && { states: Object.fromEntries(states) }),
    endState,
  };
}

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
        data.exogenous,
      );
      const slopes = copyOf(kernelOf(coordinates.searched, 'addedTermDerivative')(inputs, rows).stored[0]);
      const toUser = data.scale ** -stateUnit;
      for (let t = 0; t < slopes.length; t++) slopes[t] *= toUser;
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
