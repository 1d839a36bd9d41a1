import { expect, test } from 'vitest';
import { createProcess, fitModel, forecastFit } from '../../../core/index.ts';
import { convolve } from '../../../core/numeric/convolution.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { drawnFrom, noteCodes, TRUE_PARAMS } from '../../support/models.ts';

const { returns } = drawnFrom('figarch', 1500, 3).sample;

/** The sum written out, with the forecasts after it. */
function plain(y, { mu, risk = 0, omega, phi1 = 0, d, beta1 = 0 }, horizon) {
  const [deltas, weights] = [[d], [phi1 - beta1 + d]];
  for (let i = 2; i <= 1000; i++) {
    deltas.push((deltas[i - 2] * (i - 1 - d)) / i);
    weights.push(beta1 * weights[i - 2] + deltas[i - 1] - phi1 * deltas[i - 2]);
  }
  const average = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const v = average(y.map((value) => value ** 2)) - average(y) ** 2;
  const squares = new Array(1000).fill(average(y.map((value) => (value - mu - risk * v) ** 2)));
  const next = () => weights.reduce((sum, weight, i) => sum + weight * squares.at(-1 - i), omega / (1 - beta1));
  let logLik = 0;
  for (const value of y) {
    const h = next();
    squares.push((value - mu - risk * h) ** 2);
    logLik -= 0.5 * (Math.log(2 * Math.PI * h) + squares.at(-1) / h);
  }
  for (let step = 0; step < horizon; step++) squares.push(next());
  return { logLik, ahead: squares.slice(-horizon) };
}

test.each([
  ['figarch', 1500, TRUE_PARAMS.figarch, {}],
  ['figarch', 300, { ...TRUE_PARAMS.figarch, risk: 0.2 }, { inMean: 'variance' }],
  ['figarch(0,1)', 1001, { omega: 0.05, d: 0.6, beta1: 0.5 }, {}],
  ['figarch(1,0)', 99, { omega: 0.3, phi1: 0.1, d: 0.2 }, {}],
])('%s on %i returns has the plain sum’s likelihood and forecasts', (model, n, params, rest) => {
  const [sample, fixed] = [{ returns: returns.subarray(0, n) }, { mu: 0.03, ...params }];
  const fit = fitModel(sample, { model, fixed, ...rest });
  const { logLik, ahead } = plain(sample.returns, fixed, 30);
  expect(fit.logLik).toBeCloseTo(logLik, 8);
  expect(forecastFit(sample, fit, { horizon: 30, paths: 50, seed: 1, bands: 'fitted', levels: [0.05] })).toMatchObject({
    method: 'exact',
    variance: ahead.map((h) => expect.closeTo(h, 9)),
  });
});

test.each([3095, 3097, 6193, 13_000])('a convolution over %i rows is right across its blocks', (n) => {
  const { normal } = createRandom(n);
  const [weights, values, out] = [1000, n, n].map((length) => Float64Array.from({ length }, normal));
  convolve([weights], [{ values, before: 2 }], [{ terms: [[0, 0]], out }]);
  for (const t of [0, 999, 1000, 3094, 3095, 3096, 6191, 6192, 12_384, n - 1].filter((row) => row < n)) {
    expect(out[t]).toBeCloseTo(
      weights.reduce((sum, weight, i) => sum + weight * (values[t - 1 - i] ?? 2), 0),
      10,
    );
  }
});

test('it has d in place of a persistence, and that is no fault', () => {
  const fit = fitModel({ returns }, { model: 'figarch' });
  expect(fit).toMatchObject({ persistence: null, halfLife: null, longRunVariance: null, degenerate: false });
  expect(noteCodes(fit).filter((code) => code !== 'on-bound')).toEqual([]);
  expect(fit.missing.persistence).toContain(`d = ${fit.params.d.toFixed(2)}`);
  expect(fitModel({ returns }, { model: 'figarch', region: 'stationary' }).status).toBe('failed');
});

test('at d = 1 it is IGARCH, and says that its variance grows', () => {
  const fixed = { omega: 0.02, phi1: 0, d: 1, beta1: 0.9 };
  const { memoryWeights } = createProcess({ model: 'figarch', fixed });
  expect([memoryWeights[0], memoryWeights[10]]).toEqual([0.1, 0.1 * 0.9 ** 10].map((x) => expect.closeTo(x, 12)));
  expect(noteCodes(fitModel({ returns }, { model: 'figarch', fixed }))).toContain('explosive-variance');
});
