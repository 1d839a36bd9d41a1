import { expect, test } from 'vitest';
import { archTests } from '../../../core/diagnostics/arch.ts';
import { lagRegressions } from '../../../core/diagnostics/lag-regressions.ts';
import { lagColumns, leastSquares, ones } from '../../../core/numeric/least-squares.ts';
import { gjrReturns } from '../../support/data.ts';

const LAGS = 5;
const powersOf = (e) => [2, 3, 4].map((power) => e.map((value) => value ** power));

function orthogonalised(e) {
  const columns = [ones(e.length - LAGS), ...powersOf(e).flatMap((series) => lagColumns(series, LAGS))];
  return leastSquares(powersOf(e)[0].subarray(LAGS), columns);
}

test('gives the R² of a regression on the columns themselves', () => {
  const e = gjrReturns(300, 1);
  expect(lagRegressions(powersOf(e), LAGS)([0, 1, 2])).toBeCloseTo(orthogonalised(e).rSquared, 12);
});

test('declines collinear columns', () => {
  const e = gjrReturns(300, 1).map((value) => (value < 0 ? -1 : 2));
  expect(lagRegressions(powersOf(e), LAGS)([0, 1])).toBeNull();
  expect(archTests(e, LAGS)['arch-both'].df).toBe(LAGS);
});

test('the tests of ARCH keep their digits wherever an outlier lies, and however large', () => {
  for (const row of [0, 2, 150, 297, 299]) {
    for (const size of [8, 20, 60, 1000]) {
      const e = gjrReturns(300, 2).with(row, size);
      const { rSquared, rank } = orthogonalised(e);
      const { statistic, df } = archTests(e, LAGS)['arch-both'];
      expect(df).toBe(rank - 1);
      expect(statistic, `${size} in row ${row}`).toBeCloseTo(295 * rSquared, 6);
    }
  }
});
