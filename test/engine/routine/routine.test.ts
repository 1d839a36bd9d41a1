import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { DAY, dayText } from '../../../core/preprocess/calendar.ts';
import { copyOfFixture } from '../../db/fixtures.ts';
import { gjrReturns } from '../../support/data.ts';
import { scratchPortfolio, store, testEngine } from '../../support/engine.ts';
import { priceSeries, rowsOf, seriesOf, studyOf } from '../../support/series.ts';

const N = 600;
const Z = { quantile: 2.3263478740408408, shortfall: 2.665214220345808 };

/** `N` simulated returns, followed by these. */
const returnsWith = (later: number[], name = 'A') =>
  seriesOf([...gjrReturns(N, 3), ...later], { name, kind: 'return' });
const calm = (count: number) => Array.from({ length: count }, (_, t) => (t % 2 ? 0.9 : -0.8));
const codes = ({ alerts }) => alerts.map(({ code }) => code);
const dayAt = (series, row) => dayText(series.dates[row]);

/** A portfolio with a study run on the series' first `N` rows. */
async function scene(whole, study = studyOf(['garch']), portfolioPath = scratchPortfolio()) {
  const engine = testEngine({ portfolioPath });
  const [id] = await store(engine, rowsOf(whole, 0, N));
  const run = (other) => engine.call('study.run', { ids: [id], study: other });
  await run(study);
  return {
    engine,
    id,
    run,
    status: async () => (await engine.call('routine.status', { ids: [id] }))[0],
    record: async (on?) => (await engine.call('routine.record', { id, on })).forecasts,
    adopt: (request) => engine.call('routine.adopt', { id, ...request }),
    update: async (series, rest = {}) => (await engine.call('routine.update', { series: [series], ...rest })).series[0],
  };
}

