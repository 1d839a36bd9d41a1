import { findDistribution } from '../distributions/index.ts';
import { InputError } from '../errors.ts';
import { structureOf } from '../likelihood/structure.ts';
import { writeModel } from '../models/index.ts';
import { lagOf } from '../regressors/columns.ts';
import type { Params, Sample, Spec, SpecInput } from '../types.ts';
import { readMean, readModel, writeMean } from './names.ts';
import { describeSettings, oneOf, parseSettings, settingsOf } from './settings.ts';
import { equationOf } from './typed.ts';

function checkedFixed(spec: Spec, fixed: Params): Params {
  const names = parameterNames(spec);
  for (const [name, value] of Object.entries(fixed)) {
    if (!names.includes(name)) {
      throw new InputError(`${specLabel(spec)} has no parameter ${JSON.stringify(name)}. It has: ${names.join(', ')}.`);
    }
    if (!Number.isFinite(value)) throw new InputError(`The fixed value of ${name} must be a number.`);
  }
  return Object.fromEntries(names.filter((name) => name in fixed).map((name) => [name, fixed[name]]));
}

/** Checks a specification and gives its canonical form, which leaves out the settings that its model does not read. */
export function parseSpec(input: SpecInput): Spec {
  const named = readModel(input);
  const spec: Spec = {
    model: writeModel(named),
    dist: findDistribution(input.dist ?? 'normal').name,
    mean: writeMean(readMean(input.mean ?? 'constant')),
    region: oneOf('region', input.region ?? 'positive', ['positive', 'free', 'stationary']),
  };
  if (named.model === input.definition) spec.definition = input.definition;
  Object.assign(spec, equationOf(input), parseSettings(input, named.model));
  if (spec.fixed) spec.fixed = checkedFixed(spec, spec.fixed);
  return spec;
}

/** A short name that no other specification has. It leaves out what is the default. */
export function specLabel(spec: Spec): string {
  return [
    spec.model,
    spec.dist,
    spec.mean !== 'constant' && (spec.mean === 'zero' ? 'zero-mean' : spec.mean),
    ...describeSettings(spec, 'mean', 'label'),
    spec.region !== 'positive' && spec.region,
    ...describeSettings(spec, 'variance', 'label'),
    ...describeSettings(spec, 'parameters', 'label'),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Equal for equal specifications. A fit gives the key of its own. */
export function specKey(spec: Spec): string {
  const { model, dist, mean, region, definition } = spec;
  return JSON.stringify({ model, dist, mean, region, ...settingsOf(spec), definition, ...equationOf(spec) });
}

/** How many leading returns a comparison only conditions on. The sample tells which columns are dummies, with no lag. */
export function conditionOf(specs: Spec[], sample?: Sample): number {
  return specs
    .map((spec) => structureOf(spec))
    .reduce((most, { condition, terms }) => Math.max(most, condition, ...terms.map((term) => lagOf(term, sample))), 0);
}

export function parameterNames(spec: Spec): string[] {
  return structureOf(spec).parameters.map((parameter) => parameter.name);
}

/** Splits at the commas that stand outside parentheses. */
export function splitModelList(text: string): string[] {
  return text
    .split(/,(?![^(]*\))/)
    .map((name) => name.trim())
    .filter(Boolean);
}

export const needsRegressor = (spec: Spec): boolean => structureOf(spec).model.needsRegressor !== undefined;

export function familyOf(spec: Spec): string {
  return structureOf(spec).model.name;
}

/** Such a model has the parameter `d`, and no persistence or half-life. */
export const hasLongMemory = (spec: Spec): boolean => structureOf(spec).model.longMemory !== undefined;

/** Its persistence and half-life are those of its long-run component. */
export const hasComponents = (spec: Spec): boolean => ['cgarch', 'cgjr'].includes(familyOf(spec));

export function meanOrders(spec: Spec): { ar: number; ma: number } {
  const { ar, ma } = structureOf(spec);
  return { ar, ma };
}
