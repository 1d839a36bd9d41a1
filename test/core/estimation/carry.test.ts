import { expect, test } from 'vitest';
import { carryFit } from '../../../core/estimation/carry.ts';
import { filterFit, fitModel } from '../../../core/index.ts';
import { gjrReturns } from '../../support/data.ts';
import { weekdays } from '../../support/series.ts';

const sampleOf = (n) => ({
  returns: gjrReturns(n, 1),
  dates: weekdays(n),
  regressors: { x: gjrReturns(n, 2).map(Math.abs) },
});

test.each([{}, { mean: 'ar(1)' }, { meanX: ['x', 'monday'], varianceX: ['x'] }])(
  'a fit with %o is carried over new returns as its filter would, and keeps its past',
  (settings) => {
    const fit = fitModel(sampleOf(900), { model: 'gjr', ...settings });
    const carried = carryFit(sampleOf(920), fit);
    expect(carried.variances.subarray(0, fit.n)).toEqual(filterFit(sampleOf(900), fit).variances);
    const { variances, residuals } = filterFit(sampleOf(920), fit);
    for (let t = fit.n; t < variances.length; t++) {
      expect(carried.variances[t]).toBeCloseTo(variances[t], 8);
      expect(carried.residuals[t]).toBeCloseTo(residuals[t], 8);
    }
  },
);
