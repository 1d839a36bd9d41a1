import { describe, expect, test } from 'vitest';
import {
  createRandom,
  filterFit,
  fitModel,
  forecastFit,
  parseSpec,
  processOf,
  startingPoints,
} from '../../../core/index.ts';
import { nesting, originalOf } from '../../../core/spec/nesting.ts';
import { gjrReturns } from '../../support/data.ts';
import { drawnFrom, noteCodes } from '../../support/models.ts';

const { sample } = drawnFrom('gjr', 700, 11);
const { returns, regressor } = sample;
const times = (factor) => ({ returns: returns.map((y) => factor * y), regressor: regressor.map((x) => 1e5 * x) });
const typed = (equation, rest = {}, on = sample) => fitModel(on, { model: 'mine', equation, ...rest });
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Each under other names, with its terms rearranged. */
const COPIES = {
  constant: 'h = level',
  arch: 'h = e * e * a + w',
  'arch(3)': 'h = c * e(-3)^2 + a * e^2 + w + b * e(-2)^2',
  garch: 'h = h * (B + A * z^2) + W',
  'garch(2,1)': 'h = b * h + a2 * e(-2)^2 + a1 * e^2 + w',
  'garch(1,2)': 'h = w + b2 * h(-2) + b1 * h + a * e^2',
  igarch: 'h = h + a * (e^2 - h) + w',
  ewma: 'h = e^2 + lambda * (h - e^2)',
  gjr: 'h = b * h + g * min(e, 0)^2 + a * e^2 + w',
  egarch: 'ln(h) = b * ln(h) - g * z + a * |e| / √h - a * sqrt(2 / π) + w',
  tgarch: 'sqrt(h) = b * sqrt(h) + a * |e| + g * max(-e, 0) + w',
  avgarch: 'sqrt(h) = sqrt(h) * (b + a * |z|) + w',
  aparch: 'h^(delta / 2) = b * h^(delta / 2) + w + (|e| - e * g)^delta * a',
  agarch: 'h = b * h + a * (e - c)^2 + w',
  ngarch: 'h = w + h * (b + a * (z - theta)^2)',
  vgarch: 'h = w + b * h + a * (g + e / sqrt(h))^2',
  nlgarch: 'h = b * h + w + a * |e|^P',
  loggarch: 'log(h) = b * log(h) + a * log(v / 50 + e^2) + w',
  vsarch: 'h = b * h + sign(z) * g * e^2 / h + a * e^2 + w',
  lstgarch: 'h = w + b * h + a * e^2 + g * e^2 * (1 / (1 + exp(-s * e)) - 1 / 2)',
  estgarch: 'h = w + b * h + e^2 * (a + g - g * exp(-s * e^2))',
  pnp: `h = b * h + w ${[0, 1, 2, 3, 4].map((i) => `+ u${i} * max(e - ${i} * √v, 0) + d${i} * min(e + ${i} * √v, 0)`).join('')}`,
  'garch-x': 'h = x * k + b * h + w + a * e^2',
  'threshold-x': 'h = a * e^2 + b * h + [y < 0] * (k1 * x + w1) + [0 <= y] * (k2 * x + w2)',
  cgarch: 'trend = f * (e^2 - h) + r * trend + w; h = b * h + a * e^2 - (a + b) * trend + trend(0)',
  cgjr: 's = w + r * s + f * e^2 - f * h; h = s(0) + (a + g * [e < 0]) * e^2 + b * h - (a + b + g / 2) * s',
};

