import { findDistribution } from '../distributions/index.ts';
import { structureOf } from '../likelihood/structure.ts';
import { scaleOf } from '../likelihood/updates.ts';
import type { Formulas, RelatedModel } from '../models/declaration.ts';
import { findModel, orderFault, ordersOf, writeModel } from '../models/index.ts';
import { RecentlyUsed, remember } from '../numeric/memo.ts';
import { readsData, readTerm } from '../regressors/terms.ts';
import type { Spec } from '../types.ts';
import { writeMean } from './names.ts';
import { parameterNames, parseSpec, specKey } from './spec.ts';

export type NullDistribution = 'chi-square' | 'on-bound' | 'unidentified';

/** Another specification, and how its parameters give a point of this one. */
export interface NestedSpec {
  spec: Spec;
  at: Formulas;
  nullDistribution: NullDistribution;
  /** Fitted only when the search suspects many local optima. */
  remote: boolean;
}

/** The changed specification keeps the fixed values of the parameters that it shares unchanged. */
function nested(
  spec: Spec,
  change: Partial<Spec>,
  { at = {}, nullDistribution, remote = false }: Partial<RelatedModel> = {},
): NestedSpec {
  const plain = parseSpec({ ...spec, ...change, fixed: undefined });
  const names = parameterNames(plain);
  const remapped = structureOf(spec).parameters.filter(({ family }) => family in at);
  const kept = Object.entries(spec.fixed ?? {}).filter(
    ([name]) => names.includes(name) && !remapped.some((parameter) => parameter.name === name),
  );
  return {
    spec: parseSpec({ ...plain, fixed: Object.fromEntries(kept) }),
    at,
    nullDistribution: nullDistribution ?? 'chi-square',
    remote,
  };
}

function otherModels(spec: Spec, related: RelatedModel[]): NestedSpec[] {
  const { p, q, scale } = structureOf(spec);
  return related.flatMap((other) => {
    const model = findModel(other.model);
    if (!model) throw new Error(`${spec.model} names the unknown model ${other.model}.`);
    const { news, variance } = ordersOf(model);
    const named = { model, p: Math.min(p, news[1]), q: Math.min(q, variance[1]) };
    if (orderFault(named)) return [];
    // On another scale a regressor's coefficient means something else. A power takes in both h and its root.
    const varianceX = scale === 'power' || scale === scaleOf(named) ? spec.varianceX : undefined;
    return [nested(spec, { varianceX, model: writeModel(named), equation: undefined, ...other.spec }, other)];
  });
}

function lowerOrders(spec: Spec): NestedSpec[] {
  const { model, p, q, scale } = structureOf(spec);
  const nullDistribution = scale === 'log' || spec.region === 'free' ? undefined : 'on-bound';
  return [
    { named: { model, p: p - 1, q }, other: { nullDistribution, remote: p === 1 } as const },
    { named: { model, p, q: q - 1 }, other: { nullDistribution, remote: q === 1, at: { beta: 'beta' } } as const },
  ]
    .filter(({ named }) => !orderFault(named))
    .map(({ named, other }) => nested(spec, { model: writeModel(named) }, other));
}

function plainerErrors(spec: Spec): NestedSpec[] {
  return findDistribution(spec.dist).contains.map((inner) =>
    nested(spec, { dist: findDistribution(inner.dist).name }, inner),
  );
}

function plainerMeans(spec: Spec): NestedSpec[] {
  const { hasMu, ar, ma } = structureOf(spec);
  const withMean = (mean: { ar: number; ma: number }, remote: boolean): NestedSpec =>
    nested(spec, { mean: writeMean({ hasMu, ...mean }) }, { remote });
  return [
    ...(spec.inMean ? [nested(spec, { inMean: undefined })] : []),
    ...(ar > 0 ? [withMean({ ar: ar - 1, ma }, ar > 1)] : []),
    ...(ma > 0 ? [withMean({ ar, ma: ma - 1 }, ma > 1)] : []),
    ...(hasMu && ar + ma === 0 ? [nested(spec, { mean: 'zero' }, { remote: true })] : []),
  ];
}

/** Without a measure, or a column that may be one never negative, its coefficient lies on a bound. */
function nullWithout(spec: Spec, dropped: string[]): 'on-bound' | undefined {
  const isBounded = (text: string): boolean => readsData(readTerm(text));
  return structureOf(spec).scale !== 'log' && dropped.some(isBounded) ? 'on-bound' : undefined;
}

