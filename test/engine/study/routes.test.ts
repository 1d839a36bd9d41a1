import { describe, expect, test } from 'vitest';
import { fitModel } from '../../../core/estimation/fit.ts';
import { openPortfolio } from '../../../db/open.ts';
import { loadAnalysis } from '../../../engine/study/analyses.ts';
import { BUILT_IN_STUDIES } from '../../../engine/study/built-in.ts';
import { planStudy } from '../../../engine/study/plan.ts';
import { gjrReturns } from '../../support/data.ts';
import { scratchPortfolio, store, testEngine } from '../../support/engine.ts';
import { priceSeries, rowsOf, seriesOf, studyOf } from '../../support/series.ts';

const builtIn = (name) => BUILT_IN_STUDIES.find((study) => study.name === name);
const volume = { name: 'Volume', values: gjrReturns(300, 9).map((value) => 1e9 * Math.exp(value / 4)) };
const summary = async (engine, id) => (await engine.call('series.get', { id })).summary;
const analyse = async (study, data = priceSeries('A')) =>
  (await testEngine().call('study.analyse', { sources: [{ data }], study })).analyses[0];

function withPortfolio(path, read) {
  const db = openPortfolio(path);
  try {
    return read(db);
  } finally {
    db.close();
  }
}

describe('plans', () => {
  test('the built-in studies have their candidates', () => {
    const series = priceSeries('A', 300, 1, { regressors: [volume] });
    const counts = BUILT_IN_STUDIES.map((study) => [study.name, planStudy(series, study).candidates.length]);
    expect(Object.fromEntries(counts)).toEqual({
      standard: 27,
      extended: 45,
      'engle-ng': 7,
      hagerud: 10,
      'campbell-hentschel': 6,
      'li-yang': 5,
      'jalili-kanaani': 19,
    });
    expect(planStudy(series, builtIn('li-yang')).study.sample.regressor).toBe('Volume');
  });

  test('a study says what the series lacks', () => {
    expect(() => planStudy(priceSeries('A'), builtIn('li-yang'))).toThrow(/li-yang study needs a regressor/);
    expect(() => planStudy(priceSeries('A', 300, 1, { dates: null }), builtIn('engle-ng'))).toThrow(/needs dates/);
  });

  test('auto finds an AR(1), and every candidate is scored on the same returns', async () => {
    const returns = gjrReturns(800, 4);
    for (let t = 1; t < returns.length; t++) returns[t] += 0.4 * returns[t - 1];
    const { fits } = await analyse(
      studyOf(['garch'], {}, { means: ['auto', 'zero'] }),
      seriesOf(returns, { kind: 'return' }),
    );
    expect(fits.map(({ mean, n }) => [mean, n])).toEqual([
      ['ar(1)', 799],
      ['zero', 799],
    ]);
  });

  test('two names of one model are one candidate, and a fixed value binds those that have it', async () => {
    const check = (study) => testEngine().call('study.check', { study });
    const { labels } = await check(
      studyOf(['agarch', 'gqarch', 'garch'], {}, { fixed: { gamma1: 0 }, means: ['auto'] }),
    );
    expect(labels).toEqual(['agarch(1,1) normal auto [gamma1=0]', 'garch(1,1) normal auto']);
    await expect(check(studyOf(['garch'], {}, { fixed: { gamma1: 0 } }))).rejects.toThrow(/"gamma1".*alpha1/);
    await expect(check(studyOf(['grach']))).rejects.toThrow(/grach/);
  });

  test('a model that lacks its regressor is one failed row', async () => {
    const { fits } = await analyse(studyOf(['garch-x', 'garch']));
    expect(fits.map(({ status }) => status === 'failed')).toEqual([true, false]);
  });
});

