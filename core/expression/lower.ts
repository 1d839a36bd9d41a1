import { type Formula, namesIn, parseFormula } from './formula.ts';
import {
  abs,
  add,
  constant,
  divide,
  type Expr,
  exp,
  less,
  log,
  logistic,
  max,
  min,
  multiply,
  negate,
  power,
  sign,
  sqrt,
  subtract,
} from './node.ts';

/** What the names in a formula stand for. */
export interface Scope {
  value(name: string): Expr;
  /** The scope at each lag of the first name in `sum(…)` or `discounted(…)`. */
  lags(name: string): Scope[];
  /** Gives a part of a formula a meaning of the scope's own. Series need one. */
  resolve?(formula: Formula): Expr | undefined;
}

const FUNCTIONS: Record<string, (argument: Expr) => Expr> = { abs, sqrt, exp, ln: log, sign, logistic };

const OPERATORS = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
  min,
  max,
  '<': less,
  '>=': (a: Expr, b: Expr): Expr => subtract(1, less(a, b)),
};

function lowerCall(name: string, argument: Formula, scope: Scope): Expr {
  if (Object.hasOwn(FUNCTIONS, name)) return FUNCTIONS[name](lowerTree(argument, scope));
  if (name !== 'sum' && name !== 'discounted') throw new Error(`Formulas have no function ${name}.`);
  const terms = scope.lags(namesIn(argument)[0]).map((atLag) => lowerTree(argument, atLag));
  const factor = name === 'sum' ? 1 : scope.value('rho');
  return terms.reduceRight((later, term) => multiply(factor, add(term, later)), constant(0));
}

export function lowerTree(formula: Formula, scope: Scope): Expr {
  const resolved = scope.resolve?.(formula);
  if (resolved) return resolved;
  switch (formula.type) {
    case 'series':
      throw new Error(`The series ${formula.name} cannot be read here.`);
    case 'number':
      return constant(formula.value);
    case 'name':
      return formula.name === 'pi' ? constant(Math.PI) : scope.value(formula.name);
    case 'call':
      return lowerCall(formula.name, formula.argument, scope);
    case 'negative':
      return negate(lowerTree(formula.argument, scope));
    case 'group':
      return lowerTree(formula.argument, scope);
    default:
      return OPERATORS[formula.type](lowerTree(formula.left, scope), lowerTree(formula.right, scope));
  }
}

export function lower(source: string, scope: Scope): Expr {
  return lowerTree(parseFormula(source), scope);
}

/** For `a >= b`, the room `a − b`. */
export function lowerInequality(source: string, scope: Scope): Expr {
  const formula = parseFormula(source);
  if (formula.type !== '>=') throw new Error(`"${source}" must have the form a >= b.`);
  return subtract(lowerTree(formula.left, scope), lowerTree(formula.right, scope));
}
