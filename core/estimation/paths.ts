import { inputsOf, rowsFor } from '../likelihood/inputs.ts';
import { memoryAfter } from '../likelihood/long-memory.ts';
import { kernelOf } from '../likelihood/programs.ts';
import { stateLayout } from '../likelihood/stepper.ts';
import { structureOf } from '../likelihood/structure.ts';
import { stateAfterSample } from '../process/schedule.ts';
import { termColumns } from '../regressors/columns.ts';
import type { EstimatedFit, Paths, Sample, Spec } from '../types.ts';

type Filtered = Spec & Pick<EstimatedFit, 'params' | 'anchors' | 'condition'>;

/** The columns are views of the kernels' memory, good only until a kernel next runs. */
export function borrowPaths(sample: Sample, fit: Filtered): Paths {
  const { returns, regressor } = sample;
  const structure = structureOf(fit);
  const inputs = inputsOf(structure, fit, fit.params, fit.anchors, returns.length - fit.condition);
  const columns = structure.model.needsRegressor && regressor ? [returns, regressor] : [returns];
  const exogenous = { ...sample.columns, ...termColumns(structure, sample, fit.condition, fit.anchors.terms) };
  const rows = rowsFor(structure, { columns, first: fit.condition }, exogenous);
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
    endState[columnsAt + index] = sample.columns?.[name]?.[returns.length] ?? fit.anchors.columnMeans?.[name] ?? 0;
  return {
    residuals,
    variances,
    standardised,
    ...(structure.model.mixture && { highProbability: further.at(-1) }),
    ...(states.length > 0 && { states: Object.fromEntries(states) }),
    endState: structure.terms.length > 0 ? stateAfterSample(endState, sample, fit, fit.params, fit.anchors) : endState,
  };
}
