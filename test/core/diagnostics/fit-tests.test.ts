import { expect, test } from 'vitest';
import { GLANCE_TESTS, TESTS } from '../../../core/diagnostics/catalogue.ts';
import { fitTests, glanceTests } from '../../../core/diagnostics/index.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { dot, leastSquares, ones } from '../../../core/least-squares.ts';
import { catalogue } from '../../../core/models/index.ts';
import { createRandom } from '../../../core/random.ts';
import { exampleReturns, gjrReturns } from '../../support/data.ts';

const testsOf = (returns, spec) => fitTests({ returns }, fitModel({ returns }, spec, { errors: false }));

test('the tests on GARCH match their definitions, with derivatives taken by differences', () => {
  const returns = exampleReturns();
  const n = returns.length;
  const fit = fitModel({ returns }, { model: 'garch' });
  const e = returns.map((y) => y - fit.params.mu);
  const logVariances = ([omega, alpha, beta, tau], term) => {
    let h = omega + ((alpha + beta) * dot(e, e)) / n;
    return e.map((shock) => {
      const now = h;
      h = omega + alpha * shock ** 2 + beta * h + tau * term(shock);
      return Math.log(now);
    });
  };
  const at = [fit.params.omega, fit.params.alpha1, fit.params.beta1, 0];
  const slope = (j, term = () => 0) => {
    const [up, down] = [1e-7, -1e-7].map((step) => logVariances(at.with(j, at[j] + step), term));
    return up.map((value, t) => (value - down[t]) / 2e-7);
  };
  const w = [0, 1, 2].map((j) => slope(j));
  const surprise = logVariances(at, () => 0).map((logH, t) => e[t] ** 2 / Math.exp(logH) - 1);
  const uncentred = (y, columns) => {
    const { residuals } = leastSquares(y, columns);
    return n * (1 - dot(residuals, residuals) / dot(y, y));
  };
  const robust = (x) => uncentred(ones(n), [leastSquares(x, w).residuals.map((value, t) => value * surprise[t])]);

  const tests = fitTests({ returns }, fit);
  const expectStatistic = (id, value) => expect(tests[id].statistic, id).toBeCloseTo(value, 3);
  for (const [id, power] of [
    ['lm-quadratic', 1],
    ['lm-logistic', 3],
    ['lm-exponential', 4],
  ]) {
    const x = slope(3, (shock) => shock ** power);
    expectStatistic(id, uncentred(surprise, [...w, x]));
    expectStatistic(`${id}-robust`, robust(x));
  }
  expectStatistic('sign-bias-robust', robust(slope(3, (shock) => +(shock < 0))));

  const base = [ones(n - 1), ...w.map((column) => column.subarray(1))];
  const r = leastSquares(surprise.subarray(1), base).residuals;
  const terms = [(x) => +(x < 0), (x) => Math.min(x, 0), (x) => Math.max(x, 0)].map((f) => e.slice(0, -1).map(f));
  for (const [i, id] of ['sign-bias', 'negative-size-bias', 'positive-size-bias'].entries()) {
    const { coefficients, errors } = leastSquares(r, [...base, terms[i]]);
    expectStatistic(id, coefficients[4] / errors[4]);
  }
  expectStatistic('joint-bias', (n - 1) * leastSquares(r, [...base, ...terms]).rSquared);
  expect(Object.keys(tests).sort()).toEqual(Object.keys(TESTS).sort());
});

test.each([
  { model: 'garch', dist: 't', mean: 'ar(1)' },
  { model: 'egarch', dist: 'skew-t' },
  { model: 'aparch' },
  { model: 'tgarch', inMean: 'sd' },
])('no statistic on $model changes when returns are rescaled', (spec) => {
  const returns = gjrReturns(800, 4);
  const tests = testsOf(returns, spec);
  for (const scale of [1e-4, 1e4]) {
    const scaled = testsOf(
      returns.map((y) => scale * y),
      spec,
    );
    for (const id in tests) expect(scaled[id].statistic, id).toBeCloseTo(tests[id].statistic, 2);
  }
});

test.each(catalogue())('$name gets every glance test, equal to the full one', ({ name }) => {
  const random = createRandom(2);
  const returns = gjrReturns(400, 5);
  const sample = { returns, regressor: returns.map((y) => 1e9 * (y * y + random.uniform())) };
  const fit = fitModel(sample, { model: name }, { errors: false });
  const [glance, full] = [glanceTests(sample, fit), fitTests(sample, fit)];
  expect(Object.keys(glance)).toEqual(GLANCE_TESTS.map(({ id }) => id));
  for (const id in glance) expect(glance[id].statistic, id).toBeCloseTo(full[id].statistic, 8);
  expect('lm-quadratic' in full).toBe(name === 'garch');
});

test('each fault is found by its own test', () => {
  const LEVEL = 0.001;
  const sound = gjrReturns(4000, 6, { alpha: 0.01, gamma: 0.22 });
  const gjr = { model: 'gjr' };
  const passed = testsOf(sound, gjr);
  const ids = ['richardson-smith', 'ljung-box-squares', 'sign-bias-robust', 'goodness-of-fit', 'nyblom', 'pagan-sabau'];
  for (const id of ids) expect(passed[id].p, id).toBeGreaterThan(LEVEL);

  const faults = {
    'richardson-smith': testsOf(
      sound.map((y, t) => y + 0.15 * (sound[t - 1] ?? 0)),
      gjr,
    ),
    'ljung-box-squares': testsOf(sound, { model: 'arch' }),
    'sign-bias-robust': testsOf(sound, { model: 'garch' }),
    'goodness-of-fit': testsOf(sound, { ...gjr, dist: 't', fixed: { nu: 3 } }),
    nyblom: testsOf(
      sound.map((y, t) => y + (t < 2000 ? 0.15 : -0.15)),
      gjr,
    ),
    'pagan-sabau': testsOf(sound, { ...gjr, fixed: { omega: 0.6, alpha1: 0.01, gamma1: 0.02, beta1: 0.4 } }),
  };
  for (const id of ids) expect(faults[id][id].p, id).toBeLessThan(LEVEL);
});

test('a held parameter that is wrong does not pass for asymmetry', () => {
  // z² − 1 then has a large mean. The plain statistic must not count what w explains of it.
  const returns = gjrReturns(3000, 7, { gamma: 0, alpha: 0.1 });
  expect(testsOf(returns, { model: 'garch', dist: 't', fixed: { nu: 2.5 } })['lm-quadratic'].p).toBeGreaterThan(0.01);
});
