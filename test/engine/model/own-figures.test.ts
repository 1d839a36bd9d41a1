import { expect, test } from 'vitest';
import { assess } from '../../../engine/assessment/assess.ts';
import { modelSections } from '../../../engine/model/sections.ts';
import { BUILT_IN_STUDIES } from '../../../engine/study/built-in.ts';
import { planStudy } from '../../../engine/study/plan.ts';
import { analyse, blockOf, engine, returnSeries } from '../../support/analyses.ts';
import { drawnFrom } from '../../support/models.ts';
import { priceSeries } from '../../support/series.ts';

const drawn = (model, dist, seed) => returnSeries(`${seed}`, drawnFrom(model, 2500, seed, dist).sample.returns);

test.each([
  ['figarch', 'jsu', ['memory-weights']],
  ['cgarch', 'nig', ['components']],
  ['cgjr', 'normal', ['components']],
  ['msgarch', 'normal', ['regimes', 'regime-probability']],
  ['tegarch', 't', []],
])('%s %s is graded good on its own returns, and has its own pictures', async (model, dist, ids) => {
  const samples = [1, 2, 3, 4].map((seed) => drawn(model, dist, seed));
  const analyses = await analyse(samples, [model], [dist]);
  const grades = analyses.map((analysis) => assess(analysis).grade);
  expect(grades.filter((grade) => grade === 'good').length).toBeGreaterThanOrEqual(3);
  expect(grades).not.toContain('unreliable');
  const sections = modelSections(analyses[0], analyses[0].fits[0], 'sandwich');
  expect(sections.find(({ id }) => id === 'own-pictures')?.blocks.map(({ id }) => id) ?? []).toEqual(ids);
});

test('the table of regimes recovers their shares and durations', async () => {
  const [analysis] = await analyse([drawn('msgarch', 'normal', 4)], ['msgarch']);
  const { stayLow, stayHigh } = analysis.fits[0].params;
  const [low, high] = blockOf(modelSections(analysis, analysis.fits[0], 'sandwich'), 'regimes').rows.map(
    (row) => row.cells,
  );
  expect(high[1]).toBeGreaterThan(low[1]);
  expect([low[3], high[3]]).toEqual([1 / (1 - stayLow), 1 / (1 - stayHigh)]);
  expect([low[2] + high[2], low[2] / high[2]]).toEqual([1, low[3] / high[3]].map((x) => expect.closeTo(x, 9)));
});

test('extended has range terms only where the series has bars, and standard says so', async () => {
  const [standard, extended] = BUILT_IN_STUDIES;
  const plain = priceSeries('A');
  const around = (factor) => plain.values.map((price, t) => price * factor ** (1 + (t % 3)));
  const withBars = { ...plain, bars: { open: plain.values, high: around(1.01), low: around(0.99) } };
  const rangeTerms = (series) => planStudy(series, extended).candidates.filter(({ spec }) => spec.varianceX).length;
  expect(rangeTerms(plain)).toBe(0);
  expect(rangeTerms(withBars)).toBeGreaterThan(0);

  const study = { ...standard, grids: [{ models: ['garch'], dists: ['normal'], means: ['constant'] }] };
  const { analyses } = await engine.call('study.analyse', { sources: [{ data: plain }, { data: withBars }], study });
  const views = await Promise.all(
    analyses.map((analysis) => engine.call('view.ranking', { source: { analysis }, by: 'bic' })),
  );
  expect(views.map(({ conclusion }) => conclusion.includes('extended study may do better'))).toEqual([false, true]);
});
