import { describe, expect, it } from 'vitest';
import { fitModel } from '../../../core/estimation/fit.ts';
import { forecastFit } from '../../../core/forecast/index.ts';
import { empiricalRisk, fittedRisk, returnAfter } from '../../../core/forecast/risk.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { createProcess } from '../../../core/process/process.ts';
import { gjrReturns } from '../../support/data.ts';

function riskOf(spec, level) {
  const process = createProcess(spec);
  return fittedRisk(process, process.restingState(), level);
}

describe('risk from the fitted distribution', () => {
  it("puts the unit-variance t(5)'s 1% quantile at −2.6065, with the shortfall of the closed form", () => {
    const { valueAtRisk, expectedShortfall } = riskOf(
      { model: 'constant', dist: 't', fixed: { omega: 1, nu: 5 } },
      0.01,
    );
    expect(valueAtRisk).toBeCloseTo(2.6065, 4);
    const t = 3.364929998907;
    const density = 8 / (3 * Math.PI * Math.sqrt(5) * (1 + (t * t) / 5) ** 3);
    expect(expectedShortfall).toBeCloseTo((Math.sqrt(3 / 5) * density * (5 + t * t)) / (4 * 0.01), 8);
  });

  it('scales with the deviation and shifts with the mean', () => {
    const { valueAtRisk, expectedShortfall } = riskOf({ model: 'constant', fixed: { omega: 4, mu: 0.5 } }, 0.025);
    expect(valueAtRisk).toBeCloseTo(2 * 1.959963985 - 0.5, 8);
    expect(expectedShortfall).toBeCloseTo(2 * 2.337802792 - 0.5, 8);
  });

  const garch = { alpha1: 0.1, beta1: 0.8 };
  const states = { omegaHigh: 6, omegaLow: 0.05, aUp: -3, aDown: -3, bUp: 0, bDown: 0 };
  it.each([
    { model: 'garch', dist: 'skew-t', fixed: { ...garch, omega: 0.1, nu: 6, xi: 0.7 } },
    { model: 'garch', dist: 'skew-ged', fixed: { ...garch, omega: 0.1, nu: 1.2, xi: 1.5 } },
    { model: 'stgarch', dist: 't', fixed: { ...garch, ...states, nu: 8 } },
    { model: 'feedback-free', fixed: { ...garch, omega: 0.1, risk: 0.05, lambda: 0.1 } },
  ])('agrees with simulated returns of $model under $dist', (spec) => {
    const process = createProcess(spec);
    const state = process.restingState();
    const random = createRandom(3);
    const returns = Float64Array.from({ length: 200_000 }, () =>
      returnAfter(process, state, process.draw(state, random)),
    );
    const [exact, simulated] = [fittedRisk(process, state, 0.05), empiricalRisk(returns.sort(), 0.05)];
    expect(Math.abs(exact.valueAtRisk / simulated.valueAtRisk - 1)).toBeLessThan(0.015);
    expect(Math.abs(exact.expectedShortfall / simulated.expectedShortfall - 1)).toBeLessThan(0.015);
  });
});

describe("a fit's forecast", () => {
  const returns = gjrReturns(1001, 5);
  const settings = { horizon: 5, paths: 20_000, seed: 1, bands: 'fitted', levels: [0.01] };
  const fixed = { mu: 0.1, omega: 0.05, alpha1: 0.1, beta1: 0.85 };
  const fit = fitModel({ returns }, { model: 'garch', fixed });
  const pick = ({ risk }, steps, shocks) => risk.find((each) => each.steps === steps && each.shocks === shocks);

  let next = returns.reduce((sum, y) => sum + (0.95 * (y - 0.1) ** 2) / 1001, 0.05);
  const residuals = returns.map((y) => {
    const z = (y - 0.1) / Math.sqrt(next);
    next = 0.05 + 0.1 * (y - 0.1) ** 2 + 0.85 * next;
    return z;
  });

  it('goes on from the last return, and averages over the horizon', () => {
    const { variance, averageVariance } = forecastFit({ returns }, fit, settings);
    expect(variance[0]).toBeCloseTo(next, 10);
    expect(averageVariance[4]).toBeCloseTo(1 + ((next - 1) * (1 - 0.95 ** 5)) / (5 * 0.05), 9);
  });

  it('takes filtered historical risk from the worst residuals, at the next variance', () => {
    const worst = residuals.toSorted().slice(0, 11);
    const { valueAtRisk, expectedShortfall } = pick(forecastFit({ returns }, fit, settings), 1, 'residuals');
    expect(valueAtRisk).toBeCloseTo(-0.1 - Math.sqrt(next) * worst[10], 9);
    expect(expectedShortfall).toBeCloseTo(-0.1 - (Math.sqrt(next) * worst.reduce((a, b) => a + b)) / 11, 9);
  });

  it.each([
    ['fitted', 3.841459],
    ['residuals', residuals.map((z) => z * z).sort()[950]],
  ])('takes the band of step 2 from the quantile of the %s shocks', (bands, squaredShock) => {
    const { upper, coverage } = forecastFit({ returns }, fit, { ...settings, bands }).bands[1];
    expect(coverage).toBe(0.9);
    expect(upper[0]).toBeCloseTo(next, 10);
    expect(Math.abs(upper[1] / (0.05 + next * (0.85 + 0.1 * squaredShock)) - 1)).toBeLessThan(0.015);
  });

  it('follows the square root of time where the variance is constant', () => {
    const flat = fitModel({ returns }, { model: 'constant', fixed: { mu: 0, omega: 1 } });
    const forecast = forecastFit({ returns }, flat, settings);
    const ratio = pick(forecast, 5, 'fitted').valueAtRisk / pick(forecast, 1, 'fitted').valueAtRisk;
    expect(Math.abs(ratio / Math.sqrt(5) - 1)).toBeLessThan(0.03);
  });

  it.each(['gjr', 'tgarch', 'egarch', 'aparch'])('of %s scales with the returns', (model) => {
    const [usual, small] = [1, 1e-4].map((scale) => {
      const sample = { returns: returns.map((y) => y * scale) };
      return forecastFit(sample, fitModel(sample, { model }), { ...settings, paths: 500 });
    });
    expect((small.variance[4] * 1e8) / usual.variance[4]).toBeCloseTo(1, 4);
    expect((small.risk[0].expectedShortfall * 1e4) / usual.risk[0].expectedShortfall).toBeCloseTo(1, 4);
  });

  it('names the step at which an explosive variance overflows', () => {
    const wild = fitModel({ returns }, { model: 'garch', fixed: { ...fixed, alpha1: 5 } });
    expect(() => forecastFit({ returns }, wild, { ...settings, horizon: 1000 })).toThrow(/explodes at step 40\d/);
  });
});