describe('an update', () => {
  test('carries the stored estimates forward, as the recursion does by hand', async () => {
    const later = [0.4, -9, 1.5, -0.3];
    const whole = returnsWith(later);
    const { engine, id, status, update } = await scene(whole);
    const [{ fit }] = (await engine.call('study.ranking', { seriesId: id, by: 'bic' })).rows;
    const { mu, omega, alpha1, beta1 } = fit.params;
    const h = [fit.nextVariance];
    for (const y of later) h.push(omega + alpha1 * (y - mu) ** 2 + beta1 * h.at(-1));

    const row = await update(rowsOf(whole, N - 3));
    expect(row).toMatchObject({
      last: dayAt(whole, N + 3),
      newRows: 4,
      volatility: expect.closeTo(Math.sqrt(252 * h[4]), 8),
      previousVolatility: expect.closeTo(Math.sqrt(252 * h[0]), 8),
      valueAtRisk: expect.closeTo(Z.quantile * Math.sqrt(h[4]) - mu, 8),
      expectedShortfall: expect.closeTo(Z.shortfall * Math.sqrt(h[4]) - mu, 7),
      breaches: [
        { date: dayAt(whole, N + 1), return: -9, valueAtRisk: expect.closeTo(Z.quantile * Math.sqrt(h[1]) - mu, 8) },
      ],
      inUse: { label: 'garch(1,1) normal', adopted: false, estimatedOn: dayAt(whole, N - 1) },
    });
    expect(row.positionLoss.valueAtRisk).toBeCloseTo(-100 * Math.expm1(-row.valueAtRisk / 100), 8);
    expect(codes(row)).toEqual(['breach', 'volatility-jump']);
    expect(await status()).toEqual(row);
    // The same file again brings nothing, and takes no alert away.
    expect(await update(rowsOf(whole, N - 3))).toEqual({ ...row, newRows: 0 });
  });

  test.each([true, false])('looks at no later row: day by day equals all at once (dated: %s)', async (isDated) => {
    const whole = { ...returnsWith([0.3, -1, 0.2, -9, 4, 0.1]), ...(!isDated && { dates: null }) };
    const study = studyOf(['egarch'], {}, { dists: ['t'], means: ['ar(1)'] });
    const [daily, once] = [await scene(whole, study), await scene(whole, study)];
    for (let end = N + 1; end <= N + 6; end++) await daily.update(rowsOf(whole, 0, end));
    await once.update(whole);
    const [a, b] = [await daily.record(), await once.record()].map((all) => all.map(({ madeAt, ...rest }) => rest));
    expect(a.map(({ breach }) => breach)).toEqual([false, false, false, true, false, false, false]);
    expect(a).toEqual(b);
  });

  test('with a refit keeps the breach and the earlier forecast, and says what changed', async () => {
    const whole = returnsWith([...calm(30), -14, 1, 1]);
    const { update, record } = await scene(whole, studyOf(['gjr'], {}, { dists: ['normal', 't'] }));
    const row = await update(whole, { refit: true });
    expect(row.inUse.estimatedOn).toBe(row.last);
    expect(row.breaches.map(({ date }) => date)).toEqual([dayAt(whole, N + 30)]);
    expect(codes(row)).toEqual(['breach', 'volatility-jump', 'winner-changed', 'grade-changed']);
    expect(await record('2099-01-01')).toMatchObject([
      { origin: row.last, superseded: true, estimatedOn: dayAt(whole, N - 1) },
      { origin: row.last, superseded: false, estimatedOn: row.last, valueAtRisk: row.valueAtRisk },
    ]);
  });

  test('of a portfolio of format 1 judges the new rows by its stored fits', async () => {
    const engine = testEngine({ portfolioPath: copyOfFixture('d3ef52c-portfolio.gz') });
    const [before] = await engine.call('routine.status', {});
    const { data } = await engine.call('series.get', { id: before.id });
    const last = data.values.at(-1);
    const file = {
      ...rowsOf(data, -2),
      origin: 'new.csv',
      regressors: [],
      dates: Float64Array.of(data.dates.at(-1), data.dates.at(-1) + DAY),
      values: Float64Array.of(last, data.kind === 'price' ? 0.8 * last : -20),
    };
    const [after] = (await engine.call('routine.update', { series: [file] })).series;
    expect(before.valueAtRisk).toBeGreaterThan(0);
    expect(after).toMatchObject({
      previousVolatility: before.volatility,
      breaches: [{ valueAtRisk: before.valueAtRisk }],
    });
    const { origin } = (await engine.call('series.get', { id: before.id })).data;
    expect(origin.replace(/\([\d,]+ rows\)/, '(most)')).toBe(`${data.origin} (most) and new.csv (1 row)`);
  });

  test('stores only its new rows, and the fits keep their own data', async () => {
    const whole = priceSeries('A', N + 3);
    const path = scratchPortfolio();
    const { engine, id, update } = await scene(whole, undefined, path);
    const assessment = () => engine.call('study.assess', { source: { seriesId: id }, by: 'aic' });
    const before = await assessment();
    for (let end = N + 1; end <= N + 3; end++) await update(rowsOf(whole, end - 5, end));
    const db = new Database(path, { readonly: true });
    expect(db.prepare('SELECT sum(length(doubles)) FROM version_columns').pluck().get()).toBe(16 * (N + 3));
    db.close();
    expect((await engine.call('series.get', { id })).data.values).toEqual(whole.values);
    expect(await assessment()).toEqual(before);
  });

  test('with a refit runs a stored backtest again', async () => {
    const whole = returnsWith(calm(4));
    const { engine, id, update } = await scene(whole);
    await engine.call('backtest.run', { source: { id }, study: studyOf(['garch']), window: 500, refit: 200 });
    await update(whole, { refit: true });
    expect((await engine.call('backtest.view', { seriesId: id })).stale).toBe(false);
  });
});

