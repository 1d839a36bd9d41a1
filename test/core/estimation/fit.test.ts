import { describe, expect, test } from 'vitest';
import { filterFit, varianceDerivatives } from '../../../core/estimation/filter.ts';
import { createFitter, fitModel } from '../../../core/estimation/fit.ts';
import { exampleReturns, gjrReturns } from '../../support/data.ts';
import { noteCodes } from '../../support/models.ts';

const demGbp = { returns: exampleReturns() };
const sp500 = { returns: exampleReturns('sp500-prices.csv', 'adjclose') };
const stock = (name) => ({ returns: exampleReturns('dow30-prices.csv', name) });

test("Fiorentini, Calzolari and Panattoni's GARCH benchmark", () => {
  const fit = fitModel(demGbp, { model: 'garch' });
  const published = {
    mu: [-0.00619041, 0.00846212, 0.00843359, 0.00918935],
    omega: [0.0107613, 0.00285271, 0.00132298, 0.00649319],
    alpha1: [0.153134, 0.0265228, 0.0139737, 0.0535317],
    beta1: [0.805974, 0.0335527, 0.0165604, 0.0724614],
  };
  expect(fit).toMatchObject({ status: 'ok', n: 1974, k: 4, logLik: expect.closeTo(-1106.6079, 4) });
  for (const [name, [estimate, ...errors]] of Object.entries(published)) {
    expect(Math.abs(fit.params[name] - estimate)).toBeLessThan(2e-6);
    ['hessian', 'opg', 'sandwich'].forEach((kind, i) => {
      expect(Math.abs(fit.se[kind][name] / errors[i] - 1), `${kind} ${name}`).toBeLessThan(1e-4);
    });
  }
  expect([fit.aic, fit.bic, fit.hq]).toEqual([2221.2158, 2243.567, 2229.4281].map((value) => expect.closeTo(value, 3)));
  expect(fit.halfLife).toBeCloseTo(Math.log(0.5) / Math.log(0.153134 + 0.805974), 3);
});

describe('fixed parameters', () => {
  test.each([
    ['aparch', 'omega'],
    ['aparch', 'gamma1'],
    ['egarch', 'omega'],
    ['nlgarch', 'alpha1'],
    ['gjr', 'gamma1'],
    ['feedback', 'risk'],
  ])('%s with %s fixed at its estimate finds the same peak', (model, name) => {
    const free = fitModel(demGbp, { model });
    const held = fitModel(demGbp, { model, fixed: { [name]: free.params[name] } });
    expect(held).toMatchObject({ k: free.k - 1, logLik: expect.closeTo(free.logLik, 5) });
    expect([held.params[name], held.se.sandwich[name], held.missing[`se.${name}`]]).toEqual([
      free.params[name],
      null,
      'It is fixed.',
    ]);
  });

  test('a fixed gamma moves the bound on alpha', () => {
    expect(fitModel(sp500, { model: 'gjr', fixed: { gamma1: -0.6 } }).params.alpha1).toBeGreaterThanOrEqual(0.6);
  });

  test('values outside the region are noted, and impossible ones fail with a reason', () => {
    expect(noteCodes(fitModel(demGbp, { model: 'garch', fixed: { beta1: -0.01 } }))).toContain('outside-region');
    expect(fitModel(demGbp, { model: 'garch', dist: 't', fixed: { nu: 1.5 } })).toMatchObject({
      status: 'failed',
      notes: [{ code: 'no-likelihood' }],
    });
  });
});

describe('regions', () => {
  test('a parameter on a bound has no error, and the others are those with it fixed there', () => {
    const fit = fitModel(sp500, { model: 'gjr' });
    const held = fitModel(sp500, { model: 'gjr', fixed: { alpha1: 0 } });
    expect([fit.params.alpha1, fit.se.hessian.alpha1, noteCodes(fit)]).toEqual([0, null, ['on-bound']]);
    expect(fit.se.hessian.gamma1 / held.se.hessian.gamma1).toBeCloseTo(1, 4);
    const power = fitModel(sp500, { model: 'aparch' });
    expect([power.params.gamma1, power.se.sandwich.gamma1, power.se.sandwich.alpha1 > 0]).toEqual([1, null, true]);
  });

  test('the free region lets alpha go negative', () => {
    const [positive, free] = ['positive', 'free'].map((region) => fitModel(sp500, { model: 'gjr', region }));
    expect(free.params.alpha1).toBeLessThan(0);
    expect(free.logLik).toBeGreaterThan(positive.logLik);
  });

  test('the stationary region meets igarch where GARCH is explosive, and changes nothing elsewhere', () => {
    const fitter = createFitter({ returns: gjrReturns(800, 3, { alpha: 0.3, gamma: 0, beta: 0.76 }) }, 0);
    expect(fitter.fit({ model: 'garch' }).persistence).toBeGreaterThan(1);
    expect(fitter.fit({ model: 'garch', region: 'stationary' }).logLik).toBeCloseTo(
      fitter.fit({ model: 'igarch' }).logLik,
      2,
    );
    for (const model of ['ngarch', 'aparch']) {
      const fit = fitter.fit({ model, dist: 'skew-t', region: 'stationary' });
      expect(fit.persistence).toBeLessThan(1);
      expect(noteCodes(fit)).not.toContain('not-converged');
      expect(fit.logLik).toBeGreaterThanOrEqual(fitter.fit({ model: 'garch', dist: 't', region: 'stationary' }).logLik);
    }
    expect(fitModel(demGbp, { model: 'gjr', region: 'stationary' }).params).toEqual(
      fitModel(demGbp, { model: 'gjr' }).params,
    );
  });
});

