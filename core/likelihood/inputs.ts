import type { ProgramData } from '../expression/program.ts';
import { mayLowerVariance } from '../regressors/columns.ts';
import type { Anchors, Params, Sample, Spec, TermAnchor } from '../types.ts';
import { COLUMN } from './recursion.ts';
import { range, type Structure } from './structure.ts';

/** As a share of the sample variance. A variance below it is a spike on one small residual, not an estimate. */
export const VARIANCE_FLOOR = 1e-4;
/** A variance this low has reached the floor. */
export const COLLAPSED_VARIANCE = 1.01 * VARIANCE_FLOOR;

/** Whether the floor must be imposed, because the region does not itself keep the variance positive. */
export function needsFloor({ model, scale, terms }: Structure, { region }: Spec, anchors?: TermAnchor[]): boolean {
  return scale !== 'log' && (Boolean(model.needsFloor) || region === 'free' || mayLowerVariance(terms, anchors));
}

/** The values of a structure's inputs, followed by the number of scored rows. */
export function inputsOf(structure: Structure, spec: Spec, params: Params, anchors: Anchors, count = 0): Float64Array {
  const inputs = new Float64Array(structure.inputs.length + 1);
  let at = 0;
  for (const { name } of structure.parameters) inputs[at++] = params[name];
  inputs[at++] = anchors.variance;
  inputs[at++] = needsFloor(structure, spec, anchors.terms) ? VARIANCE_FLOOR * anchors.variance : 0;
  for (const name of structure.constantNames) inputs[at++] = anchors.constants?.[name] ?? Number.NaN;
  inputs[at] = count;
  return inputs;
}

export function paramsOf({ parameters }: Structure, values: ArrayLike<number>): Params {
  const params: Params = {};
  for (const [index, { name }] of parameters.entries()) params[name] = values[index];
  return params;
}

/**
 * The data as a structure's programs read them. `shared` holds the returns, and perhaps the regressor and an added
 * term.
 */
export function rowsFor({ columns }: Structure, shared: ProgramData, exogenous: Sample['columns'] = {}): ProgramData {
  if (columns.length === 0) return shared;
  const leading = range(COLUMN.exogenous).map((index) => shared.columns[index] ?? shared.columns[0]);
  return { ...shared, columns: [...leading, ...columns.map((name) => exogenous[name])] };
}
