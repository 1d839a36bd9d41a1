import { expect, test } from 'vitest';
import { loadFile } from '../../cli/import-options.ts';
import { createFitter } from '../../core/estimation/fit.ts';
import { prepareSample } from '../../engine/series/sample.ts';
import { readFile } from '../../importer/index.ts';
import { sharedPath } from '../support/shared.ts';

test('on the Swiss franc, whose trend is explosive, cgjr is no worse than the cgarch inside it', async () => {
  const { series } = await readFile(loadFile(sharedPath('imports/ecb-eurofxref-hist.csv')));
  const franc = series.find(({ name }) => name === 'CHF');
  const fitter = createFitter(prepareSample(franc, {}), 0);
  const [wider, nested] = ['cgjr', 'cgarch'].map((model) => fitter.fit({ model, dist: 't' }));
  expect(nested.persistence).toBeGreaterThan(1.01);
  expect(wider.logLik).toBeGreaterThanOrEqual(nested.logLik);
});

test('on Fiskars, whose highest cgjr optimum overflows when it is filtered again, the fit is degenerate but stands', async () => {
  const { series } = await readFile(loadFile(sharedPath('imports/nasdaq-nordic-fiskars.csv')));
  const fit = createFitter(prepareSample(series[0], {}), 1).fit({ model: 'cgjr' });
  expect(fit).toMatchObject({ status: 'warning', degenerate: true });
  expect(fit.notes.map(({ code }) => code)).toContain('higher-overflows');
  expect(fit.logLik).toBeGreaterThan(-554.34);
});
