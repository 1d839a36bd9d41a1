import { type Formula, mapOperands, namesIn, nodesIn, parseFormula, sumOf, termsOf } from '../expression/formula.ts';
import type { NamedModel } from '../spec/names.ts';
import { LEFT_SIDES, type Scale, type StateUpdate } from './updates.ts';

/** Dimensional analysis of a model's formulas: how each parameter and state changes when the data are rescaled. */

/** A power of the returns' scale, linear in the exponent parameters, and a power of the regressor's. */
type Unit = Record<string, number>;
const CONSTANT = '1';
const REGRESSOR = 'the regressor';

export interface Scaling {
  /** It scales with this power of the returns' scale, and that power of the regressor's. */
  unit: string;
  regressorUnit: number;
  /** Rescaling adds this multiple of ln v to it. */
  shift?: Formula;
}

function plus(a: Unit, factor: number, b: Unit): Unit {
  const entries = Object.keys({ ...a, ...b }).map((key): [string, number] => [
    key,
    (a[key] ?? 0) + factor * (b[key] ?? 0),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => Math.abs(value) > 1e-12));
}

const times = (unit: Unit, factor: number): Unit => plus({}, factor, unit);
const ofReturns = (power: number): Unit => times({ [CONSTANT]: 1 }, power);
const isNone = (unit: Unit): boolean => Object.keys(unit).length === 0;
const isNumber = (unit: Unit): boolean => Object.keys(unit).every((key) => key === CONSTANT);

function product(a?: Unit, b?: Unit): Unit | undefined {
  if (a && b && isNumber(a)) return times(b, a[CONSTANT] ?? 0);
  return a && b && isNumber(b) ? times(a, b[CONSTANT] ?? 0) : undefined;
}

/** An exponent's value, where it is linear in the parameters. */
function exponentOf(formula: Formula): Unit | undefined {
  if (formula.type === 'number') return ofReturns(formula.value);
  if (formula.type === 'name') return { [formula.name]: 1 };
  if (formula.type === 'group') return exponentOf(formula.argument);
  if (formula.type === 'negative') return product(ofReturns(-1), exponentOf(formula.argument));
  if (!('left' in formula)) return undefined;
  const [left, right] = [exponentOf(formula.left), exponentOf(formula.right)];
  if (!left || !right) return undefined;
  if (formula.type === '+' || formula.type === '-') return plus(left, formula.type === '+' ? 1 : -1, right);
  if (formula.type === '*') return product(left, right);
  return formula.type === '/' && isNumber(right) ? times(left, 1 / right[CONSTANT]) : undefined;
}

class Inference {
  readonly known: Map<string, Unit>;
  consistent = true;

  /** Whether a number that is added to or compared with something takes that thing's unit. */
  private readonly lenient: boolean;
  /** What `unitOf` gave while so many names were known. Without it, each level of nesting would double the work. */
  private readonly found = new Map<Formula, { names: number; unit?: Unit }>();

  constructor(given: Record<string, number>, lenient: boolean) {
    this.lenient = lenient;
    this.known = new Map(Object.entries(given).map(([name, power]) => [name, ofReturns(power)]));
    this.known.set('x', { [REGRESSOR]: 1 });
  }

  /** Undefined while it rests on a name whose unit is open. */
  unitOf(formula: Formula): Unit | undefined {
    const [earlier, names] = [this.found.get(formula), this.known.size];
    if (earlier?.names === names) return earlier.unit;
    const unit = this.infer(formula);
    this.found.set(formula, { names, unit });
    return unit;
  }

  private infer(formula: Formula): Unit | undefined {
    switch (formula.type) {
      case 'number':
        return formula.value === 0 ? undefined : {};
      case 'name':
      case 'series':
        return this.known.get(formula.name);
      case 'group':
      case 'negative':
        return this.unitOf(formula.argument);
      case 'call': {
        const inner = this.unitOf(formula.argument);
        if (formula.name === 'abs') return inner;
        if (formula.name === 'sqrt') return inner && times(inner, 0.5);
        if (formula.name !== 'ln' && formula.name !== 'sign') this.impose(formula.argument, {}, inner);
        return {};
      }
      case '^': {
        this.impose(formula.right, {}, this.unitOf(formula.right));
        const base = this.unitOf(formula.left);
        if (!base || isNone(base)) return base;
        const unit = product(base, exponentOf(formula.right));
        if (!unit) this.consistent = false;
        return unit;
      }
      default: {
        const isProduct = formula.type === '*' || formula.type === '/';
        const [left, right] = [formula.left, formula.right].map((side) =>
          this.lenient && !isProduct && namesIn(side).length === 0 ? undefined : this.unitOf(side),
        );
        if (isProduct) return left && right && plus(left, formula.type === '*' ? 1 : -1, right);
        if (left) this.impose(formula.right, left, right);
        else if (right) this.impose(formula.left, right, left);
        return formula.type === '<' || formula.type === '>=' ? {} : (left ?? right);
      }
    }
  }

  /** Checks a formula's unit where it is `found`, and otherwise passes the wanted one down to its open names. */
  impose(formula: Formula, wanted: Unit, found: Unit | undefined): void {
    const down = (part: Formula, unit: Unit): void => this.impose(part, unit, this.unitOf(part));
    if (found) this.consistent &&= isNone(plus(found, -1, wanted));
    else if (formula.type === 'name' || formula.type === 'series') this.known.set(formula.name, wanted);
    else if ('argument' in formula)
      down(formula.argument, times(wanted, 'name' in formula && formula.name === 'sqrt' ? 2 : 1));
    else if (formula.type === '^') {
      const exponent = exponentOf(formula.right);
      if (exponent && isNumber(exponent)) down(formula.left, times(wanted, 1 / exponent[CONSTANT]));
    } else if (formula.type === '*' || formula.type === '/') {
      const side = formula.type === '*' ? 1 : -1;
      const [left, right] = [this.unitOf(formula.left), this.unitOf(formula.right)];
      if (left) down(formula.right, times(plus(wanted, -1, left), side));
      else if (right) down(formula.left, plus(wanted, -side, right));
    } else if ('left' in formula) for (const part of [formula.left, formula.right]) down(part, wanted);
  }

