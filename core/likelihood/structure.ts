import type { DistributionDeclaration } from '../distributions/declaration.ts';
import { findDistribution } from '../distributions/index.ts';
import { InputError } from '../errors.ts';
import { namesIn, parseFormula } from '../expression/formula.ts';
import { lower, type Scope } from '../expression/lower.ts';
import { type Expr, symbol, ZERO } from '../expression/node.ts';
import type { Formulas, ModelDeclaration, ModelDefinition, ParameterDeclaration } from '../models/declaration.ts';
import { RecentlyUsed, remember } from '../numeric/memo.ts';
import { withRegressors } from '../regressors/declaration.ts';
import { type PlacedTerm, termsOf } from '../regressors/terms.ts';
import { type NamedMean, type NamedModel, readMean, readModel } from '../spec/names.ts';
import { SETTINGS } from '../spec/settings.ts';
import type { DistributionName, InMean, Spec } from '../types.ts';
import { type StateSpace, stateSpaceOf } from './carries.ts';
import { type Kinks, kinksOf } from './kinks.ts';
import { type Scaling, type Units, unitsOf } from './units.ts';
import { nameAtLag, range, type Scale, type StateUpdate, scaleOf, updatesOf } from './updates.ts';
import { DATA_SCALES, inUserUnits } from './user-units.ts';

export { range };

interface NamedParameter extends ParameterDeclaration {
  name: string;
  /** Its name in the declaration, and its lag, counted from 0. */
  family: string;
  lag: number;
  role: 'mean' | 'variance' | 'shape';
  symbol: Expr;
}

export type Parameter = NamedParameter & Scaling;

/** A declaration laid out for one choice of orders, mean and distribution. Generated code is cached on it. */
export interface Structure extends NamedModel, NamedMean, StateSpace {
  dist: DistributionName;
  distribution: DistributionDeclaration;
  inMean: InMean | undefined;
  parameters: Parameter[];
  /** The formulas of the implied parameters, by their names with lags. */
  implied: Formulas;
  scale: Scale;
  updates: StateUpdate[];
  kinks: Kinks;
  units: Units;
  /** What generated code takes: the parameters, `v`, `FLOOR`, and the model's constants. */
  inputs: Expr[];
  constantNames: string[];
  /** The model's own, and then one for each of the regressors. */
  columns: string[];
  terms: PlacedTerm[];
  /** Whether past innovations move the variance at all. */
  hasNews: boolean;
  /** Whether an update reads the previous return. */
  readsReturn: boolean;
  /** How many earlier rows it reads. */
  condition: number;
  /** The same, in the coordinates of `searchAs`, or for standardised data where its units disagree. */
  searchForm?: Structure;
}

/** The least variance that a simulated path may have. */
export const FLOOR = symbol('variance floor');

function parameter(
  family: string,
  declared: ParameterDeclaration,
  role: Parameter['role'],
  lag?: number,
): NamedParameter {
  const name = lag === undefined ? family : nameAtLag(family, lag);
  return { ...declared, name, family, lag: lag ?? 0, role, symbol: symbol(name) };
}

function impliedOf({ model, p, q }: NamedModel): Formulas {
  const entries = Object.entries(model.implied ?? {}).map(([family, formula]) => {
    const lagged = model.parameters[family]?.lagged;
    return [lagged ? nameAtLag(family, (lagged === 'news' ? p : q) - 1) : family, formula];
  });
  return Object.fromEntries(entries);
}

function modelParameters({ model, p, q }: NamedModel): NamedParameter[] {
  const declared = Object.entries(model.parameters);
  const news = declared.filter(([, { lagged }]) => lagged === 'news');
  const inMean = Object.values(model.mean ?? {}).flatMap((formula) => namesIn(parseFormula(formula)));
  return declared.flatMap(([family, own]) => {
    if (!own.lagged) return [parameter(family, own, inMean.includes(family) ? 'mean' : 'variance')];
    if (own.lagged === 'variance') return range(q).map((lag) => parameter(family, own, 'variance', lag));
    if (family !== news[0][0]) return [];
    return range(p).flatMap((lag) => news.map(([name, other]) => parameter(name, other, 'variance', lag)));
  });
}