describe('alerts', () => {
  test('a refit is due after 21 periods', async () => {
    const whole = returnsWith(calm(22));
    const { update } = await scene(whole);
    expect(codes(await update(rowsOf(whole, 0, N + 21)))).not.toContain('refit-due');
    expect(codes(await update(whole))).toEqual(['refit-due']);
  });

  test('too many breaches outlast their update, for 250 periods', async () => {
    const whole = returnsWith([...Array.from({ length: 5 }, () => [-5, ...calm(39)]).flat(), ...calm(52)]);
    const { update } = await scene(whole);
    await update(rowsOf(whole, 0, N + 249));
    const row = await update(rowsOf(whole, 0, N + 250));
    expect([row.breaches, row.alerts[0].message]).toEqual([[], expect.stringMatching(/5 breaches in 250 .* amber/)]);
    expect(codes(await update(rowsOf(whole, 0, N + 251)))).toEqual(['refit-due']);
  });

  test('a split reaches the grade, and applying it takes back the breach', async () => {
    const whole = priceSeries('A', N + 6);
    const split = { ...whole, values: whole.values.map((price, row) => (row >= N + 2 ? price / 2 : price)) };
    const { engine, id, status, update } = await scene(whole, studyOf(['gjr']));
    expect((await status()).assessment.grade).toBe('good');
    const first = await update(rowsOf(split, N - 5, N + 3));
    expect([first.assessment.grade, codes(first)]).toEqual(['caution', ['breach', 'volatility-jump', 'suspect-data']]);
    const second = await update(rowsOf(split, N - 5));
    expect(second.assessment).toMatchObject({ grade: 'unreliable', reasons: [{ code: 'probable-split' }] });
    expect(second.alerts.at(-1).message).toBe(`The move on ${dayAt(whole, N + 2)} looks like an unadjusted split.`);
    expect((await engine.call('series.list', null))[0].assessment).toEqual(second.assessment);

    await engine.call('series.applySplits', { id });
    const mended = await status();
    expect([mended.assessment.grade, codes(mended)]).toEqual(['good', []]);
    expect((await engine.call('routine.summary', { id })).record).toEqual({ periods: 6, breaches: 0, zone: 'green' });
  });

  test('a revised price is suspect, and prices that are all rescaled are not', async () => {
    const whole = priceSeries('A', N + 2);
    const { update } = await scene(whole);
    expect(codes(await update(rowsOf(whole, N - 8, N + 1, 0.98)))).toEqual([]);
    const revised = rowsOf(whole, N - 8, N + 2, 0.98);
    revised.values[6] *= 1.002;
    expect((await update(revised)).alerts).toEqual([
      { code: 'suspect-data', message: `1 older value was revised, on ${dayAt(whole, N - 2)}.` },
    ]);
  });

  test('a series is late only by its own calendar', async () => {
    const engine = testEngine();
    const daily = priceSeries('Daily', 300);
    const end = daily.dates.at(-1);
    const every = (name, days, lag) =>
      priceSeries(name, 60, 1, {
        dates: Float64Array.from({ length: 60 }, (_, t) => end - (lag + days * (59 - t)) * DAY),
      });
    const lagging = (name, rows) => ({ ...rowsOf(daily, 0, 300 - rows), name });
    const others = [
      every('Weekend', 1, -2),
      every('Monthly', 30, 40),
      every('Stopped', 30, 100),
      every('Weekly', 7, 6),
    ];
    await store(engine, daily, lagging('Holiday', 1), lagging('Late', 2), ...others);
    const late = (await engine.call('routine.status', {})).filter((row) => codes(row).includes('not-updated'));
    expect(late.map(({ name }) => name)).toEqual(['Late', 'Stopped']);
  });
});

