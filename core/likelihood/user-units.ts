import { type Formula, mapOperands, sumOf, termsOf } from '../expression/formula.ts';
import type { Units } from './units.ts';
import type { Scale, StateUpdate } from './updates.ts';

/**
 * Terms whose units disagree, as in `(e + 1)^2`, mean something only in the user's units. The search still runs on
 * standardised data: its form of the updates converts all that they read to the user's units, and their result back.
 */

/** The constants that hold what the returns and the regressor were divided by. */
export const DATA_SCALES = ['return scale', 'regressor scale'];

const number = (value: number): Formula => ({ type: 'number', value });
const [returnScale, regressorScale] = DATA_SCALES.map((name): Formula => ({ type: 'name', name }));
const times = (left: Formula, right: Formula): Formula => ({ type: '*', left, right });
const LOG_VARIANCE_SCALE = times(number(2), { type: 'call', name: 'ln', argument: returnScale });

export function inUserUnits(updates: StateUpdate[], scale: Scale, units: Units): StateUpdate[] {
  const factorOf = (name: string): Formula => {
    const { unit, regressorUnit } = units.of(name);
    return times(
      { type: '^', left: returnScale, right: number(Number(unit)) },
      { type: '^', left: regressorScale, right: number(regressorUnit) },
    );
  };
  const converted = (formula: Formula): Formula => {
    if (formula.type === 'name' || formula.type === 'series') {
      const { shift } = units.of(formula.name);
      return sumOf([times(formula, factorOf(formula.name)), shift ? times(LOG_VARIANCE_SCALE, shift) : number(0)]);
    }
    const isLogVariance =
      formula.type === 'call' &&
      formula.name === 'ln' &&
      formula.argument.type === 'series' &&
      formula.argument.name === 'h';
    return isLogVariance ? sumOf([formula, LOG_VARIANCE_SCALE]) : mapOperands(formula, converted);
  };
  const powers: Record<Scale, Formula> = {
    variance: number(2),
    deviation: number(1),
    power: { type: 'name', name: 'delta' },
    log: number(0),
  };
  return updates.map(({ name, update }) => {
    const right: Formula = name === 'h' ? { type: '^', left: returnScale, right: powers[scale] } : factorOf(name);
    // Term by term, since each period's terms are carried apart.
    const terms = termsOf(update).map((term): Formula => ({ type: '/', left: converted(term), right }));
    if (name === 'h' && scale === 'log') terms.push({ type: 'negative', argument: LOG_VARIANCE_SCALE });
    return { name, update: sumOf(terms) };
  });
}