/** Each equation without its regressors, and remotely without its last one. Every subset would be too many. */
function fewerRegressors(spec: Spec): NestedSpec[] {
  return (['meanX', 'varianceX'] as const).flatMap((name) => {
    const terms = spec[name] ?? [];
    const keeping = (count: number): NestedSpec => {
      const nullDistribution = name === 'varianceX' ? nullWithout(spec, terms.slice(count)) : undefined;
      return nested(spec, { [name]: terms.slice(0, count) }, { nullDistribution, remote: count > 0 });
    };
    return [...(terms.length > 0 ? [keeping(0)] : []), ...(terms.length > 1 ? [keeping(terms.length - 1)] : [])];
  });
}

const contained = new RecentlyUsed<string, NestedSpec[]>(2000);

/** The specifications one restriction away, whose likelihood this one can always match. */
export function containedIn(spec: Spec): NestedSpec[] {
  const list = (): NestedSpec[] => [
    ...(spec.region === 'free' ? [nested(spec, { region: 'positive' }, { nullDistribution: 'on-bound' })] : []),
    ...otherModels(spec, structureOf(spec).model.contains),
    ...lowerOrders(spec),
    ...plainerErrors(spec),
    ...plainerMeans(spec),
    ...fewerRegressors(spec),
  ];
  // Fixed values are without number, so those lists are not kept.
  return spec.fixed ? list() : remember(contained, specKey(spec), list);
}

export function seedsOf(spec: Spec): NestedSpec[] {
  return otherModels(spec, structureOf(spec).model.seeds ?? []);
}

/** The built-in model that a typed equation is a copy of. */
export function originalOf(spec: Spec): NestedSpec | undefined {
  const original = structureOf(spec).model.typed?.original;
  return original && otherModels(spec, [original])[0];
}

const NULL_DISTRIBUTIONS: NullDistribution[] = ['chi-square', 'on-bound', 'unidentified'];

/** Every specification inside this one, by key, with the mildest fault of any way down to it. */
function descendants(spec: Spec, found: Map<string, number>, fault: number): Map<string, number> {
  const key = specKey(spec);
  if ((found.get(key) ?? Infinity) <= fault) return found;
  found.set(key, fault);
  for (const inner of containedIn(spec))
    descendants(inner.spec, found, Math.max(fault, NULL_DISTRIBUTIONS.indexOf(inner.nullDistribution)));
  return found;
}

/** Whether `smaller` is a restriction of `larger`, and then what distribution their likelihood ratio has. */
export function nesting(smaller: Spec, larger: Spec): { nullDistribution: NullDistribution } | null {
  if (parameterNames(smaller).length - countFixed(smaller) >= parameterNames(larger).length - countFixed(larger))
    return null;
  // A value that only the larger one fixes may be the very one that the restriction needs to move.
  if (Object.entries(larger.fixed ?? {}).some(([name, value]) => smaller.fixed?.[name] !== value)) return null;
  const lacks = (name: 'meanX' | 'varianceX', spec: Spec, other: Spec): string[] =>
    (other[name] ?? []).filter((term) => !spec[name]?.includes(term));
  if (lacks('meanX', larger, smaller).length + lacks('varianceX', larger, smaller).length > 0) return null;
  // A fixed coefficient belongs to its place in the list, so then the list stays as it is.
  const keepsTerms = Object.keys(larger.fixed ?? {}).some((name) => /^(mean|variance)X\d/.test(name));
  const { meanX, varianceX } = keepsTerms ? larger : smaller;
  const onBound = !keepsTerms && nullWithout(larger, lacks('varianceX', smaller, larger));
  const inside = descendants(parseSpec({ ...larger, meanX, varianceX }), new Map(), onBound ? 1 : 0);
  // The discount factor does not matter to a model that does not read it.
  const target = parseSpec({
    ...smaller,
    fixed: larger.fixed,
    rho: structureOf(larger).model.constants ? smaller.rho : undefined,
  });
  const fault = inside.get(specKey(target));
  if (fault === undefined) return null;
  const pinned = structureOf(smaller).parameters.some(({ name, min, max, role }) => {
    const value = name in (larger.fixed ?? {}) ? undefined : smaller.fixed?.[name];
    return (
      value !== undefined &&
      (value === min || value === max || (value === 0 && role === 'variance' && /^(alpha|beta)/.test(name)))
    );
  });
  const nullDistribution = NULL_DISTRIBUTIONS[Math.max(fault, pinned ? 1 : 0)];
  const [inner, outer] = [smaller, larger].map((spec) => structureOf(spec));
  // Where both an AR and an MA root go, they cancel at any value.
  return { nullDistribution: outer.ar > inner.ar && outer.ma > inner.ma ? 'unidentified' : nullDistribution };
}

const countFixed = (spec: Spec): number => Object.keys(spec.fixed ?? {}).length;
