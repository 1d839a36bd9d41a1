import { describe, expect, it } from 'vitest';
import { createRandom } from '../../../core/numeric/random.ts';
import { gjrReturns } from '../../support/data.ts';
import { scratchPortfolio, store, testEngine } from '../../support/engine.ts';
import { priceSeries, rowsOf, seriesOf, studyOf } from '../../support/series.ts';

const returns = gjrReturns(700, 2);
const SERIES = seriesOf(returns, { kind: 'return' });
const STUDY = studyOf(['constant', 'garch', 'gjr']);
const SETTINGS = { window: 400, refit: 50 };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

async function backtestOf(data, request = {}, engine = testEngine()) {
  return (await engine.call('backtest.run', { source: { data }, study: STUDY, ...SETTINGS, ...request })).backtest;
}

describe('a backtest', () => {
  it('scores each forecast against the square of the return after its origin', async () => {
    const { models, dates, proxy } = await backtestOf(SERIES);
    expect(dates).toEqual([...SERIES.dates.slice(399)]);
    expect(proxy).toEqual([...returns.slice(400).map((y) => y * y)]);
    expect(models.map(({ qlike }) => qlike.rank)).toEqual([1, 2, 3]);
    expect(models[2].label).toBe('constant normal');
    for (const { variances, valueAtRisk, qlike, mse, coverage } of models) {
      expect(qlike.loss).toBeCloseTo(mean(variances.map((h, row) => Math.log(h) + proxy[row] / h)), 12);
      expect(mse.loss).toBeCloseTo(mean(variances.map((h, row) => (proxy[row] - h) ** 2)), 12);
      expect(coverage[1].breaches).toBe(valueAtRisk[1].filter((loss, row) => returns[400 + row] < -loss).length);
    }
  });

  it('is the same on any number of workers, and reports its progress', async () => {
    const progress = [];
    const request = { source: { data: SERIES }, study: STUDY, ...SETTINGS };
    const parallel = await testEngine({ workers: 2 }).call('backtest.run', request, {
      onProgress: (step) => progress.push(step),
    });
    expect(parallel).toEqual(await testEngine().call('backtest.run', request));
    expect([progress[0], progress.at(-1)]).toEqual([0, 900].map((done) => ({ done, total: 900 })));
  });

  it('lets no later return choose the mean, or adjust the earlier ones', async () => {
    const study = studyOf(['garch'], { sample: { adjust: 'engle-ng' } }, { means: ['auto'] });
    const later = returns.map((y, t) => (t < 500 ? y : 50 * (y + returns[t - 1])));
    const [plain, changed] = await Promise.all(
      [returns, later].map((values) => backtestOf({ ...SERIES, values }, { study })),
    );
    expect(changed.models[0].variances.slice(0, 101)).toEqual(plain.models[0].variances.slice(0, 101));
    expect(changed.notes.join(' ')).toMatch(/not adjusted.*chosen on the first window/);
  });

  it('keeps two models with identical forecasts both in the confidence set', async () => {
    const fixed = { mu: 0, omega: 0.05, alpha1: 0.1, gamma1: 0, beta1: 0.85 };
    const { models } = await backtestOf(SERIES, { study: studyOf(['garch', 'gjr'], {}, { fixed }) });
    expect(models.map(({ qlike }) => [qlike.rank, qlike.mcsP, qlike.dieboldMariano])).toEqual([
      [1, 1, null],
      [1, 1, null],
    ]);
  });

  it('warns of a model whose variance falls to its floor', async () => {
    const fixed = { mu: 0, omega: 0.1, alpha1: 0.01, gamma1: -0.03, beta1: 0.85 };
    const data = { ...SERIES, values: returns.map((y, t) => (t > 480 && t < 500 ? 0 : y)).with(500, 8) };
    const study = studyOf(['vsarch'], {}, { fixed });
    const request = { source: { data }, study, window: 400, refit: 300 };
    const { sections } = await testEngine().call('backtest.run', request);
    expect(sections[0].blocks[1]).toMatchObject({ tone: 'warn', text: expect.stringMatching(/almost zero/) });
  });

  it('makes no large-sample test of a handful of forecasts', async () => {
    const { models } = await backtestOf(SERIES, { window: 697 });
    expect(models[2].qlike).toMatchObject({ mcsP: 1, dieboldMariano: null });
    expect(models[2].coverage[0].dynamicQuantile).toBeNull();
  });

  it('lists a model that cannot be fitted, and ranks the rest', async () => {
    const { models, failed } = await backtestOf(SERIES, { study: studyOf(['garch-x', 'garch']) });
    expect(models).toMatchObject([{ label: 'garch(1,1) normal', qlike: { rank: 1, mcsP: 1 } }]);
    expect(failed).toMatchObject([{ label: 'garch-x(1,1) normal', reason: expect.stringMatching(/regressor/) }]);
  });

  it.each([
    [{ window: 700 }, /leaves nothing to forecast/],
    [{ window: 10 }, /at least 30/],
    [{ levels: [0.99] }, /tail probability/],
    [{ realised: 'rv' }, /no column "rv"/],
    [{ window: 695, horizon: 6 }, /horizon of 6 is longer than the 5 returns/],
    [{ horizon: 300 }, /at most 252/],
    [{ realisedScale: 2 }, /needs its column/],
  ])('refuses %j', async (request, cause) => {
    await expect(backtestOf(SERIES, request)).rejects.toThrow(cause);
  });
});

