import { describe, expect, test } from 'vitest';
import { createDistribution, findDistribution } from '../../../core/distributions/index.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { gjrReturns } from '../../support/data.ts';
import { SHAPES } from '../../support/models.ts';

const CASES = [
  ...Object.entries(SHAPES),
  ['t', { nu: 2.05 }],
  ['skew-t', { nu: 500, xi: 3 }],
  ['ged', { nu: 0.5 }],
  ['skew-ged', { nu: 30, xi: 0.5 }],
  ['jsu', { shape: 0.6, skew: 0.5 }],
  ['jsu', { shape: 50, skew: -20 }],
  ['jsu', { shape: 3, skew: -20 }],
  ['nig', { shape: 0.05, skew: 0.5 }],
  ['nig', { shape: 500, skew: -0.3 }],
  ['nig', { shape: 4, skew: -0.99 }],
];

describe.each(CASES)('%s %o', (dist, shape) => {
  const law = createDistribution(dist, shape);

  test('has mass 1, mean 0 and variance 1', () => {
    expect([0, 1, 2].map((order) => law.expect((z) => z ** order))).toEqual(
      [1, 0, 1].map((value) => expect.closeTo(value, 7)),
    );
  });

  test('the density is the slope of the distribution function, and the quantile its inverse', () => {
    for (const p of [1e-9, 0.01, 0.3, 0.499, 0.7, 0.999]) {
      const z = law.quantile(p);
      expect(law.cdf(z) / p).toBeCloseTo(1, 7);
      expect((law.cdf(z + 1e-6) - law.cdf(z - 1e-6)) / 2e-6 / law.density(z)).toBeCloseTo(1, 4);
    }
  });

  test('draws pass a Kolmogorov test at 0.1%', () => {
    const random = createRandom(5);
    const shares = Float64Array.from({ length: 5000 }, () => law.cdf(law.draw(random))).sort();
    expect(Math.max(...shares.map((share, i) => Math.abs(share - (i + 0.5) / 5000)))).toBeLessThan(
      1.95 / Math.sqrt(5000),
    );
  });

  test('the generated likelihood uses the same density', () => {
    const returns = gjrReturns(50, 2).map((value) => value / 3);
    const fit = fitModel({ returns }, { model: 'constant', dist, fixed: { mu: 0.1, omega: 4, ...shape } });
    expect(fit.logLik).toBeCloseTo(
      returns.reduce((sum, y) => sum + Math.log(law.density((y - 0.1) / 2) / 2), 0),
      8,
    );
  });
});

test('known values', () => {
  expect(createDistribution('t', { nu: 5 }).quantile(0.01)).toBeCloseTo(-2.6065, 4);
  expect(createDistribution('normal', {}).quantile(0.975)).toBeCloseTo(1.959964, 6);
  expect(createDistribution('ged', { nu: 1 }).cdf(-1)).toBeCloseTo(0.5 * Math.exp(-Math.SQRT2), 12);
  expect(createDistribution('skew-t', { nu: 8, xi: 0.8 }).expect((z) => z ** 3)).toBeLessThan(-0.3);
});

test.each([
  ['nig', { shape: 1.5, skew: -0.2 }, [-8.365531454573, -0.7452127957705, -3.287936740634], 0.0329142781],
  ['nig', { shape: 0.05, skew: 0.6 }, [-8.899668772606, -1.246168076757, -4.229802441489], 0.007133425907],
  ['nig', { shape: 200, skew: -0.9 }, [-14.38544059495, -0.9356022913692, -3.006887149806], 0.02766020154],
  ['jsu', { shape: 1.8, skew: -0.4 }, [-8.317868521149, -0.7730958729476, -3.299531236194], 0.031908213776],
])('%s %o agrees with SciPy, and mirrors', (dist, shape, logDensities, below) => {
  const { logDensity, cdf } = createDistribution(dist, shape);
  expect([-6, 0.3, 2].map(logDensity)).toEqual(logDensities.map((value) => expect.closeTo(value, 10)));
  expect(cdf(-2)).toBeCloseTo(below, 9);
  expect(createDistribution(dist, findDistribution(dist).mirrored(shape)).cdf(2)).toBeCloseTo(1 - below, 9);
});

test('neighbouring seeds and streams give unrelated first draws', () => {
  for (const first of [(i) => createRandom(i).uniform(), (i) => createRandom(1, i).uniform()]) {
    const draws = Array.from({ length: 2001 }, (_, i) => first(i) - 0.5);
    const correlation = (12 * draws.slice(1).reduce((sum, value, i) => sum + value * draws[i], 0)) / 2000;
    expect(Math.abs(correlation)).toBeLessThan(0.07);
  }
});
