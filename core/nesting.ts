import { findDistribution } from './distributions/index.ts';
import { structureOf } from './likelihood/structure.ts';
import { remember } from './memo.ts';
import type { Formulas, Relative } from './models/declaration.ts';
import { findModel, ordersOf } from './models/index.ts';
import { parameterNames, parseSpec, specKey } from './spec.ts';
import { orderFault, writeMean, writeModel } from './spec-names.ts';
import type { Spec } from './types.ts';

export type Law = 'chi-square' | 'on-bound' | 'unidentified';

/** Another specification, and how its parameters give a point of this one. */
export interface Kin {
  spec: Spec;
  at: Formulas;
  law: Law;
  /** Fitted only when the search is in doubt. */
  remote: boolean;
}

/** The changed specification keeps the fixed values of the parameters that it shares unchanged. */
function kin(spec: Spec, change: Partial<Spec>, { at = {}, law, remote = false }: Partial<Relative> = {}): Kin {
  const plain = parseSpec({ ...spec, ...change, fixed: undefined });
  const names = parameterNames(plain);
  const remapped = structureOf(spec).parameters.filter(({ family }) => family in at);
  const kept = Object.entries(spec.fixed ?? {}).filter(
    ([name]) => names.includes(name) && !remapped.some((parameter) => parameter.name === name),
  );
  return { spec: parseSpec({ ...plain, fixed: Object.fromEntries(kept) }), at, law: law ?? 'chi-square', remote };
}

function otherModels(spec: Spec, relatives: Relative[]): Kin[] {
  const { p, q } = structureOf(spec);
  return relatives.flatMap((relative) => {
    const model = findModel(relative.model);
    if (!model) throw new Error(`${spec.model} names the unknown model ${relative.model}.`);
    const { news, variance } = ordersOf(model);
    const named = { model, p: Math.min(p, news[1]), q: Math.min(q, variance[1]) };
    return orderFault(named) ? [] : [kin(spec, { ...relative.spec, model: writeModel(named) }, relative)];
  });
}

function lowerOrders(spec: Spec): Kin[] {
  const { model, p, q, scale } = structureOf(spec);
  const law = scale === 'log' || spec.region === 'free' ? undefined : 'on-bound';
  return [
    { named: { model, p: p - 1, q }, relative: { law } as const },
    { named: { model, p, q: q - 1 }, relative: { law, remote: q === 1, at: { beta: 'beta' } } as const },
  ]
    .filter(({ named }) => !orderFault(named))
    .map(({ named, relative }) => kin(spec, { model: writeModel(named) }, relative));
}

function plainerErrors(spec: Spec): Kin[] {
  return findDistribution(spec.dist).contains.map((inner) =>
    kin(spec, { dist: findDistribution(inner.dist).name }, inner),
  );
}

function plainerMeans(spec: Spec): Kin[] {
  const { hasMu, ar, ma } = structureOf(spec);
  const withMean = (mean: { ar: number; ma: number }, remote: boolean): Kin =>
    kin(spec, { mean: writeMean({ hasMu, ...mean }) }, { remote });
  return [
    ...(spec.inMean ? [kin(spec, { inMean: undefined })] : []),
    ...(ar > 0 ? [withMean({ ar: ar - 1, ma }, ar > 1)] : []),
    ...(ma > 0 ? [withMean({ ar, ma: ma - 1 }, ma > 1)] : []),
    ...(hasMu && ar + ma === 0 ? [kin(spec, { mean: 'zero' }, { remote: true })] : []),
  ];
}

const contained = new Map<string, Kin[]>();

/** The specifications one restriction away, whose likelihood this one can always match. */
export function containedIn(spec: Spec): Kin[] {
  const list = (): Kin[] => [
    ...(spec.region === 'free' ? [kin(spec, { region: 'positive' }, { law: 'on-bound' })] : []),
    ...otherModels(spec, structureOf(spec).model.contains),
    ...lowerOrders(spec),
    ...plainerErrors(spec),
    ...plainerMeans(spec),
  ];
  // Fixed values are without number, so those lists are not kept.
  return spec.fixed ? list() : remember(contained, specKey(spec), list);
}

export function seedsOf(spec: Spec): Kin[] {
  return otherModels(spec, structureOf(spec).model.seeds ?? []);
}

const LAWS: Law[] = ['chi-square', 'on-bound', 'unidentified'];

/** Every specification inside this one, by key, with the mildest fault of any way down to it. */
function descendants(spec: Spec, found: Map<string, number>, fault: number): Map<string, number> {
  const key = specKey(spec);
  if ((found.get(key) ?? Infinity) <= fault) return found;
  found.set(key, fault);
  for (const inner of containedIn(spec)) descendants(inner.spec, found, Math.max(fault, LAWS.indexOf(inner.law)));
  return found;
}

/** Whether `smaller` is a restriction of `larger`, and then what law their likelihood ratio has. */
export function nesting(smaller: Spec, larger: Spec): { law: Law } | null {
  if (parameterNames(smaller).length - countFixed(smaller) >= parameterNames(larger).length - countFixed(larger))
    return null;
  // A value that only the larger one fixes may be the very one that the restriction needs to move.
  if (Object.entries(larger.fixed ?? {}).some(([name, value]) => smaller.fixed?.[name] !== value)) return null;
  const inside = descendants(parseSpec(larger), new Map(), 0);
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
  const law = LAWS[Math.max(fault, pinned ? 1 : 0)];
  const [inner, outer] = [smaller, larger].map(structureOf);
  // Where both an AR and an MA root go, they cancel at any value.
  return { law: outer.ar > inner.ar && outer.ma > inner.ma ? 'unidentified' : law };
}

const countFixed = (spec: Spec): number => Object.keys(spec.fixed ?? {}).length;
