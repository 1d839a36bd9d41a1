import katex from 'katex';
import { describe, expect, test } from 'vitest';
import {
  createDistribution,
  createProcess,
  createRandom,
  equations,
  filterFit,
  fitModel,
  fitTests,
  forecastFit,
  parseSpec,
  processOf,
  simulate,
} from '../../../core/index.ts';
import { structureOf } from '../../../core/likelihood/structure.ts';
import { alpha, beta, omega } from '../../../core/models/declaration.ts';
import { specKey } from '../../../core/spec/spec.ts';
import { drawnFrom } from '../../support/models.ts';

const define = (states, parameters, rest = {}) => ({
  name: 'mine',
  title: 'Mine',
  source: 'A test',
  states,
  parameters,
  contains: [],
  ...rest,
});
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;
const near = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));
const FORECAST = { horizon: 12, paths: 200, seed: 1, bands: 'fitted', levels: [0.05] };
const { returns } = drawnFrom('gjr', 800, 5).sample;
const at = (definition, fixed, rest = {}) =>
  fitModel({ returns, ...rest.sample }, { model: 'mine', definition, fixed, ...rest.spec });

describe('a two-component model, declared as a value', () => {
  const definition = define(
    { q: 'omega + rho * q + phi * (e^2 - h)', h: 'q(0) + alpha * (e^2 - q) + beta * (h - q)' },
    {
      omega: { ...omega, start: '0.01' },
      rho: { start: '0.99', max: 1 },
      phi: { start: 'a / 2', min: 0 },
      alpha,
      beta: { ...beta, start: '0.8 * b' },
    },
    {
      signs: ['alpha >= 0', 'beta >= phi', 'rho >= alpha + beta'],
      needsFloor: true,
      contains: [{ model: 'garch', at: { phi: '0', rho: 'alpha + beta' }, nullDistribution: 'unidentified' }],
    },
  );
  const truth = { mu: 0.03, omega: 0.02, rho: 0.99, phi: 0.04, alpha1: 0.15, beta1: 0.6 };
  const process = createProcess({ model: 'mine', definition, fixed: truth });
  const drawn = simulate(process, { n: 3000, random: createRandom(2), burnIn: 0 });
  const sample = { returns: drawn.returns };
  // As a worker or a stored fit would hand it back.
  const fit = JSON.parse(JSON.stringify(fitModel(sample, { model: 'mine', definition })));

  function step(p, { q, h }, square) {
    const next = p.omega + p.rho * q + p.phi * (square - h);
    return { q: next, h: next + p.alpha1 * (square - q) + p.beta1 * (h - q) };
  }
  function plain(p, first) {
    const s2 = average(sample.returns.map((y) => (y - p.mu) ** 2));
    const path = [first ?? step(p, { q: s2, h: s2 }, s2)];
    let logLik = 0;
    for (const y of sample.returns) {
      const { h } = path.at(-1);
      logLik -= 0.5 * (Math.log(2 * Math.PI * h) + (y - p.mu) ** 2 / h);
      path.push(step(p, path.at(-1), (y - p.mu) ** 2));
    }
    return { logLik, next: path.pop(), path };
  }

  test('simulates from its long-run level', () => {
    expect([process.persistence, process.longRunVariance]).toEqual(near([0.99, 2], 7));
    expect([...drawn.variances]).toEqual(
      near(
        plain(truth, { q: 2, h: 2 }).path.map(({ h }) => h),
        6,
      ),
    );
  });

  test('fits to a maximum of the plain likelihood, at any scale', () => {
    expect(fit).toMatchObject({ status: 'ok', persistenceMethod: 'exact', k: 6 });
    expect(fit.logLik).toBeCloseTo(plain(fit.params).logLik, 7);
    expect(fit.persistence).toBeCloseTo(fit.params.rho, 8);
    for (const [name, value] of Object.entries(fit.params)) {
      const error = fit.se.hessian[name];
      expect(Math.abs(value - truth[name]) / error, name).toBeLessThan(3.5);
      for (const side of [-0.01, 0.01])
        expect(plain({ ...fit.params, [name]: value + side * error }).logLik).toBeLessThan(fit.logLik);
    }
    const decimal = fitModel({ returns: sample.returns.map((y) => y / 100) }, fit);
    expect(decimal.logLik - 3000 * Math.log(100)).toBeCloseTo(fit.logLik, 5);
    expect(decimal.longRunVariance * 1e4).toBeCloseTo(fit.longRunVariance, 3);
  });

  test('filters, forecasts and is diagnosed', () => {
    const { path, next } = plain(fit.params);
    expect([...filterFit(sample, fit).states.q]).toEqual(
      near(
        path.map(({ q }) => q),
        9,
      ),
    );
    const ahead = [next];
    while (ahead.length < FORECAST.horizon) ahead.push(step(fit.params, ahead.at(-1), ahead.at(-1).h));
    expect(forecastFit(sample, fit, FORECAST)).toMatchObject({
      method: 'exact',
      variance: near(
        ahead.map(({ h }) => h),
        7,
      ),
    });
    expect(processOf(fit).newsImpact(3, 2)).toBeCloseTo(step(fit.params, { q: 2, h: 2 }, 9).h, 10);
    expect(fitTests(sample, fit)['richardson-smith'].p).toBeGreaterThan(0.001);
  });

  test('is typeset, and has a key of its own', () => {
    const lines = equations(parseSpec(fit), truth);
    expect(lines.slice(1, 3).map(({ text }) => text)).toEqual([
      'q[t] = 0.02 + 0.99 q[t-1] + 0.04 (e[t-1]^2 - h[t-1])',
      'h[t] = q[t] + 0.15 (e[t-1]^2 - q[t-1]) + 0.6 (h[t-1] - q[t-1])',
    ]);
    for (const { latex } of lines) katex.renderToString(latex);
    expect(specKey(fit)).not.toBe(specKey({ ...fit, definition: { ...definition, needsFloor: false } }));
    expect(specKey(parseSpec({ model: 'gjr' }))).toBe(
      '{"model":"gjr(1,1)","dist":"normal","mean":"constant","region":"positive"}',
    );
  });
});

