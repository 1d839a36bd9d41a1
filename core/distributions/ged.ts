import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import gammaln from '@stdlib/math-base-special-gammaln';
import {
  add,
  divide,
  type Expr,
  exp,
  log,
  logGamma,
  multiply,
  negate,
  power,
  subtract,
  symbol,
} from '../expression/node.ts';
import { drawGamma } from '../numeric/random.ts';
import { type SymmetricDeclaration, skewed, symmetric } from './symmetric.ts';

const NU = symbol('nu');
const logGammaAt = (order: number): Expr => logGamma(divide(order, NU));
const logScale = multiply(0.5, subtract(logGammaAt(1), logGammaAt(3)));

/** The generalised error distribution, with density proportional to exp(−|z / scale|^nu). */
const base: SymmetricDeclaration<'ged'> = {
  name: 'ged',
  title: 'GED',
  symbol: 'GED',
  parameters: { nu: { start: '1.4', min: 0.3, max: 50, search: 'log' } },
  contains: [{ dist: 'normal', at: { nu: '2' } }],
  kink: { power: 'nu' },
  logDensity: (zSquared) => ({
    level: subtract(log(multiply(0.5, NU)), add(logScale, logGammaAt(1))),
    rest: negate(power(multiply(zSquared, exp(multiply(-2, logScale))), multiply(0.5, NU))),
    logs: [],
  }),
  meanAbsolute: exp(add(logScale, subtract(logGammaAt(2), logGammaAt(1)))),
  withShape({ nu }) {
    const scale = Math.exp((gammaln(1 / nu) - gammaln(3 / nu)) / 2);
    return {
      tail: (z) => (z === Infinity ? 0 : 0.5 * gammainc((z / scale) ** nu, 1 / nu, true, true)),
      tailQuantile: (p) => scale * gammaincinv(2 * p, 1 / nu, true) ** (1 / nu),
      draw: (random) => scale * (2 * random.uniform() - 1) * drawGamma(random, 1 + 1 / nu) ** (1 / nu),
      momentLimit: Infinity,
      steep: nu > 2.5,
    };
  },
};

export const ged = symmetric(base);
export const skewedGed = skewed(base, 'skewed GED');
