import { describe, expect, it } from 'vitest';
import { createDistribution } from '../../../core/distributions/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { moments } from '../../../core/numeric/statistics.ts';
import {
  discountWithoutConstant,
  feedbackMoments,
  unconditionalVariances,
  volatilityDiscount,
} from '../../../core/process/feedback-moments.ts';

describe('the moments of a return under feedback', () => {
  it('are Campbell and Hentschel’s 2.15 to 2.17 for normal news', () => {
    const variances = Float64Array.of(0.0016, 0.04, 25);
    const found = feedbackMoments(0.731, variances, createDistribution('normal', {}));
    variances.forEach((h, t) => {
      const k = 0.731 * Math.sqrt(h);
      expect(found.excessVariance[t]).toBeCloseTo(2 * k * k, 7);
      expect(found.skewness[t]).toBeCloseTo((-2 * k * (3 + 4 * k * k)) / (1 + 2 * k * k) ** 1.5, 7);
      expect(found.excessKurtosis[t]).toBeCloseTo((48 * k * k * (1 + k * k)) / (1 + 2 * k * k) ** 2, 7);
    });
  });

  it.each([
    ['normal', {}],
    ['skew-ged', { nu: 2.4, xi: 0.85 }],
  ])('agree with simulated %s news', (name, shape) => {
    const [lambda, h] = [0.75, 0.04];
    const distribution = createDistribution(name, shape);
    const random = createRandom(7);
    const drawn = moments(
      Float64Array.from({ length: 400_000 }, () => {
        const news = Math.sqrt(h) * distribution.draw(random);
        return news - lambda * (news * news - h);
      }),
    );
    const found = feedbackMoments(lambda, Float64Array.of(h), distribution);
    // Each bound is about four simulation errors.
    expect(Math.abs(drawn.variance / h - 1 - found.excessVariance[0])).toBeLessThan(0.013);
    expect(Math.abs(drawn.skewness - found.skewness[0])).toBeLessThan(0.025);
    expect(Math.abs(drawn.kurtosis - 3 - found.excessKurtosis[0])).toBeLessThan(0.12);
  });

  it('are absent where the tails are too heavy', () => {
    const found = feedbackMoments(0.5, Float64Array.of(0.04), createDistribution('t', { nu: 6 }));
    expect(found.excessVariance[0]).toBeCloseTo(0.01 * (3 + 6 / (6 - 4) - 1), 6);
    expect([found.skewness, found.excessKurtosis]).toEqual([null, null]);
  });
});

describe('the volatility discount', () => {
  const paths = { variances: Float64Array.of(0.002, 0.01, 0.006), standardised: Float64Array.of(2.5, -0.4, 1) };

  it('is their 2.9 under GARCH(1,1)', () => {
    const [risk, omega, alpha1, beta1, rho] = [0.3, 1e-4, 0.12, 0.85, 0.996];
    const level = omega / (1 - alpha1 - beta1);
    const found = volatilityDiscount({ risk, omega, alpha1, beta1 }, rho, paths);
    paths.variances.forEach((h, t) => {
      expect(found[t]).toBeCloseTo(
        (risk * level) / (1 - rho) + (risk * (h - level)) / (1 - rho * (alpha1 + beta1)),
        12,
      );
    });
  });

  it('leaves only the term in h without its constant', () => {
    const found = discountWithoutConstant({ risk: 0.199, omega: 8.555e-5, alpha1: 0.125, beta1: 0.845 }, 0.996, paths);
    expect([...found]).toEqual([...paths.variances].map((h) => expect.closeTo((0.199 * h) / (1 - 0.996 * 0.97), 12)));
  });

  it('is the mean of simulated discounted risk premia under GARCH(3,2)', () => {
    const params = { risk: 2, omega: 4e-4, alpha1: 0.15, alpha2: 0.05, alpha3: 0.1, beta1: 0.3, beta2: 0.25 };
    const [rho, replications, random] = [0.8, 20_000, createRandom(3)];
    let total = 0;
    for (let path = 0; path < replications; path++) {
      const h = [...paths.variances];
      const squares = [0, 1].map((t) => h[t] * paths.standardised[t] ** 2);
      for (let t = 2; t < 45; t++) {
        total += params.risk * rho ** (t - 2) * h[t];
        squares.push(h[t] * random.normal() ** 2);
        h.push(4e-4 + 0.15 * squares[t] + 0.05 * squares[t - 1] + 0.1 * squares[t - 2] + 0.3 * h[t] + 0.25 * h[t - 1]);
      }
    }
    expect(Math.abs(total / replications / volatilityDiscount(params, rho, paths)[2] - 1)).toBeLessThan(0.008);
  });

  it('does not exist where variances grow faster than they are discounted', () => {
    expect(volatilityDiscount({ risk: 1, omega: 0.1, alpha1: 0.2, beta1: 0.85 }, 0.996, paths)).toBeNull();
  });
});

describe('the unconditional variance of the return', () => {
  const normal = createDistribution('normal', {});

  it('exceeds that of the news by their 0.7% and 1%, at their estimates', () => {
    const excess = (params, lambda) => {
      const { news, returns } = unconditionalVariances(params, lambda, normal);
      return 100 * (returns / news - 1);
    };
    expect(excess({ risk: 0.199, omega: 8.555e-5, alpha1: 0.125, beta1: 0.845 }, 0.731)).toBeCloseTo(0.7, 1);
    expect(excess({ risk: 1.342, omega: 15.02e-5, alpha1: 0.085, beta1: 0.829 }, 1.275)).toBeCloseTo(1, 0);
  });

  it.each([0, -0.069, 0.02])('is their B.2 with B.6, where alpha2 is %f', (c) => {
    const [risk, lambda, omega, a, b] = [2, 1.5, 1e-3, 0.145, 0.8];
    const first = omega / (1 - a - c - b);
    const second =
      (omega * first * (1 + a + b + a * c + c * b - c * c)) /
      (1 - 2 * a * b - b * b - 3 * a * a - 6 * a * c * b - c - 3 * a * a * c - 3 * c * c - c * b * b + 3 * c ** 3);
    const { returns } = unconditionalVariances({ risk, omega, alpha1: a, alpha2: c, beta1: b }, lambda, normal);
    expect(returns).toBeCloseTo((2 * lambda ** 2 + risk ** 2) * second + first - (risk * first) ** 2, 9);
  });

  it('does not exist without a fourth moment', () => {
    const params = { risk: 1, omega: 0.1, alpha1: 0.15, beta1: 0.82 };
    expect(unconditionalVariances(params, 0.1, normal)).not.toBeNull();
    expect(unconditionalVariances(params, 0.1, createDistribution('t', { nu: 6 }))).toBeNull();
    expect(unconditionalVariances({ ...params, beta1: 0.84 }, 0.1, normal)).toBeNull();
  });
});