describe('a realised variance', () => {
  const prices = priceSeries('A', 701, 2);
  const random = createRandom(1);
  const realised = prices.values.map(() => 0.5 + random.uniform());
  const withColumn = (values, rest) => ({ ...prices, regressors: [{ name: 'RV', values }], ...rest });
  const request = { study: studyOf(['garch']), realised: 'rv' };

  it.each([
    ['dated', {}],
    ['undated', { dates: null }],
  ])('of %s prices comes from the row that ends the return', async (_, rest) => {
    expect((await backtestOf(withColumn(realised, rest), request)).proxy).toEqual([...realised.slice(401)]);
  });

  it('is brought from decimals to percent, and its gaps are left out', async () => {
    const column = realised.map((value) => value / 1e4).with(450, Number.NaN);
    const { proxy, models, notes } = await backtestOf(withColumn(column), request);
    expect(proxy[0]).toBeCloseTo(realised[401], 12);
    expect(proxy[49]).toBeNull();
    const errors = proxy.flatMap((value, row) => (value === null ? [] : (value - models[0].variances[row]) ** 2));
    expect(models[0].mse.loss).toBeCloseTo(mean(errors), 12);
    expect(notes.join(' ')).toMatch(/multiplied by 10000.*leave out 1 forecast/);
  });

  it('is summed over the week for weekly returns', async () => {
    const study = studyOf(['garch'], { sample: { resample: 'weekly' } });
    const { proxy, dates } = await backtestOf(withColumn(realised), { ...request, study, window: 100 });
    const friday = prices.dates.indexOf(dates[1]);
    expect(proxy[0]).toBeCloseTo(5 * mean([...realised.slice(friday - 4, friday + 1)]), 12);
  });

  it('of another size is refused until its scale is given', async () => {
    const yearly = withColumn(realised.map((value) => 252 * value));
    await expect(backtestOf(yearly, request)).rejects.toThrow(/times the squared returns.*--realised-scale/);
    expect((await backtestOf(yearly, { ...request, realisedScale: 1 / 252 })).proxy[0]).toBeCloseTo(realised[401], 12);
  });
});

