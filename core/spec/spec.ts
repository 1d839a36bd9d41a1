import { findDistribution } from '../distributions/index.ts';
import { InputError } from '../errors.ts';
import { structureOf } from '../likelihood/structure.ts';
import { DEFAULT_KNOTS } from '../models/pnp.ts';
import type { Params, Spec, SpecInput } from '../types.ts';
import { readMean, readModel, writeMean, writeModel } from './names.ts';

const MAX_KNOTS = 10;

function oneOf<Value extends string>(what: string, value: Value, options: readonly Value[]): Value {
  if (options.includes(value)) return value;
  throw new InputError(`There is no ${what} ${JSON.stringify(value)}. Choose from: ${options.join(', ')}.`);
}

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
  const named = readModel(input.model, input.definition);
  const { settings = [], mean, name } = named.model;
  const spec: Spec = {
    model: writeModel(named),
    dist: findDistribution(input.dist ?? 'normal').name,
    mean: writeMean(readMean(input.mean ?? 'constant')),
    region: oneOf('region', input.region ?? 'positive', ['positive', 'free', 'stationary']),
  };
  if (named.model === input.definition) spec.definition = input.definition;
  const inMean = input.inMean && oneOf('term in the mean', input.inMean, ['variance', 'sd']);
  if (mean?.risk && inMean === 'sd')
    throw new InputError(`${name} has the variance in its mean, so it cannot take the sd.`);
  if (inMean && !mean?.risk) spec.inMean = inMean;
  if (settings.includes('rho') && input.rho !== undefined) {
    if (!(input.rho > 0 && input.rho <= 1))
      throw new InputError(`rho must be above 0 and at most 1, not ${input.rho}.`);
    spec.rho = input.rho;
  }
  if (settings.includes('knots') && input.knots !== undefined && input.knots !== DEFAULT_KNOTS) {
    if (!Number.isInteger(input.knots) || input.knots < 0 || input.knots > MAX_KNOTS) {
      throw new InputError(`${name} takes 0 to ${MAX_KNOTS} knots a side, not ${input.knots}.`);
    }
    spec.knots = input.knots;
  }
  const knotsAt = input.knotsAt && oneOf('place for knots', input.knotsAt, ['deviations', 'quantiles']);
  if (settings.includes('knotsAt') && knotsAt === 'quantiles') spec.knotsAt = knotsAt;
  if (input.fixed && Object.keys(input.fixed).length > 0) spec.fixed = checkedFixed(spec, input.fixed);
  return spec;
}

/** A short name that no other specification has. It leaves out what is the default. */
export function specLabel(spec: Spec): string {
  const fixed = Object.entries(spec.fixed ?? {}).map(([name, value]) => `${name}=${value}`);
  return [
    spec.model,
    spec.dist,
    spec.mean !== 'constant' && (spec.mean === 'zero' ? 'zero-mean' : spec.mean),
    spec.inMean && `${spec.inMean}-in-mean`,
    spec.region !== 'positive' && spec.region,
    spec.rho !== undefined && `rho=${spec.rho}`,
    spec.knots !== undefined && `${spec.knots}-knots`,
    spec.knotsAt && 'quantile-knots',
    fixed.length > 0 && `[${fixed.join(', ')}]`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Equal for equal specifications. A fit gives the key of its own. */
export function specKey({ model, dist, mean, region, inMean, rho, knots, knotsAt, fixed, definition }: Spec): string {
  return JSON.stringify({ model, dist, mean, region, inMean, rho, knots, knotsAt, fixed, definition });
}

/** How many leading returns a comparison of these candidates only conditions on. */
export function conditionOf(specs: Spec[]): number {
  return specs.reduce((most, spec) => Math.max(most, structureOf(spec).condition), 0);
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

export function familyOf(spec: Spec): string {
  return structureOf(spec).model.name;
}

export function meanOrders(spec: Spec): { ar: number; ma: number } {
  const { ar, ma } = structureOf(spec);
  return { ar, ma };
}