describe('runs', () => {
  test("store the estimator's own fits, and the list shows their winner", async () => {
    const engine = testEngine();
    const returns = gjrReturns(1500, 1).map((value) => value / 100);
    const [id] = await store(engine, seriesOf(returns, { kind: 'return', unit: 'decimal' }));
    expect(await engine.call('study.ranking', { seriesId: id, by: 'bic' })).toBeNull();
    await engine.call('study.run', { ids: [id], study: studyOf(['constant', 'garch', 'gjr']) });

    const direct = ['constant', 'garch', 'gjr']
      .map((model) => fitModel({ returns }, { model }))
      .sort((a, b) => a.bic - b.bic);
    const { rows } = await engine.call('study.ranking', { seriesId: id, by: 'bic' });
    expect(rows.map(({ fit }) => fit.params)).toEqual(direct.map(({ params }) => params));
    expect((await summary(engine, id)).best).toMatchObject({
      fitKey: rows[0].fit.key,
      lead: direct[1].bic - direct[0].bic,
      volatilityNow: expect.closeTo(100 * Math.sqrt(252 * direct[0].nextVariance), 9),
    });
  });

  test('compute only what is missing, and count a shared fit once', async () => {
    const engine = testEngine();
    const ids = await store(engine, priceSeries('A'));
    const run = (study) => engine.call('study.run', { ids, study });
    expect(await run(studyOf(['garch']))).toMatchObject({ computed: 1, reused: 0 });
    expect(await run(studyOf(['garch', 'gjr'], { name: 'more' }))).toMatchObject({ computed: 1, reused: 1 });
    expect(await summary(engine, ids[0])).toMatchObject({ fits: 2, studies: ['more', 'mine'] });
    // With an AR term among the candidates, garch is scored on one return fewer.
    expect(await run(studyOf(['garch'], {}, { means: ['constant', 'ar(1)'] }))).toMatchObject({ computed: 2 });
    expect(await run(studyOf(['garch'], { sample: { from: '2001-06-01' } }))).toMatchObject({ computed: 1 });
  });

  test('a series that cannot be used stops no other, and progress reaches its total', async () => {
    const engine = testEngine();
    const ids = await store(engine, priceSeries('undated', 300, 1, { dates: null }), priceSeries('A'));
    const steps = [];
    const study = studyOf(['garch', 'gjr'], { sample: { to: '2001-12-31' } });
    const outcome = await engine.call('study.run', { ids, study }, { onProgress: (step) => steps.push(step) });
    expect(outcome).toMatchObject({
      computed: 2,
      skipped: [{ name: 'undated', reason: expect.stringMatching(/dates/) }],
    });
    expect([steps[0], steps.at(-1)]).toMatchObject([
      { done: 0, total: 4 },
      { done: 4, total: 4 },
    ]);
    expect(steps.flatMap(({ partial }) => partial?.fits ?? [])).toHaveLength(2);
  });

  test('a cancelled run keeps its finished fits, and a refit finishes it', async () => {
    const engine = testEngine();
    const ids = await store(engine, priceSeries('A'));
    const cancel = new AbortController();
    const options = { signal: cancel.signal, onProgress: ({ done }) => done === 1 && cancel.abort() };
    const run = engine.call('study.run', { ids, study: studyOf(['garch', 'gjr', 'egarch']) }, options);
    await expect(run).rejects.toMatchObject({ name: 'AbortError' });
    expect(await summary(engine, ids[0])).toMatchObject({ fits: 1, pendingFits: 2 });
    expect(await engine.call('study.refit', {})).toMatchObject({ computed: 2, reused: 1 });
  });

  test('stale fits stay viewable with their own data, until a refit drops both', async () => {
    const portfolioPath = scratchPortfolio();
    const engine = testEngine({ portfolioPath });
    const whole = priceSeries('A', 400);
    const ids = await store(engine, rowsOf(whole, 0, 300));
    await engine.call('study.run', { ids, study: studyOf(['garch']) });
    await engine.call('study.run', { ids, study: studyOf(['gjr'], { name: 'later' }) });
    await store(engine, rowsOf(whole, 290, 400, 0.5));
    expect(await summary(engine, ids[0])).toMatchObject({ count: 400, fits: 2, staleFits: 2 });

    const { stale, series, sample, fits } = withPortfolio(portfolioPath, (db) => loadAnalysis(db, ids[0], 'mine'));
    expect([stale, series.values]).toEqual([true, whole.values.slice(0, 300)]);
    expect(fitModel(sample, fits[0]).logLik).toBe(fits[0].logLik);

    expect(await engine.call('study.refit', { ids })).toMatchObject({ computed: 2 });
    expect(await summary(engine, ids[0])).toMatchObject({ fits: 2, staleFits: 0, studies: ['later', 'mine'] });
    const counts =
      'SELECT (SELECT count(*) FROM versions), (SELECT count(*) FROM fits), (SELECT count(*) FROM candidates)';
    expect(withPortfolio(portfolioPath, (db) => db.prepare(counts).raw().get())).toEqual([1, 2, 2]);
  });

  test('a change to the rate makes the fits stale too', async () => {
    const engine = testEngine();
    const rate = priceSeries('rate', 300, 7);
    const [id, rateId] = await store(engine, priceSeries('A'), rowsOf(rate, 0, 200));
    const over = (source) => studyOf(['garch'], { sample: { excessOver: { rate: source, quoted: 'yearly-percent' } } });
    await expect(engine.call('study.run', { ids: [id], study: over({ data: rate }) })).rejects.toThrow(
      /Import the rate/,
    );
    expect(await engine.call('study.run', { ids: [id, rateId], study: over({ id: rateId }) })).toMatchObject({
      computed: 1,
    });
    await store(engine, rate);
    expect((await summary(engine, id)).staleFits).toBe(1);
    await engine.call('study.refit', {});
    expect((await engine.call('study.ranking', { seriesId: id, by: 'bic' })).rows[0].fit.n).toBe(299);
  });
});

test('studies are saved, replaced and deleted, but not the built-in ones', async () => {
  const engine = testEngine();
  await engine.call('study.save', { study: studyOf(['garch']) });
  await engine.call('study.save', { study: studyOf(['gjr']) });
  await expect(engine.call('study.save', { study: studyOf(['gjr(9,9)']) })).rejects.toThrow(/gjr/);
  await expect(engine.call('study.save', { study: studyOf(['gjr'], { name: 'Standard' }) })).rejects.toThrow(
    /built-in/,
  );
  expect((await engine.call('study.list', null)).saved).toEqual([studyOf(['gjr'])]);
  await engine.call('study.delete', { name: 'mine' });
  await expect(engine.call('study.delete', { name: 'mine' })).rejects.toThrow(/no saved study/);
});
