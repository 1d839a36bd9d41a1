import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { constant, multiply } from '../expression/node.ts';
import { symmetric } from './symmetric.ts';

export const normal = symmetric({
  name: 'normal',
  title: 'normal',
  symbol: 'N',
  parameters: {},
  contains: [],
  logDensity: (zSquared) => ({
    level: constant(-0.5 * Math.log(2 * Math.PI)),
    rest: multiply(-0.5, zSquared),
    logs: [],
  }),
  meanAbsolute: constant(Math.sqrt(2 / Math.PI)),
  withShape: () => ({
    tail: (z) => 0.5 * erfc(z / Math.SQRT2),
    tailQuantile: (p) => Math.SQRT2 * erfcinv(2 * p),
    draw: (random) => random.normal(),
    momentLimit: Infinity,
  }),
});
