import { add, type Expr, multiply, reciprocal, sqrt, subtract } from '../expression/node.ts';
import { lazy } from '../numeric/memo.ts';

/**
 * The modified Bessel function K₁ as an expression, so that it can be differentiated and compiled like any other.
 * `x · exp(x) · K₁(x) / (1 + √(πx/2))` is near 1 everywhere and smooth in `1 / (1 + √x)`, where a polynomial matches it
 * to 10⁻¹¹ from `LEAST_ARGUMENT` up.
 */

const LEAST_ARGUMENT = 0.05;
const TERMS = 17;
const ROOT_HALF_PI = Math.sqrt(Math.PI / 2);
/** Takes `1 / (1 + √x)` to the interval from 0 to 2. */
const STRETCH = 2 * (1 + Math.sqrt(LEAST_ARGUMENT));

/** `exp(x) · K₁(x)`, by the trapezoid rule on `∫ exp(−x (cosh t − 1)) cosh t dt`, which converges geometrically. */
function byIntegral(x: number): number {
  const step = 0.2 / Math.sqrt(1 + x);
  let sum = 0.5;
  for (let t = step, term = 1; term > 1e-18; t += step) {
    term = Math.exp(-2 * x * Math.sinh(t / 2) ** 2) * Math.cosh(t);
    sum += term;
  }
  return sum * step;
}

/** Of the polynomial through the Chebyshev nodes, lowest power first. */
const coefficients = lazy((): number[] => {
  const angles = Array.from({ length: TERMS }, (_, node) => (Math.PI * (node + 0.5)) / TERMS);
  const values = angles.map((angle) => {
    const root = STRETCH / (1 + Math.cos(angle)) - 1;
    return (root * root * byIntegral(root * root)) / (1 + ROOT_HALF_PI * root);
  });
  const powers = angles.map(() => 0);
  // T₋₁ equals T₁, which starts the recurrence.
  let [earlier, chebyshev] = [powers.with(1, 1), powers.with(0, 1)];
  for (let degree = 0; degree < TERMS; degree++) {
    const sum = values.reduce((total, value, node) => total + value * Math.cos(degree * angles[node]), 0);
    for (const [power, value] of chebyshev.entries()) powers[power] += ((degree > 0 ? 2 : 1) * sum * value) / TERMS;
    [earlier, chebyshev] = [chebyshev, earlier.map((value, power) => 2 * (chebyshev[power - 1] ?? 0) - value)];
  }
  return powers;
});

/** Estrin's scheme, whose halves do not wait for each other as Horner's steps do. */
function polynomial(terms: (Expr | number)[], t: Expr): Expr {
  if (terms.length === 1) return add(terms[0]);
  const pairs = terms.flatMap((term, i) => (i % 2 === 0 ? [add(term, multiply(terms[i + 1] ?? 0, t))] : []));
  return polynomial(pairs, multiply(t, t));
}

/** `x · exp(x) · K₁(x)`. */
export function scaledBesselK1(x: Expr): Expr {
  const root = sqrt(x);
  const t = subtract(multiply(STRETCH, reciprocal(add(1, root))), 1);
  return multiply(add(1, multiply(ROOT_HALF_PI, root)), polynomial(coefficients(), t));
}
