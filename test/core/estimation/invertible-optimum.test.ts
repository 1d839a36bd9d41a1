import { expect, test } from 'vitest';
import { fitModel } from '../../../core/estimation/fit.ts';
import { examplePath, gjrReturns, readColumn } from '../../support/data.ts';
import { noteCodes } from '../../support/models.ts';

test.each([1, 6])('the free region keeps an optimum, though the likelihood rises where beta > 1 (seed %i)', (seed) => {
  const sample = { returns: gjrReturns(300, seed, { alpha: 0.05, gamma: 0, beta: 0.85 }) };
  const fit = fitModel(sample, { model: 'garch', region: 'free' });
  expect(noteCodes(fit)).toContain('higher-not-invertible');
  expect(fit.degenerate).toBe(false);
  expect(Math.abs(fit.params.beta1)).toBeLessThan(1);
  expect(fit.logLik).toBeGreaterThan(fitModel(sample, { model: 'garch' }).logLik - 1e-6);
  for (const [name, error] of Object.entries(fit.se.hessian)) {
    for (const step of [-0.01, 0.01]) {
      const fixed = { ...fit.params, [name]: fit.params[name] + step * error };
      expect(fitModel(sample, { model: 'garch', region: 'free', fixed }).logLik, name).toBeLessThan(fit.logLik);
    }
  }
});

test('an ARMA mean keeps an optimum, though the likelihood rises where the MA root is not invertible', () => {
  const { values: prices } = readColumn(examplePath('dow30-prices.csv'), 'IBM');
  const returns = prices.slice(1).map((price, t) => 100 * Math.log(price / prices[t]));
  const fit = fitModel({ returns }, { model: 'garch', mean: 'arma(1,1)' });
  expect(fit.degenerate).toBe(false);
  expect(Math.abs(fit.params.ma1)).toBeLessThan(1);
  expect(fit.logLik).toBeGreaterThan(fitModel({ returns }, { model: 'garch', mean: 'ar(1)' }).logLik);
});