test('an update can read the score of the distribution', () => {
  const news = 'alpha * (z * score(z) - 1) + gamma * sign(z) * z * score(z)';
  const definition = define(
    { 'ln(h)': `omega + sum(${news}) + sum(beta * ln(h))` },
    { omega: { start: '0' }, alpha, gamma: alpha, beta },
  );
  const fit = at(
    definition,
    { mu: 0, omega: 0.01, alpha1: 0.08, gamma1: -0.03, beta1: 0.95, nu: 6 },
    { spec: { dist: 't' } },
  );
  const plainNews = (z) => (0.08 - 0.03 * Math.sign(z)) * ((7 * z * z) / (4 + z * z)) - 0.08;
  const s2 = average(returns.map((y) => y * y));
  let u = 0.01 + average(returns.map((y) => plainNews(y / Math.sqrt(s2)))) + 0.95 * Math.log(s2);
  let logLik = 0;
  const { density } = createDistribution('t', { nu: 6 });
  for (const y of returns) {
    logLik += Math.log(density(y * Math.exp(-u / 2))) - u / 2;
    u = 0.01 + plainNews(y * Math.exp(-u / 2)) + 0.95 * u;
  }
  expect([fit.logLik, fit.persistence, fit.nextVariance]).toEqual(near([logLik, 0.95, Math.exp(u)], 8));
});

test('two Markov regimes: the filter reads the densities, and declared moments give exact forecasts', () => {
  const p = {
    omegaLow: 0.02,
    alphaLow: 0.04,
    betaLow: 0.9,
    omegaHigh: 0.4,
    alphaHigh: 0.2,
    betaHigh: 0.7,
    stayLow: 0.98,
    stayHigh: 0.9,
  };
  const definition = define(
    {
      hLow: 'omegaLow + alphaLow * e^2 + betaLow * hLow',
      hHigh: 'omegaHigh + alphaHigh * e^2 + betaHigh * hHigh',
      p: '(1 - posterior) * (1 - stayLow) + posterior * stayHigh',
      h: '(1 - p(0)) * hLow(0) + p(0) * hHigh(0)',
    },
    Object.fromEntries(Object.entries(p).map(([name, value]) => [name, { start: `${value}` }])),
    {
      initial: { p: '(1 - stayLow) / (2 - stayLow - stayHigh)' },
      mixture: [
        { weight: 'p', variance: 'hHigh' },
        { weight: '1 - p', variance: 'hLow' },
      ],
      moments: ['p', 'p * hHigh', 'p * hLow', '(1 - p) * hHigh', '(1 - p) * hLow'],
    },
  );
  const fit = at(definition, { mu: 0, ...p });
  const [omegas, alphas, betas] = ['omega', 'alpha', 'beta'].map((name) => [p[`${name}Low`], p[`${name}High`]]);
  const T = [
    [0.98, 0.02],
    [0.1, 0.9],
  ];
  const both = (f) => [f(0), f(1)];
  const s2 = average(returns.map((y) => y * y));
  let [h, chance, logLik] = [both((j) => omegas[j] + (alphas[j] + betas[j]) * s2), [5 / 6, 1 / 6], 0];
  for (const y of returns) {
    const [low, high] = both((j) => (chance[j] * Math.exp((-y * y) / 2 / h[j])) / Math.sqrt(2 * Math.PI * h[j]));
    logLik += Math.log(low + high);
    chance = both((l) => (low * T[0][l] + high * T[1][l]) / (low + high));
    h = both((j) => omegas[j] + alphas[j] * y * y + betas[j] * h[j]);
  }
  let M = both((j) => both((k) => h[j] * chance[k]));
  const expected = Array.from({ length: FORECAST.horizon }, () => {
    const mean = M[0][0] + M[1][1];
    const from = (j, k) => omegas[j] * chance[k] + alphas[j] * M[k][k] + betas[j] * M[j][k];
    M = both((j) => both((l) => T[0][l] * from(j, 0) + T[1][l] * from(j, 1)));
    chance = both((l) => chance[0] * T[0][l] + chance[1] * T[1][l]);
    return mean;
  });
  expect(fit.logLik).toBeCloseTo(logLik, 8);
  expect(forecastFit({ returns }, fit, FORECAST)).toMatchObject({ method: 'exact', variance: near(expected, 7) });

  expect(at(definition, { mu: 0, ...p, nu: 4 }, { spec: { dist: 't' } }).persistence).toBeCloseTo(fit.persistence, 7);

  const simulated = at({ ...definition, moments: undefined }, { mu: 0, ...p });
  expect(simulated.persistenceMethod).toBe('simulated');
  expect(simulated.persistence).toBeCloseTo(fit.persistence, 1);
  expect(simulated.longRunVariance / fit.longRunVariance).toBeCloseTo(1, 0.7);
  expect(forecastFit({ returns }, simulated, FORECAST).method).toBe('simulated');
});

