import { expect, test } from 'vitest';
import { fitModel } from '../../core/estimation/fit.ts';
import { feedbackLambda } from '../../core/models/feedback.ts';
import { volbenchJson } from '../support/cli.ts';
import { referenceSample, sharedPath } from '../support/shared.ts';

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

test("Campbell and Hentschel's published monthly λ, with its standard error", () => {
  const [, restricted] = campbellHentschel('monthly', '(1,1)', 'positive').fits;
  expect(restricted.implied.lambda).toBeCloseTo(0.731, 3);
  expect(restricted.se.opg.lambda).toBeCloseTo(0.13, 2);
});

// The next two hold a separate implementation's figures on public data, not the paper's. Its daily λ is 1.033, on another index.
test("the reference figures for Campbell and Hentschel's monthly models", () => {
  const { lambdas, ratios } = campbellHentschel('monthly', '(1,1)', 'positive');
  expect(lambdas).toEqual([expect.closeTo(0.731, 3), expect.closeTo(0.843, 3)]);
  expect(ratios).toEqual([expect.closeTo(29.4, 1), expect.closeTo(2.58, 2)]);
});

test("the reference figures for Campbell and Hentschel's daily models", () => {
  const { fits, lambdas, ratios } = campbellHentschel('daily', '(2,1)', 'free');
  expect(fits.map((fit) => fit.logLik)).toEqual(
    [57601.849, 57648.183, 57652.322].map((value) => expect.closeTo(value, 2)),
  );
  expect(lambdas).toEqual([expect.closeTo(1.266, 3), expect.closeTo(1.279, 3)]);
  expect(ratios).toEqual([expect.closeTo(100.9, 1), expect.closeTo(8.28, 2)]);
  expect(fits[2].params.alpha2).toBeCloseTo(-0.065, 2);
});

async function monthlyStudy(study, ...range) {
  const file = sharedPath('data/us-excess-returns-monthly.csv');
  const { series, paper } = await volbenchJson('compare', file, '--study', study, ...range, '--workers', '0');
  const row = (id, name) => {
    const { cells } = paper[0].blocks
      .find((block) => block.id === id)
      .rows.find((each) => (each.cells[0].text ?? each.cells[0]) === name);
    return cells.slice(1).map((cell) => cell?.value ?? cell);
  };
  return { fits: series[0].fits, row };
}

test("Campbell and Hentschel's discount is about 1% in normal times, and a little over 25% at most", async () => {
  const { row } = await monthlyStudy('campbell-hentschel', '--to', '1988-12-31');
  const [median, greatest] = ['Median', 'Greatest'].map((name) => row('campbell-hentschel-importance', name)[0]);
  expect(median).toBeCloseTo(1, 0);
  expect(greatest).toSatisfy((value) => value > 25 && value < 27);
});

test("Jalili and Kanaani's Tables III and IV, on an index close to theirs", async () => {
  const { fits, row } = await monthlyStudy('jalili-kanaani', '--from', '1970-01-01', '--to', '2008-12-31');
  const theirOrder = fits.filter(({ model }) => /\(1,[12]\)/.test(model));
  expect(theirOrder.map(({ degenerate }) => degenerate)).toEqual(new Array(12).fill(false));
  // Of GARCH, GJR and EGARCH in mean.
  const expectNear = (table, name, published, within) => {
    const found = row(`jalili-kanaani-${table}-their-order`, name).slice(2);
    for (const [i, value] of published.entries()) expect(Math.abs(found[i] - value), name).toBeLessThan(within);
  };
  expectNear(3, 'alpha1', [0.112, -0.065, 0.248], 0.02);
  expectNear(3, 'beta1', [-0.069, 0.065, 0.168], 0.02);
  expectNear(3, 'beta2', [0.877, 0.397, 0.537], 0.07);
  expectNear(4, 'Sign bias, slope', [0.681, 0.447, 0.303], 0.04);
  expectNear(4, 'Negative size bias, slope', [-6.857, 0.181, 0.777], 0.5);
  expectNear(4, 'Positive size bias, slope', [-12.279, -6.423, -5.235], 0.6);
  expectNear(4, 'Its t-ratio', [-1.957, 3.483, 1.98], 0.5);
});
