import { describe, expect, it } from 'vitest';
import { rollForecasts } from '../../../core/backtest/rolling.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { forecastFit } from '../../../core/forecast/index.ts';
import { catalogue } from '../../../core/models/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { parseSpec } from '../../../core/spec/spec.ts';
import { gjrReturns } from '../../support/data.ts';

const WINDOW = 400;
const returns = gjrReturns(460, 3);
const random = createRandom(8);
const regressor = returns.map((y) => 1 + Math.abs(y) + random.uniform());

function roll(sample, spec, settings = {}, from = undefined) {
  const defaults = { window: WINDOW, refit: 1, growing: false, levels: [0.01], shocks: 'fitted' };
  const rolling = rollForecasts(sample, parseSpec(spec), { ...defaults, ...settings }, from);
  for (;;) {
    const { done, value } = rolling.next();
    if (done) return value;
  }
}

describe('rolling forecasts', () => {
  it.each([false, true])('equal those of fresh fits to each window (growing: %s)', (growing) => {
    const { variances, valueAtRisk, refits } = roll({ returns }, { model: 'gjr' }, { growing });
    expect(refits).toBe(60);
    for (const row of [0, 1, 30, 59]) {
      const { nextVariance, params } = fitModel(
        { returns: returns.slice(growing ? 0 : row, WINDOW + row) },
        { model: 'gjr' },
      );
      expect(variances[row] / nextVariance).toBeCloseTo(1, 3);
      expect(valueAtRisk[0][row]).toBeCloseTo(2.326348 * Math.sqrt(nextVariance) - params.mu, 3);
    }
  });

  it('take in each return between refits, at the last estimate', () => {
    const { variances, refits } = roll({ returns }, { model: 'garch' }, { refit: 25 });
    const { mu, omega, alpha1, beta1 } = fitModel({ returns: returns.slice(0, WINDOW) }, { model: 'garch' }).params;
    const stepTo = (row) => omega + alpha1 * (returns[WINDOW + row - 1] - mu) ** 2 + beta1 * variances[row - 1];
    expect(refits).toBe(3);
    for (let row = 1; row < 25; row++) expect(variances[row]).toBeCloseTo(stepTo(row), 10);
    expect(variances[25]).not.toBeCloseTo(stepTo(25), 4);
  });

  it('take the historical quantile from the window', () => {
    const spec = { model: 'constant', fixed: { mu: 0, omega: 2 } };
    const { valueAtRisk } = roll({ returns }, spec, { window: 201, shocks: 'residuals' });
    expect(valueAtRisk[0][100]).toBeCloseTo(-returns.slice(100, 301).sort()[2], 12);
  });

  it('keep the last estimate through a halt in trading, and count it', () => {
    const halted = returns.map((y, t) => (t >= 100 && t < 200 ? 0 : y));
    const { variances, failedRefits } = roll({ returns: halted }, { model: 'garch' }, { window: 60, refit: 10 });
    expect(failedRefits).toBeGreaterThanOrEqual(5);
    expect(variances.every((h) => h > 0 && h < Infinity)).toBe(true);
  });

  it('begin again where the variance overflows', () => {
    const spec = { model: 'egarch', fixed: { mu: 0, omega: 0, alpha1: 0.2, gamma1: 0, beta1: 0.9 } };
    const { variances, restarts } = roll({ returns: returns.with(410, 1e4) }, spec, { refit: 100 });
    expect(restarts).toBe(1);
    expect(Math.max(...variances)).toBeLessThan(100);
  });

  it('give the reason where the first window cannot be fitted', () => {
    expect(roll({ returns }, { model: 'garch-x' }).failure).toMatch(/needs a regressor/);
  });
});

describe('the first row, beside a forecast from the same window', () => {
  const past = { returns: returns.slice(0, WINDOW) };
  const levels = [0.01, 0.05];
  function both(spec, settings, paths) {
    const { horizon = 1, shocks = 'fitted', position } = settings;
    const rolled = roll({ returns: returns.slice(0, WINDOW + horizon) }, spec, { levels, ...settings });
    const forecast = forecastFit(past, rolled.checkpoint.fit, {
      horizon,
      paths,
      seed: 5,
      bands: 'fitted',
      levels,
      position,
    });
    const risk = forecast.risk.filter((row) => row.steps === horizon && row.shocks === shocks);
    return {
      variance: rolled.variances[0] / (horizon * forecast.averageVariance.at(-1)),
      tails: ['valueAtRisk', 'expectedShortfall'].flatMap((name) =>
        risk.map((row, i) => rolled[name][i][0] / row[name]),
      ),
    };
  }

  it.each([
    [{ model: 'gjr', dist: 'skew-t' }, { position: 'short' }],
    [{ model: 'garch', dist: 't', fixed: { nu: 2.5 } }, {}],
    [{ model: 'garch', dist: 'jsu', mean: 'ar(1)' }, {}],
    [{ model: 'garch', dist: 'nig' }, { position: 'short' }],
    [{ model: 'msgarch' }, {}],
    [{ model: 'feedback' }, {}],
    [{ model: 'gjr' }, { shocks: 'residuals', position: 'short' }],
  ])('has the next step’s VaR and ES: %j %j', (spec, settings) => {
    const { tails } = both(spec, settings, 10);
    expect(tails).toHaveLength(4);
    for (const ratio of tails) expect(ratio).toBeCloseTo(1, 5);
  });

  it.each([
    [{ model: 'gjr', dist: 't', mean: 'ar(1)' }, {}, 1e-12],
    [{ model: 'gjr', dist: 'skew-t' }, { position: 'short' }, 1e-12],
    [{ model: 'aparch' }, { shocks: 'residuals' }, 0.02],
  ])('has the variance, VaR and ES of ten steps: %j %j', (spec, settings, error) => {
    const { variance, tails } = both(spec, { ...settings, horizon: 10 }, 30_000);
    expect(Math.abs(variance - 1)).toBeLessThan(error);
    for (const ratio of tails) expect(Math.abs(ratio - 1)).toBeLessThan(0.07);
  });
});

