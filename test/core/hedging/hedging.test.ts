import { describe, expect, it } from 'vitest';
import { createDistribution } from '../../../core/distributions/index.ts';
import { forecastVariance } from '../../../core/forecast/variance.ts';
import { callDelta, callPrice } from '../../../core/hedging/black-scholes.ts';
import { createHedger, steadyVariance } from '../../../core/hedging/delta-hedge.ts';
import { impliedMoments } from '../../../core/hedging/implied-moments.ts';
import { summariseProfits } from '../../../core/hedging/profits.ts';
import { remainingVariance } from '../../../core/hedging/remaining-variance.ts';
import { fillShocks } from '../../../core/hedging/shocks.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { autocorrelation, moments } from '../../../core/numeric/statistics.ts';
import { createProcess } from '../../../core/process/process.ts';
import { simulate } from '../../../core/process/simulate.ts';

const garch = (omega, alpha1, beta1, nu) =>
  createProcess({ model: 'garch', dist: nu ? 't' : 'normal', fixed: { omega, alpha1, beta1, ...(nu && { nu }) } });

function hedge(process, settings) {
  const constantVariance = steadyVariance(process, 1);
  const experiment = { moneyness: 1, hedgesPerDay: 4, seed: 1, returnUnit: 0.01, constantVariance, ...settings };
  const hedger = createHedger(process, experiment);
  const outcomes = Array.from({ length: settings.paths }, (_, path) => hedger(path));
  return ['varying', 'constant'].map((name) => summariseProfits(outcomes.map((outcome) => outcome[name])));
}

describe('Black–Scholes', () => {
  it('prices a year at 20% at 7.9656, and its delta is the slope of the price', () => {
    expect(callPrice(100, 100, 0.04)).toBeCloseTo(7.965567, 6);
    const slope = (callPrice(100.001, 110, 0.04) - callPrice(99.999, 110, 0.04)) / 0.002;
    expect(callDelta(Math.log(100 / 110), 0.04)).toBeCloseTo(slope, 8);
  });
});

describe("Hagerud's experiment", () => {
  // The figures of a separate implementation with 20,000 paths, whose simulation error is about 0.005.
  it.each([
    [21, 0.223, 0.199, 1.22],
    [63, 0.313, 0.21, 2.12],
    [125, 0.395, 0.222, 2.99],
  ])('at %i days leaves deviations of %f and %f on a call worth %f', (days, sd, constantSd, premium) => {
    const [varying, constant] = hedge(garch(0.00431, 0.0204, 0.97, 5), { days, paths: 8000 });
    expect(Math.abs(varying.sd - sd)).toBeLessThan(0.014);
    expect(Math.abs(constant.sd - constantSd)).toBeLessThan(0.014);
    expect(Math.abs(varying.mean)).toBeLessThan(0.035);
    expect(constant.premium).toBeCloseTo(premium, 2);
  });

  it.each([1, 6])(
    "meets Kamal and Derman's rule under a constant normal variance, at %i hedges a day",
    (hedgesPerDay) => {
      const process = createProcess({ model: 'constant', fixed: { omega: 1 } });
      const [{ mean, meanError, sd, premium }, constant] = hedge(process, { days: 40, hedgesPerDay, paths: 3000 });
      const rule = Math.sqrt(Math.PI / (4 * 40 * hedgesPerDay)) * premium;
      expect(Math.abs(sd / rule - 1)).toBeLessThan(0.06);
      expect(Math.abs(mean)).toBeLessThan(3 * meanError);
      expect(constant.sd).toBeCloseTo(sd, 9);
    },
  );

  it('gives the same profits in percent and in decimal returns', () => {
    const [inPercent] = hedge(garch(0.05, 0.1, 0.85), { days: 10, paths: 50, moneyness: 1.02 });
    const [inDecimals] = hedge(garch(0.05e-4, 0.1, 0.85), { days: 10, paths: 50, moneyness: 1.02, returnUnit: 1 });
    expect(inDecimals.sd).toBeCloseTo(inPercent.sd, 8);
  });

  it('holds the constant case at the mean variance, which for EGARCH lies above that at rest', () => {
    const process = createProcess({ model: 'egarch', fixed: { omega: 0, alpha1: 0.3, gamma1: -0.1, beta1: 0.9 } });
    const { variances } = simulate(process, { n: 200_000, random: createRandom(1) });
    expect(process.longRunVariance).toBeCloseTo(1, 9);
    expect(steadyVariance(process, 1) / moments(variances).mean).toBeCloseTo(1, 1.5);
  });
});

