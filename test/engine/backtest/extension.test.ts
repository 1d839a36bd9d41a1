import { describe, expect, it } from 'vitest';
import { gjrReturns } from '../../support/data.ts';
import { store, testEngine } from '../../support/engine.ts';
import { priceSeries, rowsOf, seriesOf, studyOf } from '../../support/series.ts';

const returns = gjrReturns(700, 2);
const SERIES = seriesOf(returns, { kind: 'return' });
const STUDY = studyOf(['garch', 'gjr']);
const SETTINGS = { study: STUDY, window: 400, refit: 50 };
const sum = (values) => values.reduce((a, b) => a + b);
const run = (engine, source, request) => engine.call('backtest.run', { source, ...SETTINGS, ...request });

describe('a backtest over several steps', () => {
  it('scores every sum, and tests those that do not overlap', async () => {
    const { backtest } = await run(testEngine(), { data: SERIES }, { horizon: 5, position: 'short', levels: [0.1] });
    const ahead = (row) => returns.slice(400 + row, 405 + row);
    expect(backtest.returns).toHaveLength(296);
    expect(backtest.returns[295]).toBeCloseTo(sum(ahead(295)), 12);
    expect(backtest.proxy[7]).toBeCloseTo(sum(ahead(7).map((y) => y * y)), 12);
    const [{ valueAtRisk, expectedShortfall, coverage }] = backtest.models;
    const rows = [...backtest.returns.keys()];
    const breached = rows.filter((row) => row % 5 === 0 && sum(ahead(row)) > valueAtRisk[0][row]);
    expect(coverage[0]).toMatchObject({ n: 60, breaches: breached.length });
    expect(coverage[0].z2).toBeCloseTo(
      1 - sum(breached.map((row) => sum(ahead(row)) / expectedShortfall[0][row])) / 6,
      12,
    );
  });

  it('ranks the average of the models among them, and none of them sees the future', async () => {
    const request = { horizon: 5, combine: true };
    const later = { ...SERIES, values: returns.map((y, t) => (t < 500 ? y : 9 * y)) };
    const [plain, changed] = await Promise.all([SERIES, later].map((data) => run(testEngine(), { data }, request)));
    const columns = ({ backtest }, label, end) => {
      const model = backtest.models.find((each) => each.label.startsWith(label));
      return [model.variances, ...model.valueAtRisk, ...model.expectedShortfall].flatMap((column) =>
        column.slice(0, end),
      );
    };
    const [garch, gjr, average] = ['garch', 'gjr', 'average'].map((label) => columns(plain, label));
    expect(average).toEqual(garch.map((value, i) => (value + gjr[i]) / 2));
    expect(plain.backtest.models.map(({ coverage }) => coverage[0].fz0Score.rank).sort()).toEqual([1, 2, 3]);
    expect(columns(changed, 'average', 101)).toEqual(columns(plain, 'average', 101));
    expect(columns(changed, 'average', 102)).not.toEqual(columns(plain, 'average', 102));
  });
});

describe('new rows', () => {
  it.each([
    ['one step', SERIES, {}],
    ['ten steps and an average', SERIES, { horizon: 10, combine: true }],
    ['weeks', priceSeries('A', 700, 2), { window: 100, study: { ...STUDY, sample: { resample: 'weekly' } } }],
  ])('extend a backtest of %s to what a fresh one gives', async (_, series, request) => {
    const engine = testEngine();
    const [seriesId] = await store(engine, rowsOf(series, 0, 637));
    await run(engine, { id: seriesId }, request);
    for (const end of [638, 700]) await engine.call('routine.update', { series: [rowsOf(series, 0, end)] });
    const { sections } = await run(engine, { data: series }, request);
    expect(await engine.call('backtest.view', { seriesId })).toMatchObject({ stale: false, sections });
  });

  it('leave a backtest of revised rows stale until a refit', async () => {
    const engine = testEngine();
    const [seriesId] = await store(engine, rowsOf(SERIES, 0, 650));
    await run(engine, { id: seriesId });
    const revised = { ...SERIES, values: returns.with(500, 1) };
    await engine.call('routine.update', { series: [revised], replace: true });
    expect((await engine.call('backtest.view', { seriesId })).staleReason).toMatch(/series has changed/);
    await engine.call('routine.update', { series: [revised], refit: true });
    const { sections } = await run(engine, { data: revised });
    expect(await engine.call('backtest.view', { seriesId })).toMatchObject({ stale: false, sections });
  });
});

describe('a selection', () => {
  it('is backtested with each series’ own settings, past one that fails', async () => {
    const engine = testEngine();
    const ids = await store(engine, { ...SERIES, name: 'New' }, SERIES, { ...SERIES, name: 'B' });
    await engine.call('study.run', { ids: [ids[2]], study: studyOf(['garch']) });
    await run(engine, { id: ids[1] }, { horizon: 5 });
    const outcome = await engine.call('backtest.runEach', { ids });
    expect(outcome).toEqual({ done: 2, failed: [{ name: 'New', reason: expect.stringMatching(/Run a study/) }] });
    const [kept, fresh] = await Promise.all(ids.slice(1).map((seriesId) => engine.call('backtest.view', { seriesId })));
    expect([kept.request.horizon, kept.labels.length, fresh.labels.length]).toEqual([5, 2, 1]);
  });
});
