import digammaOf from '@stdlib/math-base-special-digamma';
import logGammaOf from '@stdlib/math-base-special-gammaln';

/** What each operation means. Generated code must agree with these. */
export const OPERATIONS = {
  add: (a: number, b: number): number => a + b,
  subtract: (a: number, b: number): number => a - b,
  multiply: (a: number, b: number): number => a * b,
  less: (a: number, b: number): number => (a < b ? 1 : 0),
  min: Math.min,
  negate: (a: number): number => -a,
  reciprocal: (a: number): number => 1 / a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  logGamma: (a: number): number => logGammaOf(a),
  digamma: (a: number): number => digammaOf(a),
  /** Its argument, but with no derivative. */
  freeze: (a: number): number => a,
};

export type Operation = keyof typeof OPERATIONS;

type Shape =
  | { op: 'constant'; value: number }
  | { op: 'symbol'; name: string }
  /** A column of the data, `lag` rows before the current one. */
  | { op: 'row'; column: number; lag: number }
  | { op: Operation };

/** Equal expressions are one object, so common subexpressions are computed once. */
export type Expr = Shape & {
  /** In order of creation, so it depends on what was built before. Nothing that is computed may depend on it. */
  readonly id: number;
  /** Of the expression alone. */
  readonly hash: number;
  readonly args: readonly Expr[];
};
export type Operand = Expr | number;

const interned = new Map<string, Expr>();

/** After FNV-1a, cut to a small integer. */
function hashOf(text: string, args: Expr[]): number {
  const mix = (hash: number, value: number): number => Math.imul(hash ^ value, 16777619) >>> 2;
  let hash = 2166136261;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return args.reduce((mixed, arg) => mix(mixed, arg.hash), hash);
}

function intern(key: string, shape: Shape, args: Expr[] = []): Expr {
  let node = interned.get(key);
  if (!node) {
    node = { ...shape, id: interned.size, hash: hashOf(args.length > 0 ? shape.op : key, args), args };
    interned.set(key, node);
  }
  return node;
}

export const constant = (value: number): Expr => intern(`#${value}`, { op: 'constant', value });
export const symbol = (name: string): Expr => intern(`$${name}`, { op: 'symbol', name });
export const row = (column: number, lag = 0): Expr => intern(`@${column},${lag}`, { op: 'row', column, lag });
export const ZERO = constant(0);
export const ONE = constant(1);
export const MINUS_ONE = constant(-1);

const lift = (operand: Operand): Expr => (typeof operand === 'number' ? constant(operand) : operand);

function apply(op: Operation, first: Operand, second?: Operand): Expr {
  const a = lift(first);
  const b = second === undefined ? a : lift(second);
  if (a.op === 'constant' && b.op === 'constant') return constant(OPERATIONS[op](a.value, b.value));
  const key = `${op}:${a.id},${b.id}`;
  return interned.get(key) ?? intern(key, { op }, second === undefined ? [a] : [a, b]);
}

export function negate(operand: Operand): Expr {
  const a = lift(operand);
  return a.op === 'negate' ? a.args[0] : apply('negate', a);
}

function addPair(a: Expr, b: Expr): Expr {
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  if (b.op === 'negate') return subtract(a, b.args[0]);
  if (a.op === 'negate') return subtract(b, a.args[0]);
  return apply('add', a, b);
}

export function subtract(left: Operand, right: Operand): Expr {
  const [a, b] = [lift(left), lift(right)];
  if (b === ZERO) return a;
  if (a === ZERO) return negate(b);
  return b.op === 'negate' ? addPair(a, b.args[0]) : apply('subtract', a, b);
}

function multiplyPair(a: Expr, b: Expr): Expr {
  if (a === ZERO || b === ZERO) return ZERO;
  if (a === ONE) return b;
  if (b === ONE) return a;
  if (a === MINUS_ONE) return negate(b);
  if (b === MINUS_ONE) return negate(a);
  // Signs move outwards, where a sum absorbs them.
  if (a.op === 'negate') return negate(multiplyPair(a.args[0], b));
  if (b.op === 'negate') return negate(multiplyPair(a, b.args[0]));
  // The order of factors decides that in which a derivative's terms are summed, and so its rounding.
  return a.hash <= b.hash ? apply('multiply', a, b) : apply('multiply', b, a);
}

