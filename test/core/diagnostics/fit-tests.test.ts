import { expect, test } from 'vitest';
import { TESTS } from '../../../core/diagnostics/catalogue.ts';
import { CHECKS } from '../../../core/diagnostics/checks.ts';
import { fitTests, glanceTests } from '../../../core/diagnostics/index.ts';
import { biasByPercentile, biasTests } from '../../../core/diagnostics/sign-bias.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { catalogue } from '../../../core/models/index.ts';
import { dot, leastSquares, ones } from '../../../core/numeric/least-squares.ts';
import { createRandom } from '../../../core/numeric/random.ts';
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

  const beyond = (first) => [ones(n - first), ...w.map((column) => column.subarray(first))];
  const joint = (first, added) => {
    const left = leastSquares(surprise.subarray(first), beyond(first)).residuals;
    return (n - first) * leastSquares(left, [...beyond(first), ...added]).rSquared;
  };
  const lagged = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((lag) => terms.map((term) => term.slice(8 - lag, n - lag)));
  expectStatistic('joint-bias-lags', joint(8, lagged));
  // Their indicator is of an innovation above the percentile, in either tail.
  const sorted = e.toSorted();
  const above = (share) => e.slice(0, -1).map((x) => +(x > sorted[Math.floor(share * (n - 1))]));
  const indicators = [0.01, 0.05, 0.1, 0.25, 0.75, 0.9, 0.95, 0.99].map(above);
  expectStatistic('percentile-bias', joint(1, indicators));
  expect([tests['joint-bias-lags'].df, tests['percentile-bias'].df]).toEqual([24, 8]);

  const z = surprise.map((value, t) => Math.sign(e[t]) * Math.sqrt(value + 1));
  const ratio = (first, term) => {
    const { coefficients, errors } = leastSquares(surprise.subarray(first), [...beyond(first), term]);
    return coefficients[4] / errors[4];
  };
  expect(biasTests(e, z, w, 3)[1].statistic).toBeCloseTo(ratio(3, terms[1].slice(0, n - 3)), 6);
  const tails = biasByPercentile(e, z, w).map(({ test }) => test.statistic);
  expect(tails).toEqual(indicators.map((term, i) => expect.closeTo((i < 4 ? -1 : 1) * ratio(1, term), 6)));

  const forGarch = Object.keys(TESTS).filter((id) => !/^lm-.*-arch/.test(id));
  expect(Object.keys(tests).sort()).toEqual(forGarch.sort());
});

test('the tests of ARCH(q) against a smooth transition are Hagerud’s regression', () => {
  const returns = exampleReturns();
  const n = returns.length;
  const fit = fitModel({ returns }, { model: 'arch(3)' });
  const e = returns.map((y) => y - fit.params.mu);
  const lags = (power, before) => [1, 2, 3].map((lag) => e.map((_, t) => (t < lag ? before : e[t - lag] ** power)));
  const squares = lags(2, dot(e, e) / n);
  const h = e.map((_, t) => squares.reduce((sum, x, i) => sum + fit.params[`alpha${i + 1}`] * x[t], fit.params.omega));
  const overH = (columns) => columns.map((column) => column.map((x, t) => x / h[t]));
  const w = overH([ones(n), ...squares]);
  const surprise = e.map((x, t) => (x * x) / h[t] - 1);
  const tests = fitTests({ returns }, fit);
  for (const [id, power] of [
    ['lm-logistic-arch', 3],
    ['lm-exponential-arch', 4],
  ]) {
    const x = overH(lags(power, 0));
    const plain = n * leastSquares(surprise, [...w, ...x]).uncentredRSquared;
    expect(tests[id]).toMatchObject({ statistic: expect.closeTo(plain, 3), df: 3 });
    const scores = x.map((column) => leastSquares(column, w).residuals.map((value, t) => value * surprise[t]));
    const robust = n * leastSquares(ones(n), scores).uncentredRSquared;
    expect(tests[`${id}-robust`]).toMatchObject({ statistic: expect.closeTo(robust, 3), df: 3 });
  }
});

test('an asymmetry at the second lag is found by the tests that look beyond the first', () => {
  const random = createRandom(3);
  const returns = new Float64Array(3000);
  for (let t = 2; t < returns.length; t++) {
    const h = 0.5 + 0.15 * returns[t - 1] ** 2 + (returns[t - 2] < 0 ? 0.5 : 0.02) * returns[t - 2] ** 2;
    returns[t] = Math.sqrt(h) * random.normal();
  }
  const tests = testsOf(returns, { model: 'arch(2)' });
  expect(tests['joint-bias'].p).toBeGreaterThan(0.05);
  for (const id of ['joint-bias-lags', 'lm-logistic-arch']) expect(tests[id].p, id).toBeLessThan(1e-4);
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
  expect(Object.keys(glance)).toEqual(CHECKS.flatMap(({ tests }) => tests.filter((id) => id in full)));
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
