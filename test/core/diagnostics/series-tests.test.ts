import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autocorrelations } from '../../../core/diagnostics/autocorrelation.ts';
import { arResiduals } from '../../../core/diagnostics/autoregression.ts';
import { seriesTests } from '../../../core/diagnostics/series-tests.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { exampleReturns, gjrReturns } from '../../support/data.ts';

test('agrees with R on the DEM/GBP returns', () => {
  // Box.test, tseries::jarque.bera.test, fBasics::dagoTest, and lm for the regressions.
  const fromR = {
    'ljung-box': 6.20927065876392,
    'jarque-bera': 1102.88229061115,
    dagostino: 191.76419868722,
    'arch-lm': 185.283324891082,
    'arch-logistic': 211.522012805265,
    'arch-exponential': 211.159450742562,
    'arch-both': 244.13026983713,
    'sign-bias': 1.66478235497675,
    'negative-size-bias': -7.44808803479863,
    'positive-size-bias': 4.97756366510367,
    'joint-bias': 115.199719760792,
  };
  const tests = seriesTests(exampleReturns());
  for (const [id, statistic] of Object.entries(fromR)) expect(tests[id].statistic, id).toBeCloseTo(statistic, 8);
  expect(tests['negative-size-bias'].p / 1.40845972834132e-13).toBeCloseTo(1, 8);
  const dfs = ['ljung-box', 'arch-logistic', 'arch-both', 'joint-bias', 'sign-bias'].map((id) => tests[id].df);
  expect(dfs).toEqual([8, 16, 24, 3, null]);
});

test('no statistic changes when the returns are rescaled or shifted', () => {
  fc.assert(
    fc.property(fc.nat(1000), fc.integer({ min: -40, max: 40 }), fc.nat(2), (seed, power, order) => {
      const returns = gjrReturns(300, seed);
      const tests = seriesTests(returns, 8, order);
      const scaled = seriesTests(
        returns.map((y) => (y + 5) * 10 ** power),
        8,
        order,
      );
      expect(Object.keys(scaled)).toHaveLength(14);
      for (const id in tests) expect(scaled[id].statistic, id).toBeCloseTo(tests[id].statistic, 7);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('every test has about its stated size on white noise', () => {
  const runs = Array.from({ length: 600 }, (_, stream) => {
    const random = createRandom(3, stream);
    return seriesTests(
      Float64Array.from({ length: 1000 }, () => random.normal()),
      4,
    );
  });
  for (const id in runs[0]) {
    const size = runs.filter((tests) => tests[id].p < 0.05).length / runs.length;
    expect(Math.abs(size - 0.05), id).toBeLessThan(0.03);
  }
});

test('Richardson and Smith’s test keeps its size under clustering, where Ljung and Box’s does not', () => {
  const runs = Array.from({ length: 300 }, (_, seed) =>
    seriesTests(gjrReturns(1000, seed, { alpha: 0.2, gamma: 0, beta: 0.75 })),
  );
  const size = (id) => runs.filter((tests) => tests[id].p < 0.05).length / runs.length;
  expect(size('richardson-smith')).toBeLessThan(0.085);
  expect(size('ljung-box')).toBeGreaterThan(0.2);
});

test('an autoregression takes out the autocorrelation, and costs a degree of freedom', () => {
  const returns = gjrReturns(3000, 2);
  for (let t = 1; t < returns.length; t++) returns[t] += 0.5 * returns[t - 1];
  expect(autocorrelations(returns, 1)[0]).toBeCloseTo(0.5, 1);
  expect(autocorrelations(arResiduals(returns, 1), 1)[0]).toBeCloseTo(0, 1);
  expect(seriesTests(returns, 8, 1)['richardson-smith'].df).toBe(7);
  expect(seriesTests(returns, 1, 1)).not.toHaveProperty('richardson-smith');
});

test.each([
  ['one spike at the start', (t) => +(t === 0)],
  ['one spike in the middle', (t) => +(t === 100)],
  ['a see-saw', (t) => 0.1 * (-1) ** t],
  ['a trend', (t) => t],
  ['three values', (t) => ((t * t) % 7) % 3],
])('%s gives only sound numbers', (_, value) => {
  const tests = seriesTests(Float64Array.from({ length: 200 }, (_, t) => value(t)));
  expect(tests).toHaveProperty('jarque-bera');
  for (const [id, { statistic, df, p }] of Object.entries(tests)) {
    expect(Number.isFinite(statistic) && (df === null || statistic >= 0) && p >= 0 && p <= 1, id).toBe(true);
  }
});

test('a test that the data cannot support is left out', () => {
  expect(seriesTests(Float64Array.from({ length: 200 }, (_, t) => 0.1 * (-1) ** t))).not.toHaveProperty('arch-lm');
  const short = seriesTests(gjrReturns(30, 1));
  expect(short).toHaveProperty('arch-lm');
  expect(short).not.toHaveProperty('arch-both');
});