  /** Each equation is a difference whose sides must agree. A name that they leave open has no unit. */
  solve(equations: Formula[]): void {
    const names = equations.flatMap(namesIn);
    for (;;) {
      const before = this.known.size;
      for (const equation of equations) this.unitOf(equation);
      if (this.known.size > before) continue;
      const open = names.find((name) => !this.known.has(name));
      if (open === undefined) return;
      this.known.set(open, {});
    }
  }

  /** A logarithm of something with a unit does not scale: it shifts. */
  shifts = (node: Formula): boolean =>
    node.type === 'call' && node.name === 'ln' && !isNone(this.unitOf(node.argument) ?? {});

  /** The multiple of ln v that rescaling adds to a formula. Undefined where that would vary from row to row. */
  shiftOf(formula: Formula): Formula | undefined {
    const moves = (part: Formula): boolean => nodesIn(part).some(this.shifts);
    if (!moves(formula)) return { type: 'number', value: 0 };
    if (formula.type === 'call') {
      const unit = this.shifts(formula) && !moves(formula.argument) ? this.unitOf(formula.argument) : undefined;
      return unit && isNumber(unit) ? { type: 'number', value: unit[CONSTANT] / 2 } : undefined;
    }
    const isFactor = (part: Formula): boolean => !moves(part) && nodesIn(part).every(({ type }) => type !== 'series');
    const scaled = formula.type === '*' || formula.type === '/';
    let linear = scaled
      ? isFactor(formula.right) || (formula.type === '*' && isFactor(formula.left))
      : ['+', '-', 'group', 'negative'].includes(formula.type);
    const shift = mapOperands(formula, (part) => {
      const inner = scaled && isFactor(part) ? part : this.shiftOf(part);
      linear &&= inner !== undefined;
      return inner ?? part;
    });
    return linear ? shift : undefined;
  }
}

export interface Units {
  /**
   * False where no change of the parameters makes up for a change of the data's scale. The units are then plain numbers
   * that only keep the search's coordinates of ordinary size.
   */
  consistent: boolean;
  of(name: string): Scaling;
}

/** `given` holds the units of the parameters that are not the model's own. */
export function unitsOf(named: NamedModel, scale: Scale, states: StateUpdate[], given: Record<string, number>): Units {
  const strict = inferUnits(named, scale, states, given, false);
  return strict.consistent ? strict : { ...inferUnits(named, scale, states, given, true), consistent: false };
}

/** An exponent parameter counts as this where the units disagree. */
const NOMINAL_EXPONENT = 2;

function inferUnits(
  { model }: NamedModel,
  scale: Scale,
  states: StateUpdate[],
  given: Record<string, number>,
  lenient: boolean,
): Units {
  const unitless = ['z', 'posterior', 'pi', ...(model.columns ?? [])].map((name) => [name, 0]);
  const inference = new Inference(
    {
      e: 1,
      y: 1,
      h: 2,
      v: 2,
      ...(model.longMemory && { memory: 2 }),
      ...Object.fromEntries(unitless),
      ...model.constants?.units,
      ...given,
    },
    lenient,
  );
  if (lenient && scale === 'power') inference.known.set('delta', {});
  const agree = (left: string, right: Formula): Formula => ({ type: '-', left: parseFormula(left), right });
  const inMean = [model.mean?.terms, model.mean?.surprise].flatMap((term) =>
    term ? [agree('e', parseFormula(term))] : [],
  );
  const equations = states.map(({ name, update }) => agree(name === 'h' ? LEFT_SIDES[scale] : name, update));
  inference.solve([...equations, ...inMean]);

  // In ln h, an intercept that appears nowhere else takes up the shift.
  const last = states.length - 1;
  const shift = inference.shiftOf(equations[last]);
  const names = [...equations, ...inMean].flatMap(namesIn);
  const [intercept] = termsOf(states[last].update)
    .flatMap((term) => (term.type === 'name' && Object.hasOwn(model.parameters, term.name) ? [term.name] : []))
    .filter((name) => names.indexOf(name) === names.lastIndexOf(name));
  const isPure = (name: string): boolean => isNone(inference.known.get(name) ?? {});
  const takesShift =
    scale === 'log' && shift !== undefined && intercept !== undefined && [intercept, ...namesIn(shift)].every(isPure);
  const unshifted = [...(takesShift ? equations.slice(0, last) : equations), ...inMean];
  return {
    consistent: inference.consistent && !nodesIn(sumOf(unshifted)).some(inference.shifts),
    of(name) {
      const { [REGRESSOR]: regressorUnit = 0, ...powers } = inference.known.get(name) ?? {};
      const terms = Object.entries(powers).map(([key, power]) => (key === CONSTANT ? `${power}` : `${power} * ${key}`));
      const nominal = Object.entries(powers).reduce(
        (sum, [key, power]) => sum + power * (key === CONSTANT ? 1 : NOMINAL_EXPONENT),
        0,
      );
      return {
        unit: lenient ? String(nominal) : terms.join(' + ') || '0',
        regressorUnit,
        shift: takesShift && name === intercept ? shift : undefined,
      };
    },
  };
}