test('exogenous columns enter the mean and the variance, and a term may mix periods', () => {
  const monday = Float64Array.from({ length: 801 }, (_, t) => Number(t % 5 === 0));
  const free = { start: '0' };
  const definition = define(
    { h: 'omega + kappa * monday + alpha * e^2 + gamma * abs(e) * abs(e(-2)) + beta * h' },
    { shift: free, omega, kappa: free, alpha, gamma: free, beta },
    { columns: ['monday'], mean: { terms: 'shift * monday' } },
  );
  const fixed = { mu: 0, shift: -0.1, omega: 0.05, kappa: 0.3, alpha1: 0.05, gamma: 0.04, beta1: 0.8 };
  const fit = at(definition, fixed, { sample: { columns: { monday } } });
  const e = returns.map((y, t) => y + 0.1 * monday[t]);
  const s2 = average(e.map((value) => value ** 2));
  const size = (t) => (t < 0 ? average(e.map(Math.abs)) : Math.abs(e[t]));
  let [h, logLik] = [s2, 0];
  for (let t = 0; t <= 800; t++) {
    h = 0.05 + 0.3 * monday[t] + 0.05 * (t > 0 ? e[t - 1] ** 2 : s2) + 0.04 * size(t - 1) * size(t - 2) + 0.8 * h;
    if (t < 800) logLik -= 0.5 * (Math.log(2 * Math.PI * h) + e[t] ** 2 / h);
  }
  expect([fit.logLik, fit.nextVariance]).toEqual(near([logLik, h], 8));
  expect(at(definition, fixed).notes[0].message).toBe('mine needs the column monday.');
});

describe('what is read from a formula', () => {
  const plainly = { omega, alpha: { start: 'a' }, gamma: { start: '0' }, beta: { start: 'b' } };
  const typed = (update, left = 'h') => ({ model: 'mine', definition: define({ [left]: update }, plainly) });

  test.each([
    ['vgarch', 'omega + alpha * (z + gamma)^2 + h * beta', 'h'],
    ['tgarch', 'omega + (alpha + gamma * [e < 0]) * abs(e) + beta * sqrt(h)', 'sqrt(h)'],
    ['egarch', 'omega + alpha * (abs(z) - sqrt(2 / pi)) + gamma * z + beta * ln(h)', 'ln(h)'],
  ])('a copy of %s has its likelihood and half-life', (model, update, left) => {
    const sample = { returns: returns.map((y) => 7 * y) };
    const spec = typed(update, left);
    spec.definition.parameters = { ...plainly, omega: left === 'ln(h)' ? { start: '0' } : omega };
    spec.definition.signs = left === 'ln(h)' ? [] : ['alpha >= 0'];
    const [copy, original] = [spec, { model }].map((each) => fitModel(sample, each));
    expect([copy.logLik, copy.halfLife, copy.params.omega]).toEqual(
      near([original.logLik, original.halfLife, original.params.omega], 2),
    );
    expect(copy.persistenceMethod).toBe('exact');
  });

  test.each([
    ['gjr', 'nowhere', { omega: '2', gamma1: '0' }],
    ['vsarch', 'nowhere', { gamma1: '2' }],
    ['lstgarch', 'nowhere', { theta: '-1' }],
    ['aparch', 'at-zero', { omega: '1 * delta', gamma1: '0' }],
    ['nlgarch', 'at-zero', { alpha1: '2 + -1 * delta' }],
    ['pnp', 'elsewhere', { up3: '1' }],
  ])('%s has kinks %s, and its units', (model, where, units) => {
    const { kinks, parameters } = structureOf(parseSpec({ model }));
    expect(kinks.where).toBe(where);
    expect(Object.fromEntries(parameters.map(({ name, unit }) => [name, unit]))).toMatchObject(units);
  });

  test('a built-in name is refused, as is a lag that would take millions of states', () => {
    expect(() => fitModel({ returns }, typed('omega + alpha * e(-9000000)^2'))).toThrow('Write an earlier e');
    expect(() => parseSpec({ model: 'gjr', definition: { ...typed('omega').definition, name: 'gjr' } })).toThrow(
      'built-in',
    );
  });
});
