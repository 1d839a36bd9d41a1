import { expect, test } from 'vitest';
import { fitTests, seriesTests } from '../../core/diagnostics/index.ts';
import { fitModel } from '../../core/estimation/fit.ts';
import { referenceRows } from '../support/shared.ts';

const rows = referenceRows('fits.json').filter((row) => row.tests || row.seriesTests);

function expectAgreement(found, expected) {
  for (const [id, value] of Object.entries(expected)) {
    expect(Math.abs(found(id) - value), id).toBeLessThanOrEqual(Math.max(0.002, 0.001 * Math.abs(value)));
  }
}

test('the reference has rows with tests', () => {
  expect(rows.length).toBeGreaterThan(0);
});

test.each(rows)('the tests on $title agree, in percent and in decimals', (row) => {
  for (const scale of [1, 0.01]) {
    const sample = row.sample();
    sample.returns = sample.returns.map((value) => scale * value);
    const onSeries = seriesTests(sample.returns, row.lags);
    expectAgreement((id) => onSeries[id].statistic, row.seriesTests);
    const fit = fitModel(sample, row.spec);
    const onFit = fitTests(sample, fit, row.lags);
    expectAgreement((id) => fit.moments[id] ?? onFit[id].statistic, row.tests);
  }
});
