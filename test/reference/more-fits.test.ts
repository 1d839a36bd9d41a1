import { expect, test } from 'vitest';
import { fitModel } from '../../core/estimation/fit.ts';
import { referenceRows } from '../support/shared.ts';

const rows = referenceRows('more-fits.json').filter(({ args }) => args.length === 0);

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
});