describe('several steps', () => {
  it('of independent normal returns have the square-root rule’s VaR and ES', () => {
    const spec = { model: 'constant', fixed: { mu: 0.1, omega: 4 } };
    const { variances, valueAtRisk, expectedShortfall } = roll({ returns }, spec, { horizon: 9, refit: 20 });
    expect(variances).toHaveLength(52);
    expect(variances[51]).toBeCloseTo(36, 10);
    expect(valueAtRisk[0][51] / (6 * 2.326348 - 0.9)).toBeCloseTo(1, 2);
    expect(expectedShortfall[0][51] / (6 * 2.665214 - 0.9)).toBeCloseTo(1, 2);
  });
});

describe('a checkpoint', () => {
  it.each([
    [
      { model: 'gjr', dist: 't', mean: 'ar(1)' },
      { refit: 7, horizon: 5 },
    ],
    [
      { model: 'egarch', dist: 't' },
      { refit: 25, horizon: 3, growing: true },
    ],
    [{ model: 'figarch' }, { refit: 30, shocks: 'residuals' }],
    [{ model: 'msgarch' }, { refit: 40, horizon: 2 }],
  ])('goes on to the rows of one run, to the bit: %j %j', (spec, settings) => {
    const whole = roll({ returns }, spec, settings);
    const { checkpoint } = roll({ returns: returns.slice(0, 430) }, spec, settings);
    const rest = roll({ returns }, spec, settings, JSON.parse(JSON.stringify(checkpoint)));
    expect(rest.variances).toEqual(whole.variances.slice(-30));
    expect(rest.expectedShortfall[0]).toEqual(whole.expectedShortfall[0].slice(-30));
    expect(rest.refits).toBe(whole.refits);
  });
});

describe('no look-ahead', () => {
  const CUT = WINDOW + 25;
  const inflate = (values) => values.map((value, t) => (t >= CUT ? 50 * value : value));
  const cases = [
    ...catalogue().map(({ name }) => [{ model: name }, { refit: 12 }]),
    [{ model: 'gjr', dist: 't', mean: 'ar(2)' }, { refit: 12 }],
    [
      { model: 'garch', inMean: 'sd' },
      { growing: true, shocks: 'residuals' },
    ],
    [{ model: 'pnp', knotsAt: 'quantiles' }, { refit: 12 }],
    [
      { model: 'gjr', dist: 't', mean: 'ar(1)' },
      { refit: 12, horizon: 5 },
    ],
    [{ model: 'aparch' }, { refit: 12, horizon: 5, shocks: 'residuals', position: 'short' }],
    [{ model: 'garch-x' }, { refit: 12, horizon: 5 }],
  ];

  it.each(cases)('%j %j is the same to the bit before the returns are multiplied by 50', (spec, settings) => {
    const length = CUT + 10;
    const sample = { returns: returns.slice(0, length), regressor: regressor.slice(0, length) };
    const plain = roll(sample, spec, settings);
    const inflated = roll({ returns: inflate(sample.returns), regressor: inflate(sample.regressor) }, spec, settings);
    // The forecast of the first changed return is itself made before it.
    const unchanged = CUT - WINDOW + 1;
    expect(inflated.variances.slice(0, unchanged)).toEqual(plain.variances.slice(0, unchanged));
    expect(inflated.valueAtRisk[0].slice(0, unchanged)).toEqual(plain.valueAtRisk[0].slice(0, unchanged));
    expect(inflated.expectedShortfall[0].slice(0, unchanged)).toEqual(plain.expectedShortfall[0].slice(0, unchanged));
    if (spec.model !== 'constant') expect(inflated.variances[unchanged]).not.toBe(plain.variances[unchanged]);
  });
});
