import { expect, test } from 'vitest';
import { fitModel } from '../../core/estimation/fit.ts';
import { feedbackLambda } from '../../core/models/feedback.ts';
import { referenceSample } from '../support/shared.ts';

test("Laurent's APARCH benchmark", () => {
  const fit = fitModel(referenceSample({ file: 'data/nikkei-returns.csv', column: 'return' }), { model: 'aparch' });
  const published = {
    mu: [0.04016, 0.01408],
    omega: [0.04028, 0.00558],
    alpha1: [0.15189, 0.01188],
    gamma1: [0.46892, 0.04969],
    beta1: [0.84713, 0.01096],
    delta: [1.33403, 0.13814],
  };
  for (const [name, [estimate, error]] of Object.entries(published)) {
    expect(Math.abs(fit.params[name] - estimate), name).toBeLessThan(1e-4);
    expect(Math.abs(fit.se.hessian[name] / error - 1), name).toBeLessThan(0.01);
  }
});

function campbellHentschel(frequency, orders, region) {
  const sample = referenceSample({
    file: `data/us-excess-returns-${frequency}.csv`,
    column: 'return',
    to: '1988-12-31',
  });
  const [none, restricted, free] = ['garch', 'feedback', 'feedback-free'].map((model) =>
    fitModel(sample, { model: model + orders, inMean: 'variance', region }),
  );
  const ratios = [none, restricted].map((fit) => 2 * (free.logLik - fit.logLik));
  return { fits: [none, restricted, free], lambdas: [restricted, free].map(feedbackLambda), ratios };
}

test("Campbell and Hentschel's monthly results", () => {
  const { lambdas, ratios } = campbellHentschel('monthly', '(1,1)', 'positive');
  expect(lambdas).toEqual([expect.closeTo(0.731, 3), expect.closeTo(0.843, 3)]);
  expect(ratios).toEqual([expect.closeTo(29.4, 1), expect.closeTo(2.58, 2)]);
});

test("Campbell and Hentschel's daily results", () => {
  const { fits, lambdas, ratios } = campbellHentschel('daily', '(2,1)', 'free');
  expect(fits.map((fit) => fit.logLik)).toEqual(
    [57601.849, 57648.183, 57652.322].map((value) => expect.closeTo(value, 2)),
  );
  expect(lambdas).toEqual([expect.closeTo(1.266, 3), expect.closeTo(1.279, 3)]);
  expect(ratios).toEqual([expect.closeTo(100.9, 1), expect.closeTo(8.28, 2)]);
  expect(fits[2].params.alpha2).toBeCloseTo(-0.065, 2);
});
