import { type Formula, mapOperands, nodesIn, parseFormula, sourceOf } from '../expression/formula.ts';
import { bare } from '../expression/parser.ts';
import { LEFT_SIDES, nameAtLag, range, scaleOf, updatesOf, writtenOut } from '../likelihood/updates.ts';
import type { ModelDeclaration, ParameterDeclaration } from '../models/declaration.ts';
import { MODELS, ordersOf } from '../models/index.ts';
import { lazy, remember } from '../numeric/memo.ts';
import type { NamedModel } from '../spec/names.ts';
import type { Spec, TypedEquation } from '../types.ts';
import { FUNCTIONS } from './names.ts';
import type { ParsedEquation } from './parse.ts';

/** The built-in models, in the notation that a user types. */

export interface Template extends ParsedEquation, NamedModel {
  /** By the names in `parameters`, which have their lags. */
  declared: Record<string, ParameterDeclaration>;
  /** For returns with a variance of 1. */
  signs: Formula[];
  constraints: Formula[];
}

/** Puts a formula in the place of each name that `by` has one for. */
export function replaceNames(formula: Formula, by: (name: string) => Formula | undefined): Formula {
  return (formula.type === 'name' && by(formula.name)) || mapOperands(formula, (operand) => replaceNames(operand, by));
}

/** Without the zeros, ones and brackets that writing a declaration out leaves. */
function tidied(formula: Formula): Formula {
  const tidy = mapOperands(formula, tidied);
  if (tidy.type === 'group') return ['name', 'number'].includes(tidy.argument.type) ? tidy.argument : tidy;
  if (!('left' in tidy)) return tidy;
  const { type, left, right } = tidy;
  const [a, b] = [left, right].map((side) => (side.type === 'number' ? side.value : Number.NaN));
  if (type === '-' && a >= b) return { type: 'number', value: a - b };
  if ((type === '-' && b === 0) || (type === '*' && b === 1)) return left;
  if (type === '*' && a === 1) return right;
  return type === '>=' ? { type, left: bare(left), right: bare(right), reversed: tidy.reversed } : tidy;
}

const firstOrders = (model: ModelDeclaration): NamedModel => {
  const { news, variance } = ordersOf(model);
  return { model, p: Math.min(1, news[1]), q: Math.min(1, variance[1]) };
};

function isExpressible(model: ModelDeclaration): boolean {
  if (model.mixture || model.mean || model.longMemory || model.columns) return false;
  const nodes = updatesOf(firstOrders(model)).flatMap(({ update }) => nodesIn(update));
  return nodes.every((node) => node.type !== 'call' || FUNCTIONS.includes(node.name));
}

export const expressibleModels = lazy(() => MODELS.filter(isExpressible));

function build(named: NamedModel): Template {
  const { model, p, q } = named;
  const lagsOf = (family: string): number | undefined => {
    const lagged = model.parameters[family]?.lagged;
    return lagged && (lagged === 'news' ? p : q);
  };
  const membersOf = (family: string): string[] => {
    const lags = lagsOf(family);
    return lags === undefined ? [family] : range(lags).map((lag) => nameAtLag(family, lag));
  };
  // An implied parameter is the last variance lag, and its formula sums the others.
  const implied = new Map(
    Object.entries(model.implied ?? {}).map(([family, source]) => [
      membersOf(family).at(-1),
      writtenOut({ ...named, q: q - 1 }, `(${source})`),
    ]),
  );
  const declared = Object.entries(model.parameters)
    .flatMap(([family, own]) => membersOf(family).map((name) => [name, own] as const))
    .filter(([name]) => !implied.has(name));

  // The constants are knots, which lie at whole standard deviations unless a setting moves them.
  const knots = model.constants?.from(new Float64Array(0), { model: model.name } as Spec, 252).values ?? {};
  const written = (formula: Formula, knotAt: (deviations: number) => string): Formula =>
    tidied(
      replaceNames(
        formula,
        (name) => implied.get(name) ?? (name in knots ? parseFormula(knotAt(knots[name])) : undefined),
      ),
    );
  const atLag = (source: string, lag: number): Formula =>
    replaceNames(parseFormula(source), (name) =>
      lagsOf(name) === undefined ? undefined : parseFormula(membersOf(name)[lag] ?? '0'),
    );
  const atEachLag = (sources: string[] = []): Formula[] => {
    const all = sources.flatMap((source) => range(Math.max(p, q, 1)).map((lag) => written(atLag(source, lag), String)));
    const binding = all.filter((formula) => nodesIn(formula).some(({ type }) => type === 'name'));
    return [...new Map(binding.map((formula) => [sourceOf(formula), formula])).values()];
  };

  return {
    ...named,
    scale: scaleOf(named),
    updates: updatesOf(named).map(({ name, update }) => ({
      name,
      update: written(update, (deviations) => (deviations === 1 ? 'sqrt(v)' : `${deviations} * sqrt(v)`)),
    })),
    parameters: declared.map(([name]) => name),
    declared: Object.fromEntries(declared),
    signs: atEachLag(model.signs),
    constraints: atEachLag(model.constraints),
  };
}

const templates = new Map<string, Template>();

export const templateOf = (named: NamedModel): Template =>
  remember(templates, `${named.model.name} ${named.p} ${named.q}`, () => build(named));

/** `a >= b`, without the brackets of an indicator. */
export const inequalitySource = (inequality: Formula): string => sourceOf(inequality).slice(1, -1);

export interface StartingPoint extends Pick<TypedEquation, 'equation' | 'constraints'> {
  model: string;
  title: string;
}

/** Each built-in model that the notation can express, at its usual orders, for a user to begin from. */
export function startingPoints(): StartingPoint[] {
  return expressibleModels().map((model) => {
    const { scale, updates, signs, constraints } = templateOf(firstOrders(model));
    const families = new Map(
      Object.entries(model.parameters).flatMap(([family, { lagged }]) =>
        lagged ? [[nameAtLag(family, 0), family]] : [],
      ),
    );
    const unnumbered = (formula: Formula): Formula =>
      replaceNames(formula, (name) => ({ type: 'name', name: families.get(name) ?? name }));
    const leftOf = (name: string): string => (name === 'h' ? sourceOf(parseFormula(LEFT_SIDES[scale])) : name);
    return {
      model: model.name,
      title: model.title,
      equation: updates.map(({ name, update }) => `${leftOf(name)} = ${sourceOf(unnumbered(update))}`).join(';\n'),
      constraints: [...signs, ...constraints].map((each) => inequalitySource(unnumbered(each))).join(', ') || undefined,
    };
  });
}
