import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../support/built.ts';
import { scratchPortfolio, store, testEngine } from '../../support/engine.ts';
import { priceSeries, rowsOf, seriesOf, studyOf } from '../../support/series.ts';

const names = async (engine) => (await engine.call('series.list', null)).map(({ name }) => name);

describe('series', () => {
  test('come back exactly as they were stored, after a restart', async () => {
    const portfolioPath = scratchPortfolio();
    const data = priceSeries(`Robert'); DROP TABLE series; -- 贵州茅台`, 60, 1, {
      dividends: new Float64Array(60).with(3, 0.25),
      regressors: [{ name: 'dates', values: new Float64Array(61).fill(NaN).with(2, 1e9).subarray(1) }],
      notes: [{ code: 'gap', message: 'A gap.' }],
    });
    const first = testEngine({ portfolioPath });
    const [id] = await store(first, data);
    await first.close();
    expect(await testEngine({ portfolioPath }).call('series.get', { id })).toEqual({
      data,
      summary: expect.objectContaining({ count: 60, n: 59, first: '2001-01-01', last: '2001-03-23', best: null }),
    });
  });

  test.each([
    ['too short', priceSeries('B', 30), /^B: .*30.*Nothing was stored/],
    ['constant', seriesOf(Array(99).fill(3), { name: 'B' }), /^B: .*Nothing was stored/],
    ['a second of one name', priceSeries('A', 300, 2), /Two series/],
    ['out of order', priceSeries('B', 50, 1, { dates: new Float64Array(50) }), /oldest first/],
  ])('an import with one that is %s stores nothing', async (_, bad, cause) => {
    const engine = testEngine();
    await expect(engine.call('series.store', { series: [priceSeries('A'), bad], replace: true })).rejects.toThrow(
      cause,
    );
    expect(await names(engine)).toEqual([]);
  });

  test('short files of one security are joined in one import, which a preview foretells', async () => {
    const engine = testEngine();
    const whole = priceSeries('A', 50);
    const series = [rowsOf(whole, 0, 25), rowsOf(whole, 22)];
    const preview = await engine.call('series.changes', { series });
    expect(await names(engine)).toEqual([]);
    const stored = await engine.call('series.store', { series });
    expect(stored).toMatchObject(preview);
    expect((await engine.call('series.get', { id: stored[0].id })).data.values).toEqual(whole.values);
  });

  test('a conflict replaces the stored data only when asked', async () => {
    const engine = testEngine();
    const [id] = await store(engine, priceSeries('A'));
    const other = priceSeries('A', 300, 2);
    await expect(store(engine, other)).rejects.toThrow(/cannot be joined/);
    await engine.call('series.store', { series: [other], replace: true });
    expect((await engine.call('series.get', { id })).data).toEqual(other);
  });

  test('rename and tag', async () => {
    const engine = testEngine();
    const ids = await store(engine, priceSeries('A'), priceSeries('B'));
    await expect(engine.call('series.rename', { id: ids[0], name: ' B ' })).rejects.toThrow(/already/);
    await expect(engine.call('series.rename', { id: ids[0], name: ' ' })).rejects.toThrow(/"name": must not be empty/);
    await engine.call('series.rename', { id: ids[0], name: 'C' });
    await engine.call('series.tag', { ids, add: ['tech', 'bank'] });
    await engine.call('series.tag', { ids: [ids[1]], remove: ['tech'] });
    await expect(engine.call('series.tag', { ids: [ids[0], 99], add: ['lost'] })).rejects.toThrow(/not in/);
    expect(await engine.call('series.list', null)).toMatchObject([
      { name: 'C', tags: ['bank', 'tech'] },
      { name: 'B', tags: ['bank'] },
    ]);
  });

  test('delete is undone with the fits, even if the name was taken, for 30 days', async () => {
    const engine = testEngine();
    const ids = await store(engine, priceSeries('A'));
    await engine.call('study.run', { ids, study: studyOf(['garch']) });
    await engine.call('series.delete', { ids });
    await expect(engine.call('series.get', { id: ids[0] })).rejects.toThrow(/deleted/);
    const later = await store(engine, priceSeries('A', 300, 2));
    await engine.call('series.restore', { ids });
    expect(await engine.call('series.list', null)).toMatchObject([{ name: 'A (2)', fits: 1 }, { fits: 0 }]);

    await engine.call('series.delete', { ids });
    vi.setSystemTime(Date.now() + 31 * 86_400_000);
    onTestFinished(() => void vi.useRealTimers());
    await engine.call('series.delete', { ids: later });
    expect(await engine.call('series.deleted', null)).toMatchObject([{ id: later[0] }]);
  });

  test("the examples are added once, and never joined to a user's own series", async () => {
    const engine = testEngine();
    const own = priceSeries('IBM');
    const [id] = await store(engine, own);
    expect((await engine.call('series.addExamples', null)).ids).toHaveLength(31);
    expect((await engine.call('series.addExamples', null)).ids).toEqual([]);
    expect((await engine.call('series.get', { id })).data).toEqual(own);
  });
});

