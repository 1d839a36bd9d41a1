import { type Formula, parseFormula } from './formula.ts';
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
  /** A lagged parameter at every lag, for `sum(alpha)` and `discounted(alpha)`. */
  lags(name: string): Expr[];
}

const FUNCTIONS: Record<string, (argument: Expr) => Expr> = { abs, sqrt, exp, ln: log, sign, logistic };

const OPERATORS = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
  '<': less,
  '>=': (a: Expr, b: Expr): Expr => subtract(1, less(a, b)),
};

function lowerCall(name: string, argument: Formula, scope: Scope): Expr {
  if (name in FUNCTIONS) return FUNCTIONS[name](lowerTree(argument, scope));
  if (argument.type === 'name' && name === 'sum') return add(...scope.lags(argument.name));
  if (argument.type === 'name' && name === 'discounted') {
    return scope
      .lags(argument.name)
      .reduceRight((later, term) => multiply(scope.value('rho'), add(term, later)), add());
  }
  throw new Error(`Formulas have no function ${name}.`);
}

function lowerTree(formula: Formula, scope: Scope): Expr {
  switch (formula.type) {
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
