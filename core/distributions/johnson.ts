import {
  add,
  divide,
  exp,
  less,
  log,
  multiply,
  negate,
  reciprocal,
  sqrt,
  square,
  subtract,
  symbol,
} from '../expression/node.ts';
import type { DistributionDeclaration } from './declaration.ts';
import { normal } from './normal.ts';

/** Johnson's SU in rugarch's parameters: `shape · asinh((z + shift) / c) − skew` is standard normal. */
export const johnson: DistributionDeclaration<'jsu'> = {
  name: 'jsu',
  title: 'Johnson’s SU',
  symbol: 'JSU',
  parameters: {
    shape: { start: '2', min: 0.3, max: 50, search: 'reciprocal' },
    // At either bound this is a lognormal, which may well describe the returns.
    skew: { start: '0', min: -20, max: 20, soundOnBounds: true },
  },
  contains: [{ dist: 'normal', at: { shape: '50', skew: '0' }, nullDistribution: 'on-bound', remote: true }],
  powerTails: true,
  mirrored: (shape) => ({ ...shape, skew: -shape.skew }),
  logDensity(z) {
    const [shape, skew] = [symbol('shape'), symbol('skew')];
    const w = exp(reciprocal(square(shape)));
    const [up, down] = [skew, negate(skew)].map((value) => exp(divide(value, shape)));
    const c = sqrt(divide(2, multiply(subtract(w, 1), add(multiply(0.5, w, add(square(up), square(down))), 1))));
    const x = add(z, multiply(0.5, c, sqrt(w), subtract(up, down)));
    const rSquared = add(square(c), square(x));
    // Taking the sign outside keeps the digits of the left tail.
    const side = subtract(1, multiply(2, less(x, 0)));
    const asinh = multiply(side, log(divide(add(multiply(side, x), sqrt(rSquared)), c)));
    return {
      level: subtract(log(shape), 0.5 * Math.log(2 * Math.PI)),
      rest: multiply(-0.5, square(subtract(multiply(shape, asinh), skew))),
      logs: [{ weight: negate(0.5), argument: rSquared }],
    };
  },
  withShape({ shape, skew }) {
    const gaussian = normal.withShape({}, () => Number.NaN);
    const w = Math.exp(shape ** -2);
    const c = Math.sqrt(2 / ((w - 1) * (w * Math.cosh((2 * skew) / shape) + 1)));
    const shift = c * Math.sqrt(w) * Math.sinh(skew / shape);
    const fromNormal = (n: number): number => c * Math.sinh((n + skew) / shape) - shift;
    return {
      symmetric: skew === 0,
      cdf: (z) => gaussian.cdf(shape * Math.asinh((z + shift) / c) - skew),
      quantile: (p) => fromNormal(gaussian.quantile(p)),
      draw: (random) => fromNormal(random.normal()),
      momentLimit: Infinity,
      kinkAt: shape < 1 ? -shift : 0,
      steep: shape < 1 || Math.abs(skew) > shape,
    };
  },
};