it('stratified paths hold independent draws of the distribution', () => {
  const distribution = createDistribution('skew-t', { nu: 6, xi: 0.7 });
  const random = createRandom(1);
  const paths = Array.from({ length: 40_000 }, (_, path) => {
    const shocks = new Float64Array(3);
    fillShocks(shocks, distribution, (path + 0.5) / 40_000, random);
    return shocks;
  });
  const share = (holds) => paths.filter(holds).length / paths.length;
  for (const z of [-2, -0.5, 0.3, 1.5]) {
    expect(Math.abs(share(([first]) => first < z) - distribution.cdf(z))).toBeLessThan(0.008);
    expect(Math.abs(share(([, b, c]) => b < z && c < z) - distribution.cdf(z) ** 2)).toBeLessThan(0.008);
  }
});

it.each([
  ['garch', { omega: 0.05, alpha1: 0.1, beta1: 0.85 }, 1e-12],
  ['garch(2,2)', { omega: 0.05, alpha1: 0.05, alpha2: 0.1, beta1: 0.3, beta2: 0.5 }, 1e-12],
  ['egarch', { omega: 0, alpha1: 0.2, gamma1: -0.1, beta1: 0.9 }, 0.002],
])("the hedger's forecast of %s is the sum of the model's own", (model, fixed, tolerance) => {
  const process = createProcess({ model, fixed });
  const state = process.restingState();
  for (const z of [-3, 1.7]) process.advance(state, z);
  const total = forecastVariance(process, state, { horizon: 12 }).variance.reduce((a, b) => a + b);
  expect(Math.abs(remainingVariance(process, 30, 1)(state, 12) / total - 1)).toBeLessThan(tolerance);
});

describe('implied moments', () => {
  it.each([
    [0.0204, 0.97, 5, 10.9, 0.04],
    [0.0204, 0.97, 6, 6.7, 0.04],
    [0.0204, 0.97, undefined, 3.1, 0.04],
    [0.0505, 0.94, 7, 10.9, 0.16],
    [0.0531, 0.88, 5, 10.9, 0.07],
  ])("of GARCH (%f, %f) with nu %s are those of Hagerud's tables", (alpha, beta, nu, kurtosis, correlation) => {
    const implied = impliedMoments(garch(0.00431, alpha, beta, nu), 1);
    expect(implied.method).toBe('exact');
    expect(implied.kurtosis).toBeCloseTo(kurtosis, 1);
    expect(implied.autocorrelation).toBeCloseTo(correlation, 2);
    expect(implied.autocorrelation).toBeCloseTo(
      (alpha * (1 - beta ** 2 - alpha * beta)) / (1 - beta ** 2 - 2 * alpha * beta),
      8,
    );
  });

  it('of a skewed GJR(2,2) are those of a long path', () => {
    const lags = { alpha1: 0.02, alpha2: 0.04, gamma1: 0.08, gamma2: 0.03, beta1: 0.3, beta2: 0.45 };
    const process = createProcess({
      model: 'gjr(2,2)',
      dist: 'skew-ged',
      fixed: { omega: 0.1, ...lags, nu: 2, xi: 0.7 },
    });
    const { returns } = simulate(process, { n: 1_000_000, random: createRandom(2) });
    const implied = impliedMoments(process, 1);
    expect(implied.method).toBe('exact');
    expect(Math.abs(implied.kurtosis - moments(returns).kurtosis)).toBeLessThan(0.06);
    expect(
      Math.abs(
        implied.autocorrelation -
          autocorrelation(
            returns.map((y) => y * y),
            1,
          ),
      ),
    ).toBeLessThan(0.01);
  });

  it('do not exist for a model without a closed form whose squared variance explodes', () => {
    const fixed = { omega: 0.05, alpha1: 0.2, gamma1: 0.1, beta1: 0.79 };
    expect(impliedMoments(createProcess({ model: 'agarch', fixed }), 1).kurtosis).toBeNull();
  });

  it('are simulated for other models, and agree where those are GARCH', () => {
    const fixed = { omega: 0.1, alpha1: 0.1, gamma1: 0, beta1: 0.8 };
    const implied = impliedMoments(createProcess({ model: 'agarch', fixed }), 1);
    expect(implied.method).toBe('simulated');
    expect(Math.abs(implied.kurtosis - (3 * 0.19) / 0.17)).toBeLessThan(0.06);
    expect(Math.abs(implied.autocorrelation - 0.14)).toBeLessThan(0.01);
  });

  it.each([
    [0.05, 0.9, 4],
    [0.2, 0.79, undefined],
  ])('do not exist for GARCH (%f, %f) with nu %s', (alpha, beta, nu) => {
    expect(impliedMoments(garch(0.05, alpha, beta, nu), 1)).toMatchObject({ kurtosis: null, autocorrelation: null });
  });
});
