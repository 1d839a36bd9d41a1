import { nodesIn } from '../expression/formula.ts';
import { range } from '../likelihood/updates.ts';
import { orderFault } from '../models/index.ts';
import { remember } from '../numeric/memo.ts';
import { oneStepOf } from './one-step.ts';
import type { ParsedEquation } from './parse.ts';
import { expressibleModels, type Template, templateOf } from './templates.ts';

/**
 * Finds the built-in models that a typed equation is, or contains, whatever its names and the order of its terms.
 * Two equations are compared by the variances that they give after made-up pasts. With every parameter at one value,
 * names do not matter, and moving one parameter at a time then tells which is which.
 */

export interface Match {
  template: Template;
  /** The template's name for each typed parameter that it has. */
  names: Map<string, string>;
  /** The typed parameter, if any, that is the negative of the template's. */
  negated?: string;
  /** Typed parameters that must be 0, and those that then have no effect. */
  zero: string[];
  idle: string[];
}

const COMMON_VALUE = 0.3;
const MOVED_VALUE = 0.47;
const MOST_ZEROS = 2;
/** Both signs, near zero and beyond any knot. */
const TRIAL_SHOCKS = [-5.3, -1.7, -0.2, 0.6, 1.4, 4.9];

type Response = (values: number[]) => number[];

function responseOf({ updates, parameters }: ParsedEquation): Response {
  const { pastOf, next } = oneStepOf(updates, parameters);
  const pasts = TRIAL_SHOCKS.map((_, trial) => {
    const e = (back: number): number => TRIAL_SHOCKS[(trial + 5 * (back - 1)) % TRIAL_SHOCKS.length] / back ** 0.3;
    const level = (index: number, back: number): number =>
      0.4 + ((Math.SQRT2 * (1 + trial + 7 * back + 31 * index)) % 2);
    return pastOf((name, back) => {
      if (name === 'e' || name === 'y') return name === 'e' ? e(back) : e(back) + 0.3;
      if (name === 'z') return e(back) / Math.sqrt(level(0, back));
      return level(['h', 'x', ...updates.map((state) => state.name)].indexOf(name), back);
    });
  });
  return (values) => pasts.map((past) => next(values, past));
}

const agree = (first: number[], second: number[]): boolean =>
  first.every((value, index) => Math.abs(value - second[index]) <= 1e-11 * (1 + Math.abs(value)));

const fingerprints = new WeakMap<Template, { respond: Response; common: number[]; moved: number[][] }>();

function fingerprintOf(template: Template): NonNullable<ReturnType<typeof fingerprints.get>> {
  return remember(fingerprints, template, () => {
    const respond = responseOf(template);
    const values = template.parameters.map(() => COMMON_VALUE);
    return { respond, common: respond(values), moved: values.map((_, i) => respond(values.with(i, MOVED_VALUE))) };
  });
}

/** The furthest that any of these series is read back. */
export function lagsRead({ updates }: ParsedEquation, isRead: (name: string) => boolean): number {
  const nodes = updates.flatMap(({ update }) => nodesIn(update));
  return Math.max(0, ...nodes.map((node) => (node.type === 'series' && isRead(node.name) ? node.back : 0)));
}

function candidatesFor(typed: ParsedEquation): Template[] {
  const [news, memory] = [/^[ez]$/, /^h$/].map((names) => lagsRead(typed, (name) => names.test(name)));
  const k = typed.parameters.length;
  return expressibleModels()
    .flatMap((model) => range(news + 1).flatMap((p) => range(memory + 1).map((q) => ({ model, p, q }))))
    .filter((named) => !orderFault(named) && named.p + named.q <= k + 1)
    .map(templateOf)
    .filter(({ scale, parameters }) => scale === typed.scale && parameters.length <= k);
}

/** `factors` holds 1, −1 or 0 for each typed parameter. */
function matchAt(typed: ParsedEquation, respond: Response, factors: number[], template: Template): Match | undefined {
  const { common, moved, respond: respondAsTemplate } = fingerprintOf(template);
  const places = factors.map((factor, i) => {
    const response = respond(factors.map((each, j) => each * (j === i ? MOVED_VALUE : COMMON_VALUE)));
    return factor === 0 || agree(response, common) ? undefined : moved.findIndex((other) => agree(response, other));
  });
  const taken = places.filter((place) => place !== undefined);
  if (taken.includes(-1) || taken.length !== moved.length || new Set(taken).size < taken.length) return undefined;
  const unrelated = (place: number): number => 0.1 + ((Math.PI * (place + 1)) % 0.7);
  const typedValues = factors.map((factor, i) => factor * unrelated(places[i] ?? moved.length + i));
  if (!agree(respond(typedValues), respondAsTemplate(range(moved.length).map(unrelated)))) return undefined;
  const { parameters } = typed;
  return {
    template,
    names: new Map(
      places.flatMap((place, i) => (place === undefined ? [] : [[parameters[i], template.parameters[place]]])),
    ),
    negated: parameters.find((_, i) => factors[i] < 0),
    zero: parameters.filter((_, i) => factors[i] === 0),
    idle: parameters.filter((_, i) => factors[i] !== 0 && places[i] === undefined),
  };
}

function subsets(indices: number[], size: number): number[][] {
  if (size === 0) return [[]];
  return indices.flatMap((first, at) => subsets(indices.slice(at + 1), size - 1).map((rest) => [first, ...rest]));
}

/** The model that the equation is; failing that, those that it becomes with the fewest parameters at 0. */
export function matchesOf(typed: ParsedEquation): Match[] {
  const candidates = candidatesFor(typed);
  if (candidates.length === 0) return [];
  const respond = responseOf(typed);
  const indices = [...typed.parameters.keys()];
  const matchWithout = (zero: number[]): Match[] => {
    for (const negated of [-1, ...indices.filter((index) => !zero.includes(index))]) {
      const factors = indices.map((index) => (zero.includes(index) ? 0 : index === negated ? -1 : 1));
      const common = respond(factors.map((factor) => factor * COMMON_VALUE));
      for (const template of candidates) {
        const match = agree(common, fingerprintOf(template).common) && matchAt(typed, respond, factors, template);
        if (match) return [match];
      }
    }
    return [];
  };
  const matches: Match[] = [];
  for (let size = 0; size <= MOST_ZEROS; size++) {
    const isNew = (zero: number[]): boolean =>
      !matches.some((match) => match.zero.every((name) => zero.includes(typed.parameters.indexOf(name))));
    matches.push(...subsets(indices, size).filter(isNew).flatMap(matchWithout));
  }
  return matches;
}
