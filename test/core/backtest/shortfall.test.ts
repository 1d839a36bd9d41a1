import { describe, expect, it } from 'vitest';
import { fz0Losses, z2, z2PValue } from '../../../core/backtest/shortfall.ts';
import { tailTests } from '../../../core/backtest/tail-tests.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { mean } from '../../../core/numeric/statistics.ts';

const constant = (gains: ArrayLike<number>, v: number, s: number, level: number) => ({
  gains: Float64Array.from(gains),
  valueAtRisk: new Float64Array(gains.length).fill(v),
  expectedShortfall: new Float64Array(gains.length).fill(s),
  level,
});
/** The standard normal's at 2.5%. */
const [VAR, ES] = [1.959964, 2.337803];

describe('expected shortfall', () => {
  it('has the statistic and the loss of a worked example', () => {
    const forecasts = constant([1, -3, -2, 0.5], 2, 4, 0.25);
    expect(z2(forecasts)).toBeCloseTo(0.25, 14);
    const calm = 0.5 + Math.log(4) - 1;
    expect(mean(fz0Losses(forecasts))).toBeCloseTo(calm + 1 / 4, 14);
  });

  it('puts the 5% point of Z2 over 250 days at Acerbi and Székely’s −0.70', () => {
    const gains = new Float64Array(250).fill((-1.7 * 0.025 * 250 * ES) / 10, 0, 10);
    const forecasts = constant(gains, VAR, ES, 0.025);
    expect(z2(forecasts)).toBeCloseTo(-0.7, 12);
    expect(Math.abs(z2PValue(forecasts, 1) - 0.05)).toBeLessThan(0.015);
    expect(z2PValue(constant(new Float64Array(250), VAR, ES, 0.025), 1)).toBe(1);
  });

  it('loses least at the true VaR and ES', () => {
    const random = createRandom(3);
    const gains = Float64Array.from({ length: 100_000 }, random.normal);
    const loss = (v: number, s: number) => mean(fz0Losses(constant(gains, v * VAR, s * ES, 0.025)));
    for (const off of [0.9, 1.1]) expect(Math.min(loss(off, 1), loss(1, off))).toBeGreaterThan(loss(1, 1));
  });

  it('tests rows that do not overlap, and scores them all', () => {
    const forecasts = constant([-3, -3, 0, -3, 0, -3], 2, 4, 0.25);
    const tests = tailTests(forecasts, 1, 2);
    expect(tests).toMatchObject({ n: 3, breaches: 1, z2: 0, zone: 'green', fz0: mean(fz0Losses(forecasts)) });
  });

  it('gives no number where the shortfall is a gain', () => {
    expect(tailTests(constant([1, 2], -1, -0.5, 0.25), 1)).toMatchObject({ z2: null, z2P: null, fz0: null });
  });
});
