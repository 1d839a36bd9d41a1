import { InputError } from '../errors.ts';
import { type Formula, mapOperands, namesIn, nodesIn, sumOf, termsOf } from '../expression/formula.ts';
import type { ModelDefinition } from '../models/declaration.ts';
import { INNOVATIONS, OBSERVED, range, type StateUpdate } from './updates.ts';

/**
 * The updates in state-space form. Each state is an intercept, which reads what is known in its own period, plus a
 * carry: what earlier periods add to it. A period adds its terms to the carries at once, so no history is kept.
 */
export interface StateSpace {
  /** `slot` is where the state's carry lies. States with the same lagged terms share one. */
  states: { name: string; intercept: Formula; slot?: number }[];
  carries: Carry[];
}

/** What a period adds to a state `lag + 1` periods later. The next lag, if there is one, has the next slot. */
export interface Carry {
  state: string;
  lag: number;
  /** The terms that read the innovation, and those that do not. */
  news: Formula;
  memory: Formula;
  /** The declared value in the first period. */
  initial?: string;
}

/** The periods that a formula reads. The previous return and regressor count as 0, since they are known by then. */
function periodsOf(formula: Formula): number[] {
  const periods = nodesIn(formula).flatMap((node) =>
    node.type === 'series' ? [OBSERVED.includes(node.name) ? 0 : node.back] : [],
  );
  return [...new Set(periods)];
}

const isNews = (term: Formula): boolean => namesIn(term).some((name) => INNOVATIONS.includes(name));

export function stateSpaceOf(model: ModelDefinition, updates: StateUpdate[]): StateSpace {
  const space: StateSpace = { states: [], carries: [] };
  const slots = new Map<string, number>();

  /** In a term that mixes periods, each part that reads one earlier period becomes a state of its own. */
  const delayed = (formula: Formula): Formula => {
    const periods = periodsOf(formula);
    if (periods.length > 1) return mapOperands(formula, delayed);
    if (!(periods[0] > 0)) return formula;
    const name = `delayed ${space.states.length}`;
    include({ name, update: formula });
    return { type: 'series', name, back: 0 };
  };

  const include = ({ name, update }: StateUpdate): void => {
    const initial = model.initial && Object.hasOwn(model.initial, name) ? model.initial[name] : undefined;
    const terms = termsOf(update).map((term) => (periodsOf(term).length > 1 ? delayed(term) : term));
    // A state with a declared first value is carried whole.
    const periodOf = (term: Formula): number => periodsOf(term)[0] ?? (initial ? 1 : 0);
    const from = (period: number): Formula[] => terms.filter((term) => periodOf(term) === period);
    if (initial && from(1).length < terms.length) {
      throw new InputError(`${name} has a first value, so it can read the previous period only.`);
    }
    const lags = Math.max(name === 'h' && space.carries.length === 0 ? 1 : 0, ...terms.map(periodOf));
    const carries = range(lags).map((lag) => ({
      lag,
      news: sumOf(from(lag + 1).filter(isNews)),
      memory: sumOf(from(lag + 1).filter((term) => !isNews(term))),
      initial,
    }));
    const key = JSON.stringify(carries);
    if (lags > 0 && !slots.has(key)) {
      slots.set(key, space.carries.length);
      space.carries.push(...carries.map((carry) => ({ ...carry, state: name })));
    }
    space.states.push({ name, intercept: sumOf(from(0)), slot: slots.get(key) });
  };

  updates.forEach(include);
  return space;
}