describe('a stored backtest', () => {
  it('survives a restart, joins reports, and goes stale with its series', async () => {
    const portfolioPath = scratchPortfolio();
    const first = testEngine({ portfolioPath });
    const [seriesId] = await store(first, rowsOf(SERIES, 0, 650));
    expect(await first.call('backtest.view', { seriesId })).toBeNull();
    await first.call('study.run', { ids: [seriesId], study: STUDY });
    const { backtest, sections } = await first.call('backtest.run', {
      source: { id: seriesId },
      study: STUDY,
      ...SETTINGS,
    });
    await first.close();

    const engine = testEngine({ portfolioPath });
    const view = await engine.call('backtest.view', { seriesId });
    expect(view).toMatchObject({ stale: false, sections });
    const ranks = await engine.call('backtest.ranks', { seriesId });
    const { rows } = await engine.call('study.ranking', { seriesId, by: 'bic' });
    expect(Object.keys(ranks).sort()).toEqual(rows.map(({ fit }) => fit.label).sort());
    expect(ranks[backtest.models[0].label]).toEqual({ rank: 1, inConfidenceSet: true });
    const { cells } = (await engine.call('backtest.forecasts', { seriesId })).rows[0];
    expect(cells.slice(0, 5)).toEqual([
      '2002-07-12',
      '2002-07-15',
      returns[400],
      returns[400] ** 2,
      backtest.models[0].variances[0],
    ]);

    const revised = { ...SERIES, values: returns.with(500, 1) };
    await engine.call('series.store', { series: [revised], replace: true });
    expect(await engine.call('backtest.ranks', { seriesId })).toEqual({});
    const report = await engine.call('report.build', { sources: [{ seriesId }], parts: ['forecast', 'backtest'] });
    const ids = report.sections.flatMap(({ blocks }) => blocks.map(({ id }) => id));
    expect(ids).toEqual(expect.arrayContaining(['term-structure', 'risk', 'backtest-stale', 'backtest-losses']));

    await engine.call('backtest.run', view.request);
    expect(await engine.call('backtest.view', { seriesId })).toMatchObject({ stale: false });
  });

  it('gives no rank to fits of another period', async () => {
    const engine = testEngine();
    const [seriesId] = await store(engine, SERIES);
    await engine.call('study.run', {
      ids: [seriesId],
      study: studyOf(['garch'], { name: 'weeks', sample: { resample: 'weekly' } }),
    });
    await engine.call('backtest.run', { source: { id: seriesId }, study: studyOf(['garch']), ...SETTINGS });
    expect(await engine.call('backtest.ranks', { seriesId, study: 'weeks' })).toEqual({});
  });

  it('takes one row of a brief report, as each forecast does', async () => {
    const engine = testEngine();
    const ids = await store(engine, SERIES, {
      ...SERIES,
      name: 'B',
      unit: 'decimal',
      values: returns.map((y) => y / 100),
    });
    await engine.call('study.run', { ids, study: STUDY });
    const { backtest } = await engine.call('backtest.run', { source: { id: ids[1] }, study: STUDY, ...SETTINGS });
    const sources = ids.map((seriesId) => ({ seriesId }));
    const report = await engine.call('report.build', { sources, parts: ['forecast', 'backtest'], detail: 'brief' });
    const [forecasts, backtests] = report.sections[0].blocks
      .filter(({ aside }) => !aside)
      .map(({ rows }) => rows.map(({ cells }) => cells));
    expect(forecasts[1].slice(1)).toEqual(
      forecasts[0].slice(1).map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 3) : cell)),
    );
    const labels = backtest.models.map(({ label }) => label);
    const [, inSample] = forecasts[1];
    expect(backtests.map((cells) => cells.slice(0, 5))).toEqual([
      ['B', inSample, labels.indexOf(inSample) + 1, labels[0], 3],
    ]);
  });

  it('is not replaced by one that is cancelled', async () => {
    const engine = testEngine();
    const [id] = await store(engine, SERIES);
    await engine.call('backtest.run', { source: { id }, study: studyOf(['garch']), ...SETTINGS });
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 0 && controller.abort();
    const request = { source: { id }, study: STUDY, ...SETTINGS };
    await expect(engine.call('backtest.run', request, { signal: controller.signal, onProgress })).rejects.toThrow();
    expect((await engine.call('backtest.view', { seriesId: id })).labels).toEqual(['garch(1,1) normal']);
  });
});
