import { expect, test } from 'vitest';
import { goodnessOfFit } from '../../../core/diagnostics/goodness-of-fit.ts';
import { glanceTests } from '../../../core/diagnostics/index.ts';
import { createDistribution, createRandom, filterFit, fitModel } from '../../../core/index.ts';
import { mean } from '../../../core/numeric/statistics.ts';
import { drawnFrom, noteCodes } from '../../support/models.ts';

const { sample, params } = drawnFrom('msgarch', 2500, 4);
const twinOf = (name) => name.replace(/Low|High/, (regime) => (regime === 'Low' ? 'High' : 'Low'));

test('the low regime is the quieter one, wherever the search began', () => {
  const start = Object.fromEntries(Object.entries(params).map(([name, value]) => [twinOf(name), value]));
  const [usual, swapped] = [{}, { start }].map((options) => fitModel(sample, { model: 'msgarch' }, options));
  const { hLow, hHigh } = filterFit(sample, swapped).states;
  expect(mean(hLow)).toBeLessThan(mean(hHigh));
  expect(swapped.params.omegaHigh).toBeCloseTo(usual.params.omegaHigh, 3);
  expect(swapped.se.hessian.stayHigh).toBeCloseTo(usual.se.hessian.stayHigh, 4);
});

test('a regime that closes in on zero returns is passed over, and is degenerate if imposed', () => {
  const { uniform } = createRandom(1);
  const stale = { returns: drawnFrom('garch', 1000, 2).sample.returns.map((y) => (uniform() < 0.1 ? 0 : y)) };
  const spike = { mu: 0, omegaLow: 3e-4, alphaLow: 0, betaLow: 0, stayLow: 0.1 };
  const imposed = fitModel(stale, { model: 'msgarch', fixed: spike });
  const fit = fitModel(stale, { model: 'msgarch' });
  expect(noteCodes(imposed)).toContain('variance-collapsed');
  expect(imposed.logLik).toBeGreaterThan(fit.logLik);
  expect(fit.degenerate).toBe(false);
  expect(Math.min(...filterFit(stale, fit).states.hLow)).toBeGreaterThan(1e-3 * fit.anchors.variance);
});

test('its distribution is checked against the mixture', () => {
  const fit = fitModel(sample, { model: 'msgarch' });
  expect(goodnessOfFit(filterFit(sample, fit).standardised, createDistribution('normal', {})).p).toBeLessThan(0.01);
  expect(glanceTests(sample, fit)['goodness-of-fit'].p).toBeGreaterThan(0.05);
  const wrong = fitModel(sample, { model: 'msgarch', dist: 't', fixed: { ...params, nu: 3 } });
  expect(glanceTests(sample, wrong)['goodness-of-fit'].p).toBeLessThan(1e-6);
});
