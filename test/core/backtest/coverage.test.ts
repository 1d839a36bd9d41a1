import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { coverageTests, kupiec } from '../../../core/backtest/coverage.ts';
import { createRandom } from '../../../core/numeric/random.ts';

const withBreachesAt = (n, rows) => Float64Array.from({ length: n }, (_, t) => (rows.includes(t) ? -2 : 0));
const constantRisk = (n) => new Float64Array(n).fill(1);

describe("Kupiec's test", () => {
  it('is 5.025 for no breach in 250 days at 1%', () => {
    const { statistic, p } = kupiec(0, 250, 0.01);
    expect(statistic).toBeCloseTo(5.025, 3);
    expect(p).toBeCloseTo(0.02498, 5);
  });

  it('is 0 for 250 breaches in 5,000 days at 5%, where the likelihoods themselves underflow', () => {
    expect(kupiec(250, 5000, 0.05)).toEqual({ statistic: 0, df: 1, p: 1 });
  });

  it('stays finite when every day is a breach', () => {
    expect(kupiec(10, 10, 0.05).statistic).toBeCloseTo(-20 * Math.log(0.05), 10);
  });
});

describe("Christoffersen's tests", () => {
  it('agree with the transition counts worked by hand', () => {
    // 19 steps: 15 from calm with 2 breaches, and 4 from a breach with 2.
    const result = coverageTests(withBreachesAt(20, [3, 4, 5, 12]), constantRisk(20), 0.1);
    const apart = 2 * Math.log(2 / 15) + 13 * Math.log(13 / 15) + 4 * Math.log(1 / 2);
    const pooled = 4 * Math.log(4 / 19) + 15 * Math.log(15 / 19);
    expect(result.breaches).toBe(4);
    expect(result.independence.statistic).toBeCloseTo(2 * (apart - pooled), 12);
    expect(result.conditionalCoverage.statistic).toBeCloseTo(result.kupiec.statistic + 2 * (apart - pooled), 12);
    expect(result.conditionalCoverage.df).toBe(2);
  });

  it('do not exist without a breach', () => {
    const result = coverageTests(new Float64Array(250), constantRisk(250), 0.01);
    expect(result.independence).toBeNull();
    expect(result.conditionalCoverage).toBeNull();
  });
});

describe('the dynamic quantile test', () => {
  const random = createRandom(4);
  const deviations = Float64Array.from({ length: 1500 }, (_, t) => 1.5 + Math.sin(t / 40));
  const returns = deviations.map((deviation) => deviation * random.normal());
  const trueRisk = deviations.map((deviation) => 1.6448536 * deviation);

  it("equals Engle and Manganelli's matrix formula", () => {
    const hits = Array.from(returns, (y, t) => (y < -trueRisk[t] ? 0.95 : -0.05));
    const x = new Matrix(hits.slice(4).map((_, i) => [1, ...hits.slice(i, i + 4), trueRisk[i + 4]]));
    const moment = x.transpose().mmul(Matrix.columnVector(hits.slice(4)));
    const expected = moment.dot(solve(x.transpose().mmul(x), moment)) / (0.05 * 0.95);
    const { statistic, df } = coverageTests(returns, trueRisk, 0.05).dynamicQuantile;
    expect(statistic).toBeCloseTo(expected, 8);
    expect(df).toBe(6);
  });

  it('passes the true quantile, and rejects one that ignores the changing variance', () => {
    expect(coverageTests(returns, trueRisk, 0.05).dynamicQuantile.p).toBeGreaterThan(0.05);
    const flat = coverageTests(returns, new Float64Array(1500).fill(2.7), 0.05);
    expect(flat.kupiec.p).toBeGreaterThan(0.05);
    expect(flat.dynamicQuantile.p).toBeLessThan(0.01);
  });

  it('keeps only the constant where nothing else varies', () => {
    const { statistic, df } = coverageTests(new Float64Array(104), constantRisk(104), 0.01).dynamicQuantile;
    expect(df).toBe(1);
    expect(statistic).toBeCloseTo(100 / 99, 10);
  });
});
