import { InputError } from '../errors.ts';
import { type Formula, mapOperands, namesIn, parseFormula, sumOf } from '../expression/formula.ts';
import type { NamedModel } from '../spec/names.ts';

/** A model's updates, written out for its orders: no sums are left, and every series says how far back it is read. */

/** The form in which the variance recurs: itself, its root, its power delta / 2, or its logarithm. */
export type Scale = 'variance' | 'deviation' | 'power' | 'log';

export const LEFT_SIDES: Record<Scale, string> = {
  variance: 'h',
  deviation: 'sqrt(h)',
  power: 'h^(delta / 2)',
  log: 'ln(h)',
};

export interface StateUpdate {
  /** The last state is `h`, on the model's scale. */
  name: string;
  update: Formula;
}

/** The series that carry the news. */
export const INNOVATIONS = ['e', 'z', 'posterior'];
/** Read from the previous row of the data, and from no other. */
export const OBSERVED = ['y', 'x'];

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** `alpha1`; where the family ends in a digit, `up0` and then `up0_2`. */
export function nameAtLag(family: string, lag: number): string {
  if (!/\d$/.test(family)) return `${family}${lag + 1}`;
  return lag === 0 ? family : `${family}_${lag + 1}`;
}

export function scaleOf({ model }: NamedModel): Scale {
  const last = Object.keys(model.states).at(-1);
  const scale = (Object.keys(LEFT_SIDES) as Scale[]).find((each) => LEFT_SIDES[each] === last);
  if (!scale)
    throw new InputError(`The last state of ${model.name} must be one of ${Object.values(LEFT_SIDES).join(', ')}.`);
  return scale;
}

const stateNames = ({ model }: NamedModel): string[] => [...Object.keys(model.states).slice(0, -1), 'h'];

/** Each period back costs a state, so a definition from outside must not ask for millions. */
const FURTHEST_BACK = 250;

/** The k of `e(-k)`. */
function periodsBack(argument: Formula): number {
  if (argument.type === 'number' && argument.value === 0) return 0;
  return argument.type === 'negative' && argument.argument.type === 'number' ? argument.argument.value : Number.NaN;
}

/** `alsoLagged` names further values that have one for each news lag. */
export function writtenOut(named: NamedModel, source: string, alsoLagged: string[] = []): Formula {
  const { model, p, q } = named;
  const series = [...INNOVATIONS, ...stateNames(named)];
  const lagsOf = (name: string): number | undefined => {
    const lagged = alsoLagged.includes(name) ? 'news' : model.parameters[name]?.lagged;
    return lagged && (lagged === 'news' ? p : q);
  };

  const atLag = (formula: Formula, lag: number): Formula => {
    if (formula.type === 'name') {
      const { name } = formula;
      if (series.includes(name)) return { type: 'series', name, back: lag + 1 };
      if (OBSERVED.includes(name)) return { type: 'series', name, back: 1 };
      if (model.columns?.includes(name) || (model.longMemory && name === 'memory'))
        return { type: 'series', name, back: 0 };
      return lagsOf(name) === undefined ? formula : { type: 'name', name: nameAtLag(name, lag) };
    }
    if (formula.type === 'call' && formula.name === 'sum') return { type: 'group', argument: outermost(formula) };
    if (formula.type === 'call' && series.includes(formula.name)) {
      const back = periodsBack(formula.argument);
      if (!Number.isInteger(back) || back > FURTHEST_BACK)
        throw new InputError(`Write an earlier ${formula.name} as ${formula.name}(-2).`);
      return { type: 'series', name: formula.name, back: back + lag };
    }
    return mapOperands(formula, (operand) => atLag(operand, lag));
  };

  /** A sum among the outermost terms needs no brackets. */
  const outermost = (formula: Formula): Formula => {
    if (formula.type === '+') return sumOf([outermost(formula.left), outermost(formula.right)]);
    if (formula.type !== 'call' || formula.name !== 'sum') return atLag(formula, 0);
    const lags = namesIn(formula.argument)
      .map(lagsOf)
      .find((count) => count !== undefined);
    if (lags === undefined) throw new InputError(`A sum in ${model.name} has no lagged parameter to run over.`);
    return sumOf(range(lags).map((lag) => atLag(formula.argument, lag)));
  };
  return outermost(parseFormula(source));
}

export function updatesOf(named: NamedModel): StateUpdate[] {
  const sources = Object.values(named.model.states);
  return stateNames(named).map((name, index) => ({ name, update: writtenOut(named, sources[index]) }));
}
