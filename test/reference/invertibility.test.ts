import { expect, test } from 'vitest';
import { fitModel } from '../../core/estimation/fit.ts';
import { readColumn } from '../support/data.ts';
import { noteCodes } from '../support/models.ts';
import { sharedPath } from '../support/shared.ts';

const { values, dates } = readColumn(sharedPath('data/us-excess-returns-monthly.csv'), 'return');
const [first, end] = ['1970', '2009'].map((year) => dates.findIndex((date) => date >= year));
const fitFrom = (row, fixed) =>
  fitModel({ returns: values.slice(row, end) }, { model: 'egarch(1,2)', inMean: 'variance', fixed }, { condition: 1 });

test('a peak of EGARCH in mean that hangs on the first row is not invertible, and the estimate does not hang on it', () => {
  const spike = {
    mu: 0.015289109686948323,
    risk: -5.9312029179996655,
    omega: -0.8655145842838967,
    alpha1: 0.17520286671382415,
    gamma1: -0.16103420964207205,
    beta1: -0.027176166131537404,
    beta2: 0.8878064760232173,
  };
  expect(fitFrom(first, spike).logLik).toBeCloseTo(800.1, 1);
  expect(fitFrom(first - 1, spike).logLik).toBeLessThan(700);
  expect(noteCodes(fitFrom(first, spike))).toContain('not-invertible');

  const fit = fitFrom(first);
  expect(fit.degenerate).toBe(false);
  expect(Math.abs(fitFrom(first - 1, fit.params).logLik - fit.logLik)).toBeLessThan(3);
});
