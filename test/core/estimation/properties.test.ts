import { describe, expect, test } from 'vitest';
import { DISTRIBUTION_NAMES } from '../../../core/distributions/index.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { createFitter, fitModel } from '../../../core/estimation/fit.ts';
import { Problem } from '../../../core/estimation/problem.ts';
import { standardise } from '../../../core/estimation/standardised.ts';
import { catalogue } from '../../../core/models/index.ts';
import { processOf } from '../../../core/process/process.ts';
import { containedIn } from '../../../core/spec/nesting.ts';
import { parseSpec } from '../../../core/spec/spec.ts';
import { drawnFrom, MODEL_NAMES, SHAPES, TRUE_PARAMS } from '../../support/models.ts';

test('every model has parameters to be tested at', () => {
  expect(Object.keys(TRUE_PARAMS)).toEqual(MODEL_NAMES);
});

describe.each(MODEL_NAMES.map((model, index) => [model, index]))('%s', (model, index) => {
  const { sample, params } = drawnFrom(model, 1500, 10 + index);
  const fitter = createFitter(sample, 1);
  const fit = fitter.fit({ model });

  test('the score agrees with differences, for every distribution and kind of mean', () => {
    const data = standardise(drawnFrom(model, 200, index).sample, 2);
    const hasOrders = catalogue().find(({ name }) => name === model).maxNewsLags > 1;
    const orders = !hasOrders ? '' : model === 'arch' ? '(2)' : '(2,2)';
    DISTRIBUTION_NAMES.forEach((dist, turn) => {
      const spec = parseSpec(
        [
          { model: model + orders, dist },
          { model, dist, mean: 'arma(2,1)' },
          { model, dist, inMean: 'variance' },
          { model, dist, mean: 'ar(1)', inMean: model.startsWith('feedback') ? undefined : 'sd' },
          { model, dist, mean: 'zero', fixed: 'omega' in params ? { omega: params.omega } : {} },
        ][(turn + index) % 5],
      );
      const problem = new Problem(data, spec);
      const values = { ar1: 0.1, ma1: 0.2, risk: 0.02, ...params, ...SHAPES[dist] };
      const everyLag = new Proxy(values, {
        get: (known, name) => known[name] ?? (name.startsWith('down') ? -0.005 : 0.005),
      });
      const x = problem.coordinates.pointOf(problem.coordinates.standardOfUser(everyLag));
      problem.gradientAt(x).gradient.forEach((exact, i) => {
        const difference = (problem.value(x.with(i, x[i] + 1e-7)) - problem.value(x.with(i, x[i] - 1e-7))) / 2e-7;
        expect(
          Math.abs(exact - difference) / (1 + Math.abs(exact)),
          `${dist} ${problem.parameters[i].name}`,
        ).toBeLessThan(1e-4);
      });
    });
  });

  test('scores at least as high as the true parameters', () => {
    const dist = DISTRIBUTION_NAMES[1 + (index % 6)];
    const other = drawnFrom(model, 1000, 50 + index, dist);
    // An empty segment of pnp is dropped, so its true slope is the 0 that it has here.
    expect(fit.logLik).toBeGreaterThanOrEqual(fitter.fit({ model, fixed: params }).logLik);
    expect(fitModel(other.sample, { model, dist }).logLik).toBeGreaterThanOrEqual(
      fitModel(other.sample, { model, dist, fixed: other.params }).logLik,
    );
  });

  test.each([1e-4, 1e4, -1])('returns times %d give the matching fit', (factor) => {
    const scaled = { returns: sample.returns.map((y) => y * factor), regressor: sample.regressor.map((x) => x * 1e9) };
    const other = fitModel(scaled, { model }, { condition: 1 });
    expect(other.logLik + other.n * Math.log(Math.abs(factor))).toBeCloseTo(fit.logLik, 4);
    expect(other.persistence).toBeCloseTo(fit.persistence, 3);
    expect(other.nextVariance / factor ** 2 / fit.nextVariance).toBeCloseTo(1, 3);
    expect(other.se.sandwich.mu / Math.abs(factor) / fit.se.sandwich.mu).toBeCloseTo(1, 2);
  });

  test('never scores below a model that it contains', () => {
    const inner = containedIn(parseSpec({ model }));
    expect(inner.length).toBeGreaterThan(0);
    for (const { spec } of inner) expect(fit.logLik).toBeGreaterThan(fitter.fit(spec).logLik - 1e-5);
  });

  test('its estimates, fixed, give its likelihood; and sharing a fitter changes nothing', () => {
    expect(fitter.fit({ model, fixed: fit.params }).logLik).toBeCloseTo(fit.logLik, 6);
    expect(fitModel(sample, { model }, { condition: 1 })).toEqual(fit);
  });

  test('the process goes on from where the filter ends', () => {
    const head = { returns: sample.returns.subarray(0, 1490), regressor: sample.regressor.subarray(0, 1490) };
    const process = processOf(fit);
    const state = filterFit(head, fit).endState;
    const { standardised } = filterFit(sample, fit);
    for (let t = 1490; t < 1500; t++) {
      expect(process.observe(state, sample.returns[t], sample.regressor[t])).toBeCloseTo(standardised[t - 1], 6);
    }
    expect(process.variance(state) / fit.nextVariance).toBeCloseTo(1, 6);
  });
});