function layOut(spec: Spec, named: NamedModel): Structure {
  const { model } = named;
  const mean = readMean(spec.mean);
  const inMean = model.mean?.risk ? 'variance' : spec.inMean;
  const distribution = findDistribution(spec.dist);
  const implied = impliedOf(named);
  const parameters = [
    ...(mean.hasMu ? [parameter('mu', { start: '0' }, 'mean')] : []),
    ...range(mean.ar).map((lag) => parameter('ar', { start: '0' }, 'mean', lag)),
    ...range(mean.ma).map((lag) => parameter('ma', { start: '0' }, 'mean', lag)),
    ...(inMean ? [parameter('risk', { start: '0' }, 'mean')] : []),
    ...modelParameters(named).filter(({ name }) => !Object.hasOwn(implied, name)),
    ...Object.entries(distribution.parameters).map(([name, declared]) => parameter(name, declared, 'shape')),
  ];
  const names = parameters.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated)
    throw new InputError(
      `${repeated} belongs to the mean or the distribution, so ${model.name} needs another name for it.`,
    );

  const scale = scaleOf(named);
  const updates = updatesOf(named);
  const read = updates.flatMap(({ update }) => namesIn(update));
  if (read.includes('x') && !model.needsRegressor)
    throw new InputError(`${model.name} reads x, so it needs a regressor.`);
  const shapeUnits = Object.fromEntries(Object.keys(distribution.parameters).map((name) => [name, 0]));
  const units = unitsOf(named, scale, updates, {
    ...shapeUnits,
    ...(mean.hasMu && { mu: 1 }),
    ...(inMean && { risk: inMean === 'sd' ? 0 : -1 }),
  });
  const constantNames = [...Object.keys(model.constants?.units ?? {}), ...(units.consistent ? [] : DATA_SCALES)];
  const readsReturn = read.includes('y');
  const structure: Structure = {
    ...named,
    ...mean,
    ...stateSpaceOf(model, updates),
    dist: spec.dist,
    distribution,
    inMean,
    parameters: parameters.map((each) => ({ ...each, ...units.of(each.name) })),
    implied,
    scale,
    updates,
    kinks: kinksOf(updates),
    units,
    inputs: [...names.map(symbol), symbol('v'), FLOOR, ...constantNames.map(symbol)],
    constantNames,
    columns: model.columns ?? [],
    terms: termsOf(spec),
    hasNews: named.p > 0 || model.longMemory !== undefined,
    readsReturn,
    condition: Math.max(mean.ar, model.needsRegressor || readsReturn ? 1 : 0),
  };
  if (!units.consistent) {
    const converted = inUserUnits(updates, scale, units);
    structure.searchForm = { ...structure, ...stateSpaceOf(model, converted), updates: converted };
  } else if (model.searchAs) {
    structure.searchForm = layOut(spec, { ...named, model: { ...model, ...model.searchAs, searchAs: undefined } });
  }
  return structure;
}

type Form = Pick<Spec, 'dist' | 'mean'> & { settings: unknown[]; structure: Structure };

const FORMULA_SETTINGS = SETTINGS.filter(([, { keepsFormulas }]) => !keepsFormulas).map(([name]) => name);

const comparable = (value: unknown): unknown => (typeof value === 'object' ? JSON.stringify(value) : value);

const structures = new Map<string, Form[]>();
/** A user's own models are without number: the editor asks for a new one at every pause. */
const ownStructures = new RecentlyUsed<string, Form[]>(50);
const definitionKeys = new WeakMap<ModelDefinition, string>();

function formsOf({ model, definition, equation, constraints, start }: Spec): Form[] {
  if (!definition && equation === undefined) return remember(structures, model, () => []);
  const declared = definition && remember(definitionKeys, definition, () => JSON.stringify(definition));
  return remember(ownStructures, JSON.stringify([model, equation, constraints, start, declared]), () => []);
}

/** `following` names the columns of the measures that follow the variance, for a model that runs on after its sample. */
export function structureOf(spec: Spec, following?: string[]): Structure {
  // A model has few forms in use, and finding one among them is quicker than building a key.
  const forms = formsOf(spec);
  const { dist, mean } = spec;
  const settings = FORMULA_SETTINGS.map((name) => comparable(spec[name]));
  settings.push(following?.join());
  const known = forms.find(
    (form) =>
      form.dist === dist && form.mean === mean && form.settings.every((value, index) => value === settings[index]),
  );
  if (known) return known.structure;
  const named = readModel(spec);
  const own: ModelDeclaration = named.model.specialise?.(spec) ?? named.model;
  const terms = termsOf(spec);
  const model = terms.length > 0 ? withRegressors(own, scaleOf(named), terms, following) : own;
  const structure = layOut(spec, { ...named, model });
  forms.push({ dist, mean, settings, structure });
  return structure;
}

/** Makes `build` run once for each structure. */
export function perStructure<Value>(build: (structure: Structure) => Value): (structure: Structure) => Value {
  const built = new WeakMap<Structure, Value>();
  return (structure) => remember(built, structure, () => build(structure));
}

/** Reads a lagged parameter at `lag` (0 beyond its last), and other names from `extra` first. */
export function scopeOf(structure: Structure, lag = 0, extra: Record<string, Expr> = {}): Scope {
  const { model, parameters, inputs, implied } = structure;
  return {
    value(name) {
      if (Object.hasOwn(extra, name)) return extra[name];
      const lagged = model.parameters[name]?.lagged;
      const member = lagged ? nameAtLag(name, lag) : name;
      if (Object.hasOwn(implied, member)) return lower(implied[member], scopeOf(structure));
      if (inputs.includes(symbol(member))) return symbol(member);
      if (lagged) return ZERO;
      throw new InputError(`${model.name} has nothing named ${name}.`);
    },
    lags: (name) =>
      parameters.filter(({ family }) => family === name).map((member) => scopeOf(structure, member.lag, extra)),
  };
}
