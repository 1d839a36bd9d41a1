import { describe, expect, test } from 'vitest';
import { loadFile } from '../../cli/import-options.ts';
import { fitModel } from '../../core/estimation/fit.ts';
import { prepareSample } from '../../engine/series/sample.ts';
import { readFile } from '../../importer/index.ts';
import { referenceRows, sharedPath } from '../support/shared.ts';

describe.each(['fits.json', 'panel.json', 'more-fits.json'])('%s', (file) => {
  // The rows with further flags are those of regressors.test.ts.
  const rows = referenceRows(file).filter(({ args = [] }) => args.length === 0);
  test.each(rows.map((row) => [row.title, row]))('%s', (_, row) => {
    const sample = row.sample();
    const evaluated = fitModel(sample, { ...row.spec, fixed: row.params });
    expect([evaluated.n, evaluated.k]).toEqual([row.n, 0]);
    expect(Math.abs(evaluated.logLik - row.logLik)).toBeLessThan(1e-4);
    expect(evaluated.notes.map((note) => note.code)).not.toContain('outside-region');

    const fit = fitModel(sample, row.spec);
    expect(fit.logLik).toBeGreaterThan(row.logLik - 0.01);
    expect(Object.keys(fit.params).sort()).toEqual(Object.keys(row.params).sort());
    expect(fit.notes.map((note) => note.code)).not.toContain('not-converged');
    expect(Object.values(fit.se.sandwich).some((error) => error > 0)).toBe(true);
    // At the same optimum, the regimes must also have the same names.
    if (row.model === 'msgarch' && fit.logLik < row.logLik + 0.01)
      expect(fit.params.stayLow).toBeCloseTo(row.params.stayLow, 2);
    for (const [kind, errors] of Object.entries(row.se ?? {})) {
      for (const [name, error] of Object.entries(errors)) {
        expect(Math.abs(fit.se[kind][name] / error - 1), `${kind} ${name}`).toBeLessThan(1e-3);
      }
    }
  });
});

test("the end of the franc's peg raises a long-memory peak, far above the usual one", async () => {
  const { series } = await readFile(loadFile(sharedPath('imports', 'ecb-eurofxref-hist.csv')), { series: ['CHF'] });
  const sample = prepareSample(series[0]);
  const usual = fitModel(sample, { model: 'garch' }, { start: { mu: 0, omega: 0.02, alpha1: 0.07, beta1: 0.83 } });
  const long = fitModel(sample, { model: 'garch' }, { start: { mu: 0, omega: 1e-6, alpha1: 0.002, beta1: 0.998 } });
  expect(long.logLik - usual.logLik).toBeGreaterThan(20);
  expect(fitModel(sample, { model: 'garch' }).logLik).toBeCloseTo(long.logLik, 4);
});