describe('a typed copy of a built-in model', () => {
  test.each(Object.entries(COPIES).map((entry, index) => [...entry, [0.01, 1, 3000][index % 3]]))(
    '%s has its likelihood, persistence and next variance',
    (model, equation, factor) => {
      const [original, copy] = [fitModel(sample, { model }), typed(equation, {}, times(factor))];
      expect(copy.logLik + copy.n * Math.log(factor)).toBeCloseTo(original.logLik, 4);
      expect(copy.persistence).toBeCloseTo(original.persistence, 3);
      expect(copy.nextVariance / factor ** 2 / original.nextVariance).toBeCloseTo(1, 3);
      expect(copy).toMatchObject({
        k: original.k,
        persistenceMethod: original.persistenceMethod,
        degenerate: original.degenerate,
      });
    },
  );

  test('every starting point is the model that it is named after, and has a copy above', () => {
    for (const { model, equation, constraints } of startingPoints()) {
      expect(originalOf(parseSpec({ model: 'mine', equation, constraints })).spec.model).toBe(
        parseSpec({ model }).model,
      );
      expect(COPIES).toHaveProperty([model]);
    }
  });

  test('has the same standard errors, with any mean, distribution and regressor', () => {
    const rest = { dist: 't', mean: 'ar(1)', varianceX: ['volume'] };
    const on = { returns, regressors: { volume: regressor } };
    const [original, copy] = [fitModel(on, { model: 'gjr', ...rest }), typed(COPIES.gjr, rest, on)];
    expect(copy.logLik).toBeCloseTo(original.logLik, 5);
    expect(copy.se.sandwich.g / original.se.sandwich.gamma1).toBeCloseTo(1, 3);
  });

  test.each([
    ['gjr', 'h = w + up * [e >= 0] * e^2 + down * [e < 0] * e^2 + b * h'],
    ['egarch', 'log(h) = omega + alpha * abs(z) + gamma * z + beta * log(h)'],
    ['egarch', 'log(h) = m + b * (log(h) - m) + a * abs(z) + g * z'],
    ['agarch', 'h = w + zeta * e + a * e^2 + b * h'],
    ['garch', 'h = (1 - a - b) * level + a * e^2 + b * h'],
    ['tgarch', 'sqrt(h) = w + a * (|e| - g * e) + b * sqrt(h)'],
    ['ngarch', 'h = exp(w) + a^2 * (e - 2 * g * sqrt(h))^2 + logistic(b) * h'],
  ])('in other parameters, %s is reached by the general search: %s', (model, equation) => {
    expect(originalOf(parseSpec({ model: 'mine', equation }))).toBeUndefined();
    const { logLik } = fitModel(sample, { model, region: 'free' });
    for (const factor of [0.01, 1])
      expect(typed(equation, {}, times(factor)).logLik + 700 * Math.log(factor)).toBeCloseTo(logLik, 3);
  });
});

/** The normal likelihood of `h = omega + news(e) + beta * h`, written out plainly. */
function plainLogLik(series, { mu, omega, beta }, news) {
  const e = series.map((y) => y - mu);
  let h = omega + average(e.map(news)) + beta * average(e.map((each) => each ** 2));
  let logLik = 0;
  for (const each of e) {
    logLik -= 0.5 * (Math.log(2 * Math.PI * h) + each ** 2 / h);
    h = omega + news(each) + beta * h;
  }
  return logLik;
}

test.each([
  ['alpha * (e - 1)^2', 1, (p) => (e) => p.alpha * (e - 1) ** 2],
  ['alpha * (e - 1)^2', 7, (p) => (e) => p.alpha * (e - 1) ** 2],
  ['alpha * log(1 + e^2) + 0.00001', 0.01, (p) => (e) => p.alpha * Math.log(1 + e ** 2) + 1e-5],
  ['alpha * min(e^2, 9 * v) + gamma * e^3', 1, (p, v) => (e) => p.alpha * Math.min(e ** 2, 9 * v) + p.gamma * e ** 3],
])('with the news %s, returns times %s give a maximum of the plain likelihood', (news, factor, newsAt) => {
  const on = times(factor);
  const fit = typed(`h = omega + ${news} + beta * h`, {}, on);
  const at = (params) => plainLogLik(on.returns, params, newsAt(params, fit.anchors.variance));
  expect(fit.logLik).toBeCloseTo(at(fit.params), 6);
  for (const [name, value] of Object.entries(fit.params))
    for (const side of [-0.02, 0.02])
      expect(at({ ...fit.params, [name]: value + side * fit.se.hessian[name] })).toBeLessThan(fit.logLik);
  const { residuals, variances } = filterFit(on, fit);
  const next =
    fit.params.omega + newsAt(fit.params, fit.anchors.variance)(residuals.at(-1)) + fit.params.beta * variances.at(-1);
  expect(fit.nextVariance / next).toBeCloseTo(1, 10);
});

describe('constraints and starts', () => {
  const GARCH = 'h = omega + alpha * e^2 + beta * h';

  test('are in the user’s units', () => {
    const fit = typed(GARCH, { constraints: 'omega ≥ 3e-5', start: { omega: 4e-5 } }, times(0.01));
    expect(fit.params.omega).toBeCloseTo(3e-5, 12);
    expect(fit.logLik).toBeCloseTo(fitModel(times(0.01), { model: 'garch', fixed: { omega: 3e-5 } }).logLik, 6);
    expect(fit.missing['se.omega']).toBe('It lies on a bound.');
  });

  test('may be chained or curved', () => {
    const chained = typed(GARCH, { constraints: '0 <= alpha + beta <= 0.8' });
    expect(chained.logLik).toBeCloseTo(typed('h = omega + alpha * e^2 + (0.8 - alpha) * h').logLik, 6);
    const curved = typed(GARCH, { constraints: 'alpha^2 + beta^2 < 0.5' });
    expect(curved.logLik).toBeCloseTo(typed('h = omega + alpha * e^2 + sqrt(0.5 - alpha^2) * h').logLik, 5);
  });

  test('that nothing meets fail the fit, and a start must name a parameter', () => {
    expect(typed(GARCH, { constraints: 'beta > 0.9, beta < 0.5' }).status).toBe('failed');
    expect(
      noteCodes(typed(GARCH, { constraints: 'beta < 0.5', fixed: { mu: 0, omega: 0.1, alpha: 0.1, beta: 0.8 } })),
    ).toContain('outside-region');
    expect(() => typed(GARCH, { start: { alpah: 0.1 } })).toThrow('Did you mean alpha?');
  });

  test('without any, the variance stays above the floor', () => {
    const fit = typed('h = omega + gamma * e + beta * h');
    expect(Math.min(...filterFit(sample, fit).variances)).toBeGreaterThan(0.99e-4 * fit.anchors.variance);
    expect(fit.logLik).toBeGreaterThan(fitModel(sample, { model: 'constant' }).logLik);
  });
});

