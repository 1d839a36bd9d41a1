import { type Formula, namesIn } from '../expression/formula.ts';
import type { StateUpdate } from './updates.ts';

/** Where the updates are not twice differentiable in the innovation, read from their formulas. */
export interface Kinks {
  where: 'nowhere' | 'at-zero' | 'elsewhere';
  /** The news grows as this parameter's power of the innovation. Below 1 that is a cusp. */
  power?: string;
  /** Whether it has a cusp or a jump whatever the parameters, as `sqrt(abs(e))` has. */
  cusp: boolean;
}

/** Near e = 0: the order at which a formula vanishes, and that of its first term that is not smooth. */
interface Orders {
  vanishing: number;
  rough: number;
}

export function kinksOf(states: StateUpdate[]): Kinks {
  const moving = ['e', 'z', ...states.slice(0, -1).map(({ name }) => name)];
  const moves = (formula: Formula): boolean => namesIn(formula).some((name) => moving.includes(name));
  let elsewhere = false;
  let power: string | undefined;

  /** Of a function that has a jump (0) or a kink (1) where its argument crosses zero. */
  const crossing = (argument: Formula, order: 0 | 1): Orders => {
    const { vanishing, rough } = ordersOf(argument);
    if (moves(argument) && vanishing === 0) elsewhere = true;
    return vanishing > 0
      ? { vanishing: order * vanishing, rough: Math.min(rough, order * vanishing) }
      : { vanishing, rough };
  };

  const raised = ({ vanishing, rough }: Orders, exponent: number): Orders => {
    const own = vanishing > 0 && !Number.isInteger(exponent) ? vanishing * exponent : Infinity;
    return { vanishing: vanishing * exponent, rough: Math.min(own, rough + vanishing * (exponent - 1)) };
  };

  const ordersOf = (formula: Formula): Orders => {
    if (!moves(formula))
      return { vanishing: formula.type === 'number' && formula.value === 0 ? Infinity : 0, rough: Infinity };
    if (formula.type === 'call') {
      if (formula.name === 'abs' || formula.name === 'sign')
        return crossing(formula.argument, formula.name === 'abs' ? 1 : 0);
      const inner = ordersOf(formula.argument);
      return formula.name === 'sqrt' ? raised(inner, 0.5) : { vanishing: 0, rough: inner.rough };
    }
    if ('argument' in formula) return ordersOf(formula.argument);
    if (!('left' in formula))
      return { vanishing: 'name' in formula && /^[ez]$/.test(formula.name) ? 1 : 0, rough: Infinity };
    if (formula.type === '<' || formula.type === '>=') return crossing({ ...formula, type: '-' }, 0);
    // max(a, b) is (a + b + |a − b|) / 2.
    if (formula.type === 'min' || formula.type === 'max') return crossing({ ...formula, type: '-' }, 1);
    const [left, right] = [ordersOf(formula.left), ordersOf(formula.right)];
    if (formula.type === '^') {
      if (formula.right.type === 'number') return raised(left, formula.right.value);
      if (left.vanishing === 0) return left;
      if (formula.right.type === 'name' && left.vanishing === 1) power = formula.right.name;
      return { vanishing: 1, rough: 1 };
    }
    if (formula.type === '*')
      return {
        vanishing: left.vanishing + right.vanishing,
        rough: Math.min(left.rough + right.vanishing, right.rough + left.vanishing),
      };
    return { vanishing: Math.min(left.vanishing, right.vanishing), rough: Math.min(left.rough, right.rough) };
  };

  const rough = Math.min(...states.map(({ update }) => ordersOf(update).rough));
  return { where: elsewhere ? 'elsewhere' : rough < 2 ? 'at-zero' : 'nowhere', power, cusp: rough < 1 };
}
