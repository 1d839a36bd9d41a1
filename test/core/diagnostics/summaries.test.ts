import { expect, test } from 'vitest';
import { goodnessOfFit } from '../../../core/diagnostics/goodness-of-fit.ts';
import { momentsByPeriod, momentsWithErrors, suitablePeriod } from '../../../core/diagnostics/moments.ts';
import { nyblom } from '../../../core/diagnostics/nyblom.ts';
import { regressorCorrelations } from '../../../core/diagnostics/regressor.ts';
import { paganSabau, varianceLosses, varianceSummary } from '../../../core/diagnostics/variance-checks.ts';
import { createDistribution } from '../../../core/distributions/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { variance } from '../../../core/numeric/statistics.ts';

const series = (n, value) => Float64Array.from({ length: n }, (_, t) => value(t));

test('the errors of the moments are their spread over normal samples', () => {
  const random = createRandom(1);
  const runs = Array.from({ length: 800 }, () => momentsWithErrors(series(1000, () => 3 * random.normal())));
  for (const name of ['mean', 'variance', 'skewness', 'kurtosis']) {
    const spread = Math.sqrt(variance(series(runs.length, (i) => runs[i].moments[name])));
    expect(Math.abs(runs[0].errors[name] / spread - 1), name).toBeLessThan(0.15);
  }
});

test('periods follow the calendar, and leave out those too short to measure', () => {
  const months = series(290, (t) => Date.UTC(1979, 6 + t));
  const values = series(290, (t) => t);
  expect(suitablePeriod(months)).toBe('decade');
  const decades = momentsByPeriod(values, months, 'decade');
  expect(decades.map(({ firstYear, n, moments }) => [firstYear, n, moments.mean])).toEqual([
    [1980, 120, 65.5],
    [1990, 120, 185.5],
    [2000, 44, 267.5],
  ]);
  expect(suitablePeriod(series(1000, (t) => Date.UTC(2001, 0, t)))).toBe('year');
});

test('the checks of the variance match a hand calculation', () => {
  const paths = { residuals: Float64Array.of(1, -1, 3, -3), variances: Float64Array.of(1, 2, 3, 4) };
  expect(varianceLosses(paths)).toEqual({ mse: (0 + 1 + 36 + 25) / 4, mae: 3 });
  const line = paganSabau(paths);
  expect([line.intercept, line.slope, line.rSquared]).toEqual([-3, 3.2, 0.8].map((value) => expect.closeTo(value, 12)));
  const summary = varianceSummary(paths);
  expect(summary.squaredResiduals).toEqual({ mean: 5, deviation: 4, minimum: 1, maximum: 9, skewness: 0, kurtosis: 1 });
  expect(summary.bounded).toBe(true);
  expect(varianceSummary({ ...paths, variances: Float64Array.of(1, 1, 1, 20) }).bounded).toBe(false);
});

test('a constant variance has no regression and no shape', () => {
  const paths = { residuals: series(50, Math.sin), variances: series(50, () => 0.1) };
  expect(paganSabau(paths)).toBeNull();
  expect(varianceSummary(paths).variances).toMatchObject({ deviation: 0, skewness: null, kurtosis: null });
});

test('correlations read the regressor, and the sign of the return, one row back', () => {
  const regressor = series(100, (t) => (t * 37) % 11);
  const returns = series(100, (t) => Math.sin(t * t));
  const values = series(97, (t) => Math.sign(returns[t + 2]) * regressor[t + 2]);
  const { all, afterRise, afterFall } = regressorCorrelations(values, returns, regressor);
  expect([afterRise.correlation, afterFall.correlation]).toEqual([expect.closeTo(1, 12), expect.closeTo(-1, 12)]);
  expect([all.n, afterRise.n + afterFall.n]).toEqual([97, 97]);
});

test('goodness of fit is Pearson’s sum, over as many cells as the sample can fill', () => {
  const uniform = { quantile: (p) => p };
  const even = (n, top = 1) => series(n, (t) => (top * (t + 0.5)) / n);
  expect(goodnessOfFit(even(2000), uniform)).toEqual({
    statistic: expect.closeTo(0, 12),
    df: 14,
    p: expect.closeTo(1, 12),
  });
  // The five cells expect 8, 6, 12, 6 and 8, and hold 16, 12, 12, 0 and 0.
  expect(goodnessOfFit(even(40, 0.5), uniform)).toMatchObject({ statistic: expect.closeTo(28, 12), df: 4 });
});

test('small moves that a price tick turns into zeros do not count against a distribution', () => {
  const t5 = createDistribution('t', { nu: 5 });
  const random = createRandom(1);
  const z = series(5000, () => t5.draw(random));
  const ticked = z.map((value) => (Math.abs(value) < 0.15 ? 0 : value));
  expect(ticked.filter((value) => value === 0).length).toBeGreaterThan(600);
  expect(goodnessOfFit(ticked, t5)).toEqual(goodnessOfFit(z, t5));
  expect(goodnessOfFit(ticked, t5).p).toBeGreaterThan(0.01);
  expect(goodnessOfFit(ticked, createDistribution('normal', {})).p).toBeLessThan(1e-10);
});

test('Nyblom’s statistic matches a hand calculation, whatever the scores’ size, mean or repeats', () => {
  // The running sums are 1, 2, 1, 0 and the sum of squares is 4.
  const scores = Float64Array.of(1, 1, -1, -1);
  const expected = { statistic: expect.closeTo(6 / 16, 12), df: 1 };
  expect(nyblom([scores])).toMatchObject(expected);
  expect(nyblom([scores.map((s) => 1e9 * (s + 2)), scores])).toMatchObject(expected);
  expect(nyblom([])).toBeNull();
});