describe('portfolio files', () => {
  test("the one last opened is the app's own, and the former is recent", async () => {
    vi.stubEnv('VOLBENCH_HOME', scratchFolder());
    onTestFinished(() => void vi.unstubAllEnvs());
    const engine = testEngine({ portfolioPath: undefined });
    const own = await engine.call('portfolio.info', null);
    const path = scratchPortfolio();
    await expect(engine.call('portfolio.open', { path })).rejects.toThrow(/no portfolio at/);
    expect(await engine.call('portfolio.open', { path, create: true })).toMatchObject({ path, recent: [own.path] });
    await expect(engine.call('portfolio.open', { path, create: true })).rejects.toThrow(/already exists/);
    expect((await testEngine({ portfolioPath: undefined }).call('portfolio.info', null)).path).toBe(path);
  });

  test('a refused file leaves the present one open', async () => {
    const engine = testEngine();
    await store(engine, priceSeries('A'));
    const path = scratchPortfolio();
    writeFileSync(path, 'date,price');
    await expect(engine.call('portfolio.open', { path })).rejects.toThrow(/not a Volbench portfolio/);
    expect(await names(engine)).toEqual(['A']);
  });

  test('a run goes on writing to its own file when another is opened', async () => {
    const portfolioPath = scratchPortfolio();
    const engine = testEngine({ portfolioPath });
    const ids = await store(engine, priceSeries('A'), priceSeries('B'));
    let opening;
    const onProgress = () => {
      opening ??= engine.call('portfolio.open', { path: scratchPortfolio(), create: true });
    };
    await engine.call('study.run', { ids, study: studyOf(['garch', 'gjr']) }, { onProgress });
    await opening;
    expect(await names(engine)).toEqual([]);
    await engine.call('portfolio.open', { path: portfolioPath });
    expect(await engine.call('series.list', null)).toMatchObject([{ fits: 2 }, { fits: 2 }]);
  });

  test('a backup is whole, and overwrites only an earlier backup', async () => {
    const [portfolioPath, path, notes] = [scratchPortfolio(), scratchPortfolio(), scratchPortfolio()];
    const engine = testEngine({ portfolioPath });
    await engine.call('portfolio.backUp', { path });
    await store(engine, priceSeries('A'));
    await engine.call('portfolio.backUp', { path });
    expect(await names(testEngine({ portfolioPath: path }))).toEqual(['A']);

    writeFileSync(notes, 'my notes');
    await expect(engine.call('portfolio.backUp', { path: notes })).rejects.toThrow(/left alone/);
    expect(readFileSync(notes, 'utf8')).toBe('my notes');
    await expect(engine.call('portfolio.backUp', { path: portfolioPath })).rejects.toThrow(/in use/);
  });

  test('work that stores nothing creates no file', async () => {
    const portfolioPath = scratchPortfolio();
    const sources = [{ data: priceSeries('A') }];
    await testEngine({ portfolioPath }).call('study.analyse', { sources, study: studyOf(['garch']) });
    expect(existsSync(portfolioPath)).toBe(false);
  });
});