test('an equation is tested against the built-in models that it contains', () => {
  const larger = parseSpec({ model: 'mine', equation: 'h = w + (a + g * [e < 0]) * e^2 + k * abs(e) + b * h' });
  for (const model of ['gjr', 'garch'])
    expect(nesting(parseSpec({ model }), larger)).toEqual({ nullDistribution: 'chi-square' });
  expect(nesting(parseSpec({ model: 'egarch' }), larger)).toBeNull();
  expect(fitModel(sample, larger).logLik).toBeGreaterThanOrEqual(fitModel(sample, { model: 'gjr' }).logLik);
});

test('parameters that the data cannot tell apart are named', () => {
  const fit = typed('h = omega + a * b * e^2 + beta * h + never * [e > 50 * sqrt(v)]');
  expect(fit.logLik).toBeCloseTo(fitModel(sample, { model: 'garch' }).logLik, 5);
  expect(fit.notes.filter(({ code }) => code === 'unidentified').map(({ message }) => message)).toEqual([
    expect.stringContaining('tell a and b apart'),
    expect.stringContaining('never has no effect'),
  ]);
  expect(fit.se.sandwich).toMatchObject({ a: null, b: null, never: null });
});

test('huge scores do not pass for dependent ones, and a cusp costs no standard error', () => {
  const on = { returns: gjrReturns(500, 5) };
  expect(noteCodes(typed('log(h) = w + a * e + b * h', {}, on))).not.toContain('unidentified');
  expect(typed('h = w + a * sqrt(abs(e)) + b * h', {}, on).se.sandwich.a).toBeGreaterThan(0.01);
});

test('a threshold is searched for, though it has no slope', () => {
  const equation = 'h = omega + alpha * [e < c] * e^2 + beta * h';
  const fit = typed(equation);
  for (const c of [-1.5, -0.5, 0, 0.5])
    expect(fit.logLik).toBeGreaterThan(typed(equation, { fixed: { c } }).logLik - 0.05);
  expect(fit.se.sandwich).toMatchObject({ c: null, alpha: expect.any(Number) });
});

test.each([
  ['h = w + a * (e - 1)^2 + b * h(-2)', { w: 0.05, a: 0.1, b: 0.8 }, 'exact'],
  ['h = w + a * abs(e) + b * h', { w: 0.05, a: 0.2, b: 0.8 }, 'simulated'],
  ['h = w + a * min(e^2, 4 * v) + b * h', { w: 0.05, a: 0.15, b: 0.8 }, 'simulated'],
  ['h = w + (a + g * [e < 0] * [e(-2) < 0]) * e^2 + b * h', { w: 0.05, a: 0.05, g: 0.2, b: 0.8 }, 'simulated'],
  [
    'q = r * q + f * z; log(h) = w + q(0) + a * abs(z) + b * log(h)',
    { r: 0.9, f: -0.05, w: -0.2, a: 0.2, b: 0.6 },
    'simulated',
  ],
])('the forecast of %s agrees with plain simulation', (equation, fixed, method) => {
  const fit = typed(equation, { fixed: { mu: 0, ...fixed } });
  const forecast = forecastFit(sample, fit, { horizon: 8, paths: 4000, seed: 1, bands: 'fitted', levels: [0.05] });
  const [process, random, { endState }] = [processOf(fit), createRandom(7), filterFit(sample, fit)];
  const reached = Array.from({ length: 20_000 }, () => {
    const state = endState.slice();
    for (let step = 1; step < 8; step++) process.advance(state, random.normal());
    return process.variance(state);
  });
  expect(forecast.method).toBe(method);
  expect(Math.abs(forecast.variance[7] / average(reached) - 1)).toBeLessThan(0.015);
});