export const add = (...terms: Operand[]): Expr => terms.map(lift).reduce(addPair, ZERO);
export const multiply = (...factors: Operand[]): Expr => factors.map(lift).reduce(multiplyPair, ONE);
export const reciprocal = (a: Operand): Expr => apply('reciprocal', a);
export const divide = (a: Operand, b: Operand): Expr => multiply(a, reciprocal(b));
export const square = (a: Operand): Expr => multiply(a, a);
export const less = (a: Operand, b: Operand): Expr => apply('less', a, b);
export const min = (a: Operand, b: Operand): Expr => apply('min', a, b);
export const max = (a: Operand, b: Operand): Expr => negate(min(negate(a), negate(b)));
export const abs = (a: Operand): Expr => apply('abs', a);
export const sqrt = (a: Operand): Expr => apply('sqrt', a);
export const exp = (a: Operand): Expr => apply('exp', a);
export const log = (a: Operand): Expr => apply('log', a);
export const logGamma = (a: Operand): Expr => apply('logGamma', a);
export const digamma = (a: Operand): Expr => apply('digamma', a);
export const freeze = (a: Operand): Expr => apply('freeze', a);
export const sign = (a: Operand): Expr => subtract(less(0, a), less(a, 0));
export const positivePart = (a: Operand): Expr => multiply(0.5, add(a, abs(a)));

/** ln(1 + exp a), which cannot overflow. */
export const softplus = (a: Operand): Expr => add(positivePart(a), log(add(1, exp(negate(abs(a))))));

/** 1 / (1 + exp −a). The cap keeps the exponential, and so the derivative, finite. */
export const logistic = (a: Operand): Expr => reciprocal(add(1, exp(min(negate(a), 300))));

function wholePower(base: Operand, exponent: number): Expr {
  if (exponent <= 0) return exponent === 0 ? ONE : reciprocal(wholePower(base, -exponent));
  return multiply(square(wholePower(base, Math.floor(exponent / 2))), exponent % 2 === 1 ? base : ONE);
}

/** Any exponent but a whole number needs a base of 0 or more. At 0 such a power and its derivatives are 0. */
export function power(base: Operand, exponent: Operand): Expr {
  const given = lift(exponent);
  if (given.op === 'constant' && Number.isSafeInteger(given.value)) return wholePower(base, given.value);
  return multiply(less(0, base), exp(multiply(exponent, log(add(base, 1e-300)))));
}

/** Every node under the roots, each after its arguments. The walk does not go below a node that `isLeaf`. */
export function inOrder(roots: readonly Expr[], isLeaf: (node: Expr) => boolean = () => false): Expr[] {
  const ordered = new Set<Expr>();
  const visit = (node: Expr): void => {
    if (ordered.has(node)) return;
    if (!isLeaf(node)) node.args.forEach(visit);
    ordered.add(node);
  };
  roots.forEach(visit);
  return [...ordered];
}

/** A test of whether a node is, or is computed from, one that `matches`. */
export function reaches(matches: (node: Expr) => boolean): (node: Expr) => boolean {
  const known = new Map<Expr, boolean>();
  const test = (node: Expr): boolean => {
    let result = known.get(node);
    if (result === undefined) {
      result = matches(node) || node.args.some(test);
      known.set(node, result);
    }
    return result;
  };
  return test;
}

const SIMPLIFYING: Partial<Record<Operation, (...args: Expr[]) => Expr>> = { add, subtract, multiply, negate };

/** The expression with some of its nodes replaced. */
export function substitute(root: Expr, replacements: [node: Expr, by: Expr][]): Expr {
  const rebuilt = new Map(replacements);
  const current = (node: Expr): Expr => rebuilt.get(node) ?? node;
  for (const node of inOrder([root], (each) => rebuilt.has(each))) {
    if (rebuilt.has(node) || node.op === 'constant' || node.op === 'symbol' || node.op === 'row') continue;
    const args = node.args.map(current);
    rebuilt.set(node, SIMPLIFYING[node.op]?.(...args) ?? apply(node.op, args[0], args[1]));
  }
  return current(root);
}
