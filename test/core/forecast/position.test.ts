import { expect, test } from 'vitest';
import { fitModel } from '../../../core/estimation/fit.ts';
import { forecastFit, meanLeavesBand } from '../../../core/forecast/index.ts';
import { gjrReturns } from '../../support/data.ts';
import { caseSample } from '../../support/fit-cases.ts';

const returns = gjrReturns(300, 5);
const settings = { horizon: 4, paths: 20_000, seed: 1, bands: 'fitted', levels: [0.05] };
const LOG = { form: 'log', whole: 100 };

function lossesOf(spec, position, scale, sample = { returns }) {
  const { risk } = forecastFit(sample, fitModel(sample, spec), { ...settings, position }, scale);
  return risk.filter(({ shocks }) => shocks === 'fitted');
}

// At a standard deviation of 0.1 and of 0.2: E[exp(±σz) | z > 1.645] = exp(σ²/2) Φ(±σ − 1.645) / 0.05.
test.each([
  ['long', [15.16698, 28.03359], [18.58358, 33.62689]],
  ['short', [17.87863, 38.95372], [22.99511, 51.49888]],
])('a %s position loses what the lognormal says', (position, valuesAtRisk, shortfalls) => {
  const [next, later] = lossesOf({ model: 'constant', fixed: { mu: 0, omega: 100 } }, position, LOG);
  expect(next.valueAtRisk).toBeCloseTo(16.44854, 4);
  expect(next.positionLoss.valueAtRisk).toBeCloseTo(valuesAtRisk[0], 3);
  expect(next.positionLoss.expectedShortfall).toBeCloseTo(shortfalls[0], 3);
  expect(Math.abs(later.positionLoss.valueAtRisk / valuesAtRisk[1] - 1)).toBeLessThan(0.025);
  expect(Math.abs(later.positionLoss.expectedShortfall / shortfalls[1] - 1)).toBeLessThan(0.025);
});

test('a short position has the risk of a long one in the mirrored returns', () => {
  const spec = (mu, xi) => ({ model: 'constant', dist: 'skew-t', fixed: { mu, omega: 4, nu: 4, xi } });
  const [[short], [long]] = [lossesOf(spec(0.3, 0.7), 'short', LOG), lossesOf(spec(-0.3, 1 / 0.7), 'long', LOG)];
  expect(short.valueAtRisk).toBeCloseTo(long.valueAtRisk, 9);
  expect(short.expectedShortfall).toBeCloseTo(long.expectedShortfall, 9);
  // Under a t the price has no mean, yet the loss stays near that of the log return.
  expect(short.positionLoss.expectedShortfall / short.expectedShortfall).toBeCloseTo(1.02, 1);
});

test.each(['log', 'simple'])('a long position loses at most its value, in %s returns of any unit', (form) => {
  const [percent, decimal] = [100, 1].map((whole) =>
    lossesOf({ model: 'constant', dist: 't', fixed: { mu: 0, omega: 0.6 * whole ** 2, nu: 3 } }, 'long', {
      form,
      whole,
    }),
  );
  for (const [row, { positionLoss }] of percent.entries()) {
    expect(positionLoss.expectedShortfall).toBeLessThanOrEqual(100);
    expect(positionLoss.expectedShortfall).toBeGreaterThan(positionLoss.valueAtRisk - 1e-6);
    expect(decimal[row].positionLoss.expectedShortfall).toBeCloseTo(positionLoss.expectedShortfall, 6);
  }
});

test('differences value no position', () => {
  const risk = lossesOf({ model: 'constant' }, 'long', { form: 'difference', whole: 1 });
  expect(risk.map(({ positionLoss }) => positionLoss)).toEqual([null, null]);
});

test.each([
  ['an ordinary fit', { returns }, { model: 'gjr', dist: 't' }, false],
  ['a constant variance', { returns }, { model: 'constant' }, false],
  ['an integrated fit', { returns }, { model: 'igarch' }, false],
  ['the Hong Kong dollar', caseSample('hidden-explosion'), { model: 'tgarch', dist: 'skew-t' }, false],
  ['the baht', caseSample('explosive-winner'), { model: 'garch', dist: 't' }, true],
])('the quick test of the mean agrees with the 21-step headline of %s', (_, sample, spec, leaves) => {
  const fit = fitModel(sample, spec);
  const { headline, variance, bands, medianVariance } = forecastFit(sample, fit, {
    ...settings,
    horizon: 21,
    paths: 2000,
  });
  expect(meanLeavesBand(sample, fit)).toBe(leaves);
  expect(headline).toBe(leaves ? 'median' : 'mean');
  expect(variance[20] > 1.001 * bands[1].upper[20]).toBe(leaves);
  expect(medianVariance[0]).toBeCloseTo(fit.nextVariance, 10);
});