describe('hard likelihoods', () => {
  test('a slow logistic transition that leans against the GJR estimate', () => {
    const peak = { mu: 0.103, omega: 0.0348, alpha1: 0.0347, gamma1: 0.0694, beta1: 0.961, theta: 0.0772 };
    expect(fitModel(stock('MO'), { model: 'lstgarch' }).logLik).toBeGreaterThan(
      fitModel(stock('MO'), { model: 'lstgarch', fixed: peak }).logLik,
    );
  });

  test('a spike that a low power makes of the zero returns', () => {
    const spike = fitModel(stock('DD'), { model: 'aparch', fixed: { mu: 0, delta: 0.25 } });
    expect(fitModel(stock('DD'), { model: 'aparch' }).logLik).toBeGreaterThan(spike.logLik - 1e-6);
  });

  test('a peak on a kink leaves the error of mu at its usual size', () => {
    for (const name of ['AA', 'BA', 'C', 'GE', 'IBM', 'JNJ', 'KO', 'MRK', 'PG', 'T']) {
      const [smooth, ...rough] = ['gjr', 'egarch', 'tgarch'].map(
        (model) => fitModel(stock(name), { model }).se.hessian.mu,
      );
      for (const error of rough) expect(Math.abs(Math.log(error / smooth)), name).toBeLessThan(0.5);
    }
  });

  test('a search that runs into a filter that is not invertible says so, and ends soon', () => {
    const fit = fitModel({ returns: sp500.returns.subarray(420, 1420) }, { model: 'egarch' });
    expect(noteCodes(fit).join()).toContain('not-invertible');
    expect(fit.evaluations).toBeLessThan(5000);
  });
});

test('twenty news lags, and (3,3) with an ARMA mean, never score below their lower orders', () => {
  const fitter = createFitter(demGbp, 1);
  const logLik = (model, mean) => fitter.fit({ model, mean }).logLik;
  expect(logLik('arch(20)')).toBeGreaterThanOrEqual(logLik('arch(19)'));
  expect(logLik('gjr(3,3)', 'arma(1,1)')).toBeGreaterThanOrEqual(logLik('gjr(3,2)', 'ar(1)'));
});

test('pnp drops a segment that holds no return', () => {
  const fit = fitModel({ returns: gjrReturns(800, 2).map((y) => Math.min(y, 2.5)) }, { model: 'pnp' });
  expect(noteCodes(fit)).toContain('segment-dropped');
  expect([fit.params.up4, fit.se.opg.up4]).toEqual([0, null]);
  expect(fit.k).toBeLessThan(13);
  expect(fitModel(demGbp, { model: 'pnp', knots: 2, knotsAt: 'quantiles' }).k).toBe(9);
});

test('a start gives the same peak with fewer passes', () => {
  const full = fitModel(demGbp, { model: 'gjr', dist: 't' });
  const warm = fitModel(demGbp, { model: 'gjr', dist: 't' }, { start: { ...full.params, beta1: 0.87 }, errors: false });
  expect(warm.logLik).toBeCloseTo(full.logLik, 7);
  expect(warm.evaluations).toBeLessThan(full.evaluations / 2);
});

test("the slope of an added term follows GARCH's closed form, in the user's units", () => {
  const fit = fitModel(demGbp, { model: 'garch' });
  const { residuals, variances } = filterFit(demGbp, fit);
  const slopes = varianceDerivatives(demGbp, fit).addedTerm(residuals);
  for (let t = 0, sum = 0; t < 50; sum = fit.params.beta1 * sum + residuals[t], t++)
    expect(slopes[t]).toBeCloseTo(sum / variances[t], 9);
});

test('bad samples name their cause, and a missing regressor fails one fit', () => {
  const fit = (returns) => () => fitModel({ returns: Float64Array.from(returns) }, { model: 'garch' });
  expect(fit(gjrReturns(29, 1))).toThrow('at least 30 returns, and there are only 29');
  expect(fit(new Array(50).fill(0.1))).toThrow('constant');
  expect(fit(gjrReturns(50, 1).with(6, Number.NaN))).toThrow('Return 7');
  expect(fitModel(demGbp, { model: 'garch-x' })).toMatchObject({ status: 'failed', notes: [{ code: 'no-regressor' }] });
  expect(fitModel({ ...demGbp, regressor: demGbp.returns }, { model: 'garch-x' }).notes[0].message).toContain(
    'negative',
  );
});
