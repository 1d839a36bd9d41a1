import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { prepareSample } from '../../../engine/series/sample.ts';
import { varyStudy } from '../../../engine/study/vary.ts';
import { readFile } from '../../../importer/index.ts';
import { copyOfFixture } from '../../db/fixtures.ts';
import { barSeries } from '../../support/bars.ts';
import { store, testEngine } from '../../support/engine.ts';
import { priceSeries, studyOf } from '../../support/series.ts';

const plain = studyOf(['garch']);
const ranged = studyOf(['garch'], { name: 'ranged' }, { varianceX: ['garman-klass'] });
const both = { ...ranged, grids: [...plain.grids, ...ranged.grids] };
const analysed = async (engine, data, study) =>
  (await engine.call('study.analyse', { sources: [{ data }], study })).analyses[0];

test('a portfolio of release d3ef52c gains bars when its file is imported again, and then fits a range', async () => {
  const engine = testEngine({ portfolioPath: copyOfFixture('d3ef52c-without-bars.gz') });
  const { skipped } = await engine.call('study.run', { ids: [1], study: ranged });
  expect(skipped[0].reason).toContain('import it again');

  const prices = readFileSync(new URL('../../../examples/sp500-prices.csv', import.meta.url), 'utf8');
  const bytes = Buffer.from(prices.split('\n').slice(0, 301).join('\n'));
  const { series } = await readFile({ name: 'sp.csv', bytes }, {});
  expect(await engine.call('series.store', { series })).toMatchObject([{ action: 'unchanged', id: 1 }]);
  expect(await engine.call('study.run', { ids: [1], study: ranged })).toMatchObject({
    computed: 1,
    failed: 0,
    skipped: [],
  });
  const [fromFile] = (await analysed(engine, series[0], ranged)).fits;
  expect((await engine.call('series.get', { id: 1 })).summary.studies).toContain('ranged');
  expect(
    await engine.call('view.model', {
      source: { seriesId: 1, study: 'ranged' },
      fitKey: fromFile.key,
      errors: 'sandwich',
    }),
  ).not.toEqual([]);
});

test('revised bars make a run stale, and only the fit that reads them is estimated again', async () => {
  const engine = testEngine();
  const series = barSeries(300);
  const [id] = await store(engine, series);
  await engine.call('study.run', { ids: [id], study: both });
  const high = series.bars.high.map((price, row) => (row === 200 ? 1.03 * price : price));
  await store(engine, { ...series, bars: { ...series.bars, high } });
  expect((await engine.call('series.get', { id })).summary.staleFits).toBeGreaterThan(0);
  expect(await engine.call('study.run', { ids: [id], study: both })).toMatchObject({ computed: 1, reused: 1 });
});

test('candidates share one sample, and on a series without their column only those that need it fail', async () => {
  const engine = testEngine();
  expect((await analysed(engine, barSeries(300), both)).fits.map(({ n }) => n)).toEqual([298, 298]);
  const { fits } = await analysed(engine, priceSeries('A'), {
    ...plain,
    grids: [plain.grids[0], { ...plain.grids[0], meanX: ['volume'] }],
  });
  expect(fits.map(({ status }) => status === 'failed')).toEqual([false, true]);
});

test('a range does not see a split, and takes the close of its own bar', () => {
  const series = barSeries(100);
  const halved = (column) => column.map((price, row) => (row < 50 ? 2 * price : price));
  const { open, high, low } = series.bars;
  const bars = { open: halved(open), high: halved(high), low: halved(low), close: halved(series.values) };
  const [adjusted, quoted] = [series, { ...series, bars }].map((each) =>
    prepareSample(each, {}, undefined, ['garman-klass']),
  );
  expect(quoted.regressors).toEqual(adjusted.regressors);
});

test('a missing value takes the last known one, and a week has an event if any of its days does', () => {
  const series = barSeries(400);
  const volume = series.regressors[0].values.map((x, row) => (row < 3 || row === 10 ? Number.NaN : x));
  const event = volume.map((_, row) => Number(row === 52));
  const data = {
    ...series,
    regressors: [
      { name: 'Volume', values: volume },
      { name: 'event', values: event },
    ],
  };
  const daily = prepareSample(data, {}, undefined, ['event', 'volume']);
  expect([daily.returns.length, daily.regressors.event.indexOf(1), daily.regressors.volume[7]]).toEqual([
    397,
    49,
    volume[9],
  ]);
  expect(daily.notes.map(({ code }) => code)).toEqual(['regressor-start', 'regressor-gaps']);
  const weekly = prepareSample(data, { resample: 'weekly' }, undefined, ['event']);
  expect([...weekly.regressors.event.filter(Boolean)]).toEqual([1]);
});

test('a sub-sample that a step does not divide holds its coefficient at zero', async () => {
  const engine = testEngine();
  const series = barSeries(600);
  const study = studyOf(['garch'], {}, { varianceX: [`step:${dayText(series.dates[450])}`, 'parkinson'] });
  const analysis = await analysed(engine, series, study);
  const { parts } = await engine.call('fits.subSamples', {
    source: { analysis },
    fitKeys: [analysis.fits[0].key],
    parts: 2,
  });
  expect(parts.map(({ fits }) => [fits[0].k, fits[0].params.varianceX1 === 0])).toEqual([
    [5, true],
    [6, false],
  ]);
});

test('regressors laid over a study join those of each group', () => {
  const { name, grids } = varyStudy(both, { varianceX: ['monday'] });
  expect(name).toBe('ranged, monday in the variance');
  expect(grids.map(({ varianceX }) => varianceX)).toEqual([['monday'], ['garman-klass', 'monday']]);
});
