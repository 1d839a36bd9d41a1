import { InputError } from '../errors.ts';
import { type Formula, namesIn, nodesIn, parseFormula, sourceOf } from '../expression/formula.ts';
import { LEFT_SIDES } from '../likelihood/updates.ts';
import type { ModelDeclaration, ParameterDeclaration, RelatedModel } from '../models/declaration.ts';
import { writeModel } from '../models/index.ts';
import { RecentlyUsed, remember } from '../numeric/memo.ts';
import type { TypedEquation } from '../types.ts';
import { checkModelName } from './names.ts';
import { type ParsedEquation, parameterHint, parseConstraints, parseEquation } from './parse.ts';
import { lagsRead, type Match, matchesOf } from './recognise.ts';
import { inequalitySource, replaceNames } from './templates.ts';

/** Turns a typed equation into a declaration like any other. */

function relatedModel({ template, names, negated, zero, idle }: Match): RelatedModel {
  const at = [
    ...[...names].map(([typed, own]) => [typed, typed === negated ? `-${own}` : own]),
    ...zero.map((name) => [name, '0']),
    ...idle.map((name) => [name, '1']),
  ];
  return {
    model: template.model.name,
    spec: { model: writeModel(template) },
    at: Object.fromEntries(at),
    nullDistribution: idle.length > 0 ? 'unidentified' : undefined,
    // Without a variance lag it lies far below, unless the typed equation has none either.
    remote: zero.length > 0 && template.q === 0,
  };
}

type Region = Pick<ModelDeclaration, 'signs' | 'constraints' | 'needsFloor'> & {
  bounds: Map<string, Partial<ParameterDeclaration>>;
};

/** The floor alone keeps the variance positive. */
const UNCONSTRAINED: Region = { bounds: new Map(), needsFloor: 'seldom-reached' };

/** A copy has its original's region, except in the parameters that the user has constrained. */
function borrowedRegion({ template, names, negated }: Match, constrained: string[]): Region {
  const typedNames = new Map([...names].map(([typed, own]) => [own, typed === negated ? `(-${typed})` : typed]));
  const kept = (inequalities: Formula[]): string[] =>
    inequalities
      .map((formula) => replaceNames(formula, (name) => parseFormula(typedNames.get(name) ?? name)))
      .filter((formula) => !namesIn(formula).some((name) => constrained.includes(name)))
      .map(inequalitySource);
  const bounds = [...names]
    .filter(([typed]) => !constrained.includes(typed))
    .map(([typed, own]): [string, Partial<ParameterDeclaration>] => {
      const { min, max, search } = template.declared[own];
      const opposite = (bound?: number): number | undefined => (bound === undefined ? undefined : -bound);
      return [typed, typed === negated ? { min: opposite(max), max: opposite(min) } : { min, max, search }];
    });
  return {
    bounds: new Map(bounds),
    signs: kept(template.signs),
    constraints: kept(template.constraints),
    needsFloor: template.model.needsFloor ?? (constrained.length > 0 && 'seldom-reached'),
  };
}

function thresholdsOf({ updates, parameters }: ParsedEquation): string[] {
  const nodes = updates.flatMap(({ update }) => nodesIn(update));
  const steps = nodes.filter(
    (node) => ['<', '>='].includes(node.type) || (node.type === 'call' && node.name === 'sign'),
  );
  const inSteps = new Set(steps.flatMap(nodesIn));
  const elsewhere = nodes.flatMap((node) => (node.type === 'name' && !inSteps.has(node) ? [node.name] : []));
  return parameters.filter((name) => !elsewhere.includes(name));
}

function checkStart({ start = {} }: TypedEquation, parameters: string[]): void {
  for (const [name, value] of Object.entries(start)) {
    if (!parameters.includes(name)) {
      const hint = parameterHint(name, parameters);
      throw new InputError(`The equation has no parameter ${JSON.stringify(name.slice(0, 60))} to start. ${hint}`);
    }
    if (!Number.isFinite(value)) throw new InputError(`The start of ${name} must be a number.`);
  }
}

function declare(name: string, typed: TypedEquation): ModelDeclaration {
  // A stored fit is a file's word for it, whatever its type says.
  if ([name, typed.equation, typed.constraints ?? ''].some((text) => typeof text !== 'string'))
    throw new InputError('An equation, its name and its constraints must be text.');
  checkModelName(name);
  const parsed = parseEquation(typed.equation);
  const { scale, updates, parameters } = parsed;
  const constraints = parseConstraints(typed.constraints ?? '', parameters);
  checkStart(typed, parameters);

  const matches = matchesOf(parsed);
  const copy = matches.find(({ zero, idle }) => zero.length + idle.length === 0);
  const constrained = constraints.flatMap(namesIn).filter((each) => parameters.includes(each));
  const { bounds, ...region } = copy ? borrowedRegion(copy, constrained) : UNCONSTRAINED;
  const related = (copy ? [copy] : matches).map(relatedModel);
  const isState = (series: string): boolean => updates.some((state) => state.name === series);
  const [p, q] = [(series: string) => /^[ez]$/.test(series), isState].map((isRead) =>
    Math.min(1, lagsRead(parsed, isRead)),
  );
  const readsRegressor = lagsRead(parsed, (series) => series === 'x') > 0;
  return {
    name,
    title: `Equation “${name}”`,
    source: 'Typed',
    states: Object.fromEntries(
      updates.map((state) => [state.name === 'h' ? LEFT_SIDES[scale] : state.name, sourceOf(state.update)]),
    ),
    parameters: Object.fromEntries(parameters.map((each) => [each, { start: '0', ...bounds.get(each) }])),
    ...region,
    // The user's constraints may cut a built-in model's optimum off, so that it is only a start.
    contains: constraints.length > 0 ? [] : related,
    seeds: constraints.length > 0 && related.length > 0 ? related.filter(({ remote }) => !remote) : undefined,
    orders: { news: [p, p], variance: [q, q] },
    needsRegressor: readsRegressor ? (copy?.template.model.needsRegressor ?? 'any') : undefined,
    typed: {
      constraints: constraints.map(inequalitySource),
      thresholds: thresholdsOf(parsed),
      original: copy && relatedModel(copy),
    },
  };
}

const declarations = new RecentlyUsed<string, ModelDeclaration>(100);

/** Throws an InputError for any mistake, which is a FormulaError where it has a position. */
export function declareEquation(name: string, typed: TypedEquation): ModelDeclaration {
  const key = JSON.stringify([name, typed.equation, typed.constraints, typed.start]);
  return remember(declarations, key, () => declare(name, typed));
}
