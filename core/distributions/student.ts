import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import { add, divide, exp, log, logGamma, multiply, negate, subtract, symbol, ZERO } from '../expression/node.ts';
import { drawGamma } from '../numeric/random.ts';
import { type SymmetricDeclaration, skewed, symmetric } from './symmetric.ts';

const NU = symbol('nu');
const excess = subtract(NU, 2);
const half = multiply(0.5, add(NU, 1));
const level = subtract(
  subtract(logGamma(half), logGamma(multiply(0.5, NU))),
  multiply(0.5, log(multiply(Math.PI, excess))),
);

const base: SymmetricDeclaration<'t'> = {
  name: 't',
  title: 'Student’s t',
  symbol: 't',
  parameters: { nu: { start: '7', min: 2.05, max: 500, search: 'reciprocal' } },
  // The normal is the t's limit, which the bound on nu stops just short of.
  contains: [{ dist: 'normal', at: { nu: '500' }, nullDistribution: 'on-bound', remote: true }],
  powerTails: true,
  logDensity: (zSquared) => ({
    level,
    rest: ZERO,
    logs: [{ weight: negate(half), argument: add(1, divide(zSquared, excess)) }],
  }),
  meanAbsolute: divide(multiply(2, exp(level), excess), subtract(NU, 1)),
  withShape: ({ nu }) => ({
    // Near the centre the other argument of the beta function keeps its digits.
    tail: (z) =>
      z < 1
        ? 0.5 * betainc((z * z) / (nu - 2 + z * z), 0.5, nu / 2, true, true)
        : 0.5 * betainc((nu - 2) / (nu - 2 + z * z), nu / 2, 0.5),
    tailQuantile(p) {
      const odds =
        p > 0.25 ? 1 / (1 / betaincinv(2 * p, 0.5, nu / 2, true) - 1) : 1 / betaincinv(2 * p, nu / 2, 0.5) - 1;
      return Math.sqrt((nu - 2) * odds);
    },
    draw: (random) => random.normal() * Math.sqrt((nu - 2) / (2 * drawGamma(random, nu / 2))),
    momentLimit: nu,
  }),
};

export const student = symmetric(base);
export const skewedStudent = skewed(base, 'skewed t');