describe('the model in use', () => {
  const whole = returnsWith(calm(4));
  const rivals = studyOf(['constant', 'garch']);

  test('stays when another study is tried, and follows the main study', async () => {
    const { engine, status, run } = await scene(whole, rivals);
    const before = await status();
    await run(studyOf(['gjr'], { name: 'other' }));
    await run(rivals);
    await run(studyOf(['egarch'], { name: 'third' }));
    expect(await status()).toEqual(before);
    expect(await engine.call('series.list', null)).toMatchObject([{ inUse: before.inUse, best: { study: 'third' } }]);

    await engine.call('routine.mainStudy', { name: 'other' });
    expect((await status()).inUse.label).toBe('gjr(1,1) normal');
    await run(studyOf(['tgarch'], { name: 'standard' }));
    expect((await status()).inUse.label).toBe('gjr(1,1) normal');
    await expect(engine.call('routine.mainStudy', { name: 'engle-ng' })).rejects.toThrow('adjusted returns');
    await expect(engine.call('routine.mainStudy', { name: 'none' })).rejects.toThrow('There is no study');
  });

  test('once adopted is graded itself, is marked when a rival leads, and outlives a refit', async () => {
    const { engine, id, adopt, update } = await scene(whole, rivals);
    const [best, constant] = (await engine.call('study.ranking', { seriesId: id, by: 'bic' })).rows;
    const row = await adopt({ spec: { model: 'constant' }, note: 'policy' });
    const inUse = { label: constant.fit.label, adopted: true, note: 'policy', adoptedOn: expect.any(String) };
    expect(row.inUse).toMatchObject({ ...inUse, rival: { label: best.fit.label, lead: constant.delta } });
    expect(row.assessment).toEqual(
      await engine.call('study.assess', { source: { seriesId: id }, fitKey: constant.fit.key }),
    );
    expect((await update(whole, { refit: true })).inUse).toMatchObject({ ...inUse, estimatedOn: dayAt(whole, N + 3) });
    await expect(engine.call('study.forget', { seriesId: id, study: 'mine' })).rejects.toThrow('Clear the adoption');
    expect((await engine.call('routine.clearAdoption', { id })).inUse).toMatchObject({
      label: best.fit.label,
      adopted: false,
    });
  });

  test('is fitted if need be, and may come from a remedy', async () => {
    const { engine, id, adopt, update } = await scene(whole);
    expect((await adopt({ spec: { model: 'gjr', dist: 't', mean: 'ar(1)' } })).inUse.label).toBe('gjr(1,1) t ar(1)');
    await engine.call('routine.clearAdoption', { id });
    await adopt({ change: { sample: { from: dayAt(whole, 200) } } });
    const { study, adopted } = (await update(whole, { refit: true })).inUse;
    const { rows } = await engine.call('study.ranking', { seriesId: id, study, by: 'bic' });
    expect([adopted, rows[0].fit.n]).toEqual([true, N + 4 - 200]);
  });

  test('keeps its estimates while a refit is unfinished, or where its study has lost it', async () => {
    const { engine, status, update, adopt, run } = await scene(whole, rivals);
    const before = await update(whole);
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 0 && controller.abort();
    await expect(engine.call('study.refit', {}, { signal: controller.signal, onProgress })).rejects.toThrow();
    expect(await status()).toMatchObject({ inUse: before.inUse, volatility: before.volatility });

    const adopted = await adopt({});
    await run(studyOf(['gjr']));
    expect(await status()).toMatchObject({ inUse: adopted.inUse, volatility: adopted.volatility });
  });

  test('is summed up with a forecast that starts from its volatility', async () => {
    const { engine, id, update } = await scene(whole);
    const { volatility } = await update(whole);
    const { figure, section, hindsight } = await engine.call('routine.summary', { id });
    expect(figure.chart.traces.find(({ name }) => name === 'Forecast').y[1]).toBeCloseTo(volatility, 6);
    expect(hindsight.periods).toBe(250);
    expect(section.blocks.map((block) => block.id)).toEqual(expect.arrayContaining(['in-use', 'next-risk', 'outlook']));
  });
});
