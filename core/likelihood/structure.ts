import { shapeParameters } from '../distributions/log-density.ts';
import { lower, type Scope } from '../expression/lower.ts';
import { type Expr, symbol, ZERO } from '../expression/node.ts';
import { remember } from '../memo.ts';
import type { ModelDeclaration, ParameterDeclaration } from '../models/declaration.ts';
import { type NamedMean, type NamedModel, readMean, readModel } from '../spec-names.ts';
import type { DistributionName, InMean, Spec } from '../types.ts';

export interface Parameter extends ParameterDeclaration {
  name: string;
  /** Its name in the declaration, and its lag, counted from 0. */
  family: string;
  lag: number;
  role: 'mean' | 'variance' | 'shape';
  symbol: Expr;
}

/** A declaration laid out for one choice of orders, mean and distribution. Generated code is cached on it. */
export interface Structure extends NamedModel, NamedMean {
  dist: DistributionName;
  inMean: InMean | undefined;
  parameters: Parameter[];
  /** What generated code takes: the parameters, `v`, `floor`, and the model's constants. */
  inputs: Expr[];
  constantNames: string[];
  /** How many earlier rows it reads. */
  condition: number;
  /** The same, in the coordinates of `searchAs`. */
  searchForm?: Structure;
}

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** `alpha1`; where the family ends in a digit, `up0` and then `up0_2`. */
function nameAtLag(family: string, lag: number): string {
  if (!/\d$/.test(family)) return `${family}${lag + 1}`;
  return lag === 0 ? family : `${family}_${lag + 1}`;
}

function parameter(family: string, declared: ParameterDeclaration, role: Parameter['role'], lag?: number): Parameter {
  const name = lag === undefined ? family : nameAtLag(family, lag);
  return { ...declared, name, family, lag: lag ?? 0, role, symbol: symbol(name) };
}

function varianceParameters({ model, p, q }: NamedModel): Parameter[] {
  const declared = Object.entries(model.parameters);
  const news = declared.filter(([, { lagged }]) => lagged === 'news');
  return declared.flatMap(([family, own]) => {
    // Lambda belongs to the equation of the return.
    if (!own.lagged) return [parameter(family, own, family === model.lambda ? 'mean' : 'variance')];
    if (own.lagged === 'variance') {
      return range(model.lastBeta ? q - 1 : q).map((lag) => parameter(family, own, 'variance', lag));
    }
    if (family !== news[0][0]) return [];
    return range(p).flatMap((lag) => news.map(([name, other]) => parameter(name, other, 'variance', lag)));
  });
}

function layOut(spec: Spec, named: NamedModel): Structure {
  const { model } = named;
  const mean = readMean(spec.mean);
  const inMean = model.lambda ? 'variance' : spec.inMean;
  const parameters = [
    ...(mean.hasMu ? [parameter('mu', { start: '0', unit: '1' }, 'mean')] : []),
    ...range(mean.ar).map((lag) => parameter('ar', { start: '0' }, 'mean', lag)),
    ...range(mean.ma).map((lag) => parameter('ma', { start: '0' }, 'mean', lag)),
    ...(inMean ? [parameter('risk', { start: '0', unit: inMean === 'sd' ? '0' : '-1' }, 'mean')] : []),
    ...varianceParameters(named),
    ...Object.entries(shapeParameters(spec.dist)).map(([name, declared]) => parameter(name, declared, 'shape')),
  ];
  const constantNames = Object.keys(model.constants?.units ?? {});
  return {
    ...named,
    ...mean,
    dist: spec.dist,
    inMean,
    parameters,
    inputs: [...parameters.map(({ name }) => name), 'v', 'floor', ...constantNames].map(symbol),
    constantNames,
    condition: Math.max(mean.ar, model.needsRegressor ? 1 : 0),
    searchForm:
      model.searchAs && layOut(spec, { ...named, model: { ...model, ...model.searchAs, searchAs: undefined } }),
  };
}

const structures = new Map<string, (Pick<Spec, 'dist' | 'mean' | 'inMean' | 'knots'> & { structure: Structure })[]>();

export function structureOf(spec: Spec): Structure {
  // A model has few forms in use, and finding one among them is quicker than building a key.
  const forms = remember(structures, spec.model, () => []);
  const { dist, mean, inMean, knots } = spec;
  const known = forms.find(
    (form) => form.dist === dist && form.mean === mean && form.inMean === inMean && form.knots === knots,
  );
  if (known) return known.structure;
  const named = readModel(spec.model);
  const model: ModelDeclaration = named.model.specialise?.(spec) ?? named.model;
  const structure = layOut(spec, { ...named, model });
  forms.push({ dist, mean, inMean, knots, structure });
  return structure;
}

/** Makes `build` run once for each structure. */
export function perStructure<Value>(build: (structure: Structure) => Value): (structure: Structure) => Value {
  const built = new Map<Structure, Value>();
  return (structure) => remember(built, structure, () => build(structure));
}

/** Reads a lagged parameter at `lag` (0 beyond its last), and other names from `extra` first. */
export function scopeOf(structure: Structure, lag = 0, extra: Record<string, Expr> = {}): Scope {
  const { model, parameters, inputs, q } = structure;
  const family = (name: string): Parameter[] => parameters.filter((other) => other.family === name);
  return {
    value(name) {
      if (name in extra) return extra[name];
      if (name === 'beta' && model.lastBeta && lag === q - 1) return lower(model.lastBeta, scopeOf(structure));
      if (name === 'beta' || model.parameters[name]?.lagged) return family(name)[lag]?.symbol ?? ZERO;
      if (inputs.includes(symbol(name))) return symbol(name);
      throw new Error(`${model.name} has nothing named ${name}.`);
    },
    lags: (name) => family(name).map((member) => scopeOf(structure, member.lag, extra)),
  };
}
