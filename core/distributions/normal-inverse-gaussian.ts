import { add, divide, log, multiply, ONE, sqrt, square, subtract, symbol } from '../expression/node.ts';
import { lazy } from '../numeric/memo.ts';
import type { Random } from '../numeric/random.ts';
import { scaledBesselK1 } from './bessel.ts';
import type { DistributionDeclaration } from './declaration.ts';
import { tabulate } from './tabulated.ts';

/** By Michael, Schucany and Haas's method: one of the two roots that give a χ² draw. */
function drawInverseGaussian(random: Random, mean: number, shape: number): number {
  const spread = (mean * random.normal() ** 2) / (2 * shape);
  const ratio = 1 + spread + Math.sqrt(spread * (2 + spread));
  return random.uniform() * (1 + ratio) < ratio ? mean / ratio : mean * ratio;
}

/** In rugarch's parameters. It is a normal whose mean and variance share an inverse Gaussian factor. */
export const normalInverseGaussian: DistributionDeclaration<'nig'> = {
  name: 'nig',
  title: 'normal inverse Gaussian',
  symbol: 'NIG',
  parameters: {
    shape: { start: '2', min: 0.05, max: 500, search: 'log' },
    // At either bound this is an inverse Gaussian, which may well describe the returns.
    skew: { start: '0', min: -0.99, max: 0.99, soundOnBounds: true },
  },
  contains: [{ dist: 'normal', at: { shape: '500', skew: '0' }, nullDistribution: 'on-bound', remote: true }],
  mirrored: (shape) => ({ ...shape, skew: -shape.skew }),
  logDensity(z) {
    const [shape, skew] = [symbol('shape'), symbol('skew')];
    const symmetry = subtract(1, square(skew));
    const a = divide(sqrt(shape), symmetry);
    const cSquared = multiply(shape, symmetry);
    const x = add(z, multiply(skew, sqrt(shape)));
    const rSquared = add(cSquared, square(x));
    const ar = multiply(a, sqrt(rSquared));
    return {
      level: subtract(multiply(0.5, log(cSquared)), Math.log(Math.PI)),
      rest: subtract(add(shape, multiply(a, skew, x)), ar),
      logs: [{ weight: ONE, argument: divide(scaledBesselK1(ar), rSquared) }],
    };
  },
  withShape({ shape, skew }, density) {
    const symmetry = 1 - skew * skew;
    const [c, shift] = [Math.sqrt(shape * symmetry), skew * Math.sqrt(shape)];
    // In s = asinh((z + shift) / c), the peak is as wide as the shoulders.
    const zOf = (s: number): number => c * Math.sinh(s) - shift;
    const table = lazy(() =>
      tabulate((s) => density(zOf(s)) * c * Math.cosh(s), Math.atanh(skew), 1 / Math.sqrt(2 + shape)),
    );
    return {
      symmetric: skew === 0,
      cdf: (z) => table().cdf(Math.asinh((z + shift) / c)),
      quantile: (p) => zOf(table().quantile(p)),
      draw(random) {
        const variance = drawInverseGaussian(random, symmetry, c * c);
        return (shift / symmetry) * variance + random.normal() * Math.sqrt(variance) - shift;
      },
      momentLimit: Infinity,
      kinkAt: shape < 5 ? -shift : 0,
      steep: Math.abs(skew) > 0.7,
    };
  },
};
