import { describe, expect, test } from 'vitest';
import { createFitter, fitModel } from '../../../core/estimation/fit.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { moments } from '../../../core/numeric/statistics.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import { gjrReturns } from '../../support/data.ts';
import { caseSample } from '../../support/fit-cases.ts';
import { noteCodes } from '../../support/models.ts';

const returns = gjrReturns(600, 3);
const garch = { mu: 0, omega: 0.05, alpha1: 0.1, beta1: 0.85 };
const evaluated = (spec, sample = { returns }) => fitModel(sample, spec, { errors: false });
const isInvertible = (spec) => !noteCodes(evaluated(spec)).includes('not-invertible');

function bestOf(name, specs) {
  const fitter = createFitter(caseSample(name), 0);
  const fits = specs.map((spec) => fitter.fit(spec));
  return { fits, best: rankFits(fits, 'bic').find(({ best }) => best).fit };
}

describe('invertibility', () => {
  test.each([
    [0.98, true],
    [1.01, false],
  ])('follows an MA root of %s, and a beta of the same size', (size, invertible) => {
    expect(isInvertible({ model: 'garch', mean: 'arma(0,1)', fixed: { ...garch, ma1: size } })).toBe(invertible);
    expect(isInvertible({ model: 'garch', fixed: { ...garch, beta1: size } })).toBe(invertible);
  });

  test('holds where the filter forgets at once', () => {
    expect(isInvertible({ model: 'garch', fixed: { ...garch, beta1: 0 } })).toBe(true);
    expect(isInvertible({ model: 'constant' })).toBe(true);
  });

  test('of EGARCH in mean agrees with the slope of a plain loop, where the in-mean path decides too', () => {
    const random = createRandom(2);
    const short = returns.slice(0, 40);
    const { variance } = moments(short);
    const verdicts = [];
    for (let trial = 0; trial < 200; trial++) {
      const [risk, alpha1, gamma1] = [4 * random.uniform() - 2, 0.1 * random.uniform(), 0.2 * random.uniform() - 0.1];
      const fixed = { mu: -risk, risk, omega: 0, alpha1, gamma1, beta1: 0.98 };
      const errors = short.map((y) => y + risk - risk * Math.sqrt(variance));
      let u = Math.log(errors.reduce((sum, e) => sum + e * e, 0) / 40);
      const news = (z) => alpha1 * (Math.abs(z) - Math.sqrt(2 / Math.PI)) + gamma1 * z;
      u = 0.98 * u + errors.reduce((sum, e) => sum + news(e / Math.exp(u / 2)), 0) / 40;
      let [whole, varianceOnly] = [0, 0];
      for (const y of short) {
        const z = (y + risk) / Math.exp(u / 2) - risk;
        const slope = alpha1 * Math.sign(z) + gamma1;
        whole += Math.log(Math.abs(0.98 - (slope * (z + risk)) / 2));
        varianceOnly += Math.log(Math.abs(0.98 - (slope * z) / 2));
        u = 0.98 * u + news(z);
      }
      const fit = evaluated({ model: 'egarch', inMean: 'sd', fixed }, { returns: short });
      if (fit.status === 'failed' || Math.abs(whole) < 1e-6) continue;
      expect(noteCodes(fit).includes('not-invertible')).toBe(whole > 0);
      verdicts.push(`${whole > 0} ${varianceOnly > 0}`);
    }
    expect(verdicts).toContain('false false');
    expect(verdicts).toContain('true false');
  });
});

test.each([
  [0.01005, true],
  [0.05, false],
])('a feedback fit whose least discriminant is %s is held by its pole: %s', (discriminant, held) => {
  // With h = 1, the discriminant of a return of 9 is 1 − 4 λ (9 − λ).
  const lambda = (9 - Math.sqrt(80 + discriminant)) / 2;
  const fixed = { mu: 0, risk: 0, lambda, omega: 1, alpha1: 0, beta1: 0 };
  const fit = evaluated({ model: 'feedback-free', fixed }, { returns: returns.with(300, 9) });
  expect([noteCodes(fit).includes('at-pole'), fit.degenerate]).toEqual([held, held]);
});

test('a variance that collapses after the last return is not named best', () => {
  const { fits, best } = bestOf('vsarch-near-zero', [
    { model: 'vsarch', dist: 't' },
    { model: 'ngarch', dist: 't' },
  ]);
  expect(fits[0].bic).toBeLessThan(best.bic);
  expect(noteCodes(fits[0])).toContain('variance-collapsed');
  expect(best.nextVariance).toBeGreaterThan(0.1 * best.anchors.variance);
});

test('a search that did not converge is not named best', () => {
  const { fits, best } = bestOf('unconverged-winner', [{ model: 'ngarch', dist: 'skew-t' }, { model: 'gjr' }]);
  expect(noteCodes(fits[0])).toContain('not-converged');
  expect(fits[0].bic).toBeLessThan(best.bic);
  expect(best.model).toBe('gjr(1,1)');
});

test('a fit without clustering has no half-life', () => {
  const fit = fitModel(caseSample('no-clustering-winner'), { model: 'garch', dist: 't' });
  expect(fit.persistence).toBeLessThan(1);
  expect(fit).toMatchObject({ halfLife: null, missing: { halfLife: expect.stringMatching(/does not cluster/) } });
});

test.each(['vsarch', 'aparch', 'egarch'])('%s stops once it has collapsed on a pegged price', (model) => {
  const fit = fitModel(caseSample('pegged-slow'), { model, dist: 'skew-t' });
  expect(noteCodes(fit)).toContain('variance-collapsed');
  // An ordinary series of this length takes a few hundred.
  expect(fit.evaluations).toBeLessThan(1500);
});

test('the search reaches the far peak that one huge return raises', () => {
  const fit = fitModel(caseSample('outlier-peak'), { model: 'gjr' });
  expect(fit.logLik).toBeGreaterThan(-1344.14);
  expect(noteCodes(fit)).toContain('outlier');
});
