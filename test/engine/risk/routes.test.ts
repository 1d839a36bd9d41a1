import { describe, expect, test, vi } from 'vitest';
import { garchReturns, innovations } from '../../../bench/correlated.ts';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { store, testEngine } from '../../support/engine.ts';
import { rowsOf, seriesOf, studyOf } from '../../support/series.ts';

const [A, B, C] = garchReturns(innovations(3, 700, 1)).map((returns, i) =>
  seriesOf(returns, { name: 'ABC'[i], kind: 'return' }),
);
const study = studyOf(['garch']);
const codesOf = ({ notes }) => notes.map(({ code }) => code);

async function analyse(series, weights, rest = {}) {
  const holdings = series.map((data, i) => ({ source: { data }, weight: weights[i] }));
  return (await testEngine().call('risk.analyse', { holdings, study, correlation: 'dcc', ...rest })).result;
}

describe('holdings that are passing through', () => {
  test('amounts give the percentages of their weights, and money too', async () => {
    const [shares, amounts] = [await analyse([A, B], [0.75, -0.25]), await analyse([A, B], [3e6, -1e6])];
    expect(amounts.volatility).toBeCloseTo(shares.volatility, 8);
    expect(amounts.risk[0].positionLoss.valueAtRisk).toBeCloseTo(shares.risk[0].valueAtRisk, 8);
    expect(amounts.risk[0].amount.valueAtRisk).toBeCloseTo(40_000 * shares.risk[0].valueAtRisk, 4);
    expect([codesOf(shares), codesOf(amounts)]).toEqual([['weights'], ['amounts']]);
  });

  test('a replay compounds each position over the day and its week', async () => {
    const { replay } = await analyse([A, B], [2, -1], { replay: dayText(A.dates[12]) });
    const change = ({ values }, from, to) => 100 * Math.expm1(values.slice(from, to).reduce((sum, y) => sum + y) / 100);
    expect(replay.map(({ name }) => name)).toEqual(['2001-01-17', 'the week of 2001-01-15']);
    expect(replay[0].gain).toBeCloseTo(2 * change(A, 12, 13) - change(B, 12, 13), 10);
    expect(replay[1].gain).toBeCloseTo(2 * change(A, 10, 15) - change(B, 10, 15), 10);
    await expect(analyse([A, B], [1, 1], { replay: '1990-01-01' })).rejects.toThrow(/run from 2001-01-01/);
  });

  test('notes name what is unreliable, late, copied and converted', async () => {
    const prices = [100];
    for (const [t, y] of C.values.entries()) prices.push((prices[t] * Math.exp(y / 100)) / (t === 400 ? 10 : 1));
    const split = seriesOf(prices.slice(1), { name: 'Split' });
    const copy = { ...rowsOf(A, 0, 700, 0.01), name: 'Copy', unit: 'decimal' };
    const result = await analyse([A, rowsOf(B, 0, 690), split, copy], [0.25, 0.25, 0.25, 0.25]);
    expect(Object.fromEntries(result.notes.map(({ code, message }) => [code, message]))).toEqual({
      unreliable: expect.stringMatching(/^Split \(.*split.*\) is graded unreliable/),
      'ends-early': expect.stringMatching(/^B ends on 2003-08-22/),
      'dates-lost': expect.stringMatching(/689 dates.*leaves out 11.*B lacks 10 and Split lacks 1/),
      copies: expect.stringMatching(/^Copy is a copy of A/),
      units: expect.stringMatching(/Copy/),
    });
  });

  test('too much simulation is refused, and long work reports progress and can be cancelled', async () => {
    await expect(analyse([A, B], [1, 1], { horizon: 1000, paths: 1e6 })).rejects.toThrow(/at most 500,000 paths/);
    const controller = new AbortController();
    const holdings = [A, B].map((data) => ({ source: { data }, weight: 0.5 }));
    const onProgress = ({ done, total }) => total === 100 && done > 85 && controller.abort();
    const request = { holdings, study, horizon: 1000, paths: 100_000 };
    await expect(
      testEngine({ workers: 1 }).call('risk.analyse', request, { signal: controller.signal, onProgress }),
    ).rejects.toThrow();
    expect(controller.signal.aborted).toBe(true);
  });
});

describe('saved holdings', () => {
  const holdings = [
    { name: 'A', weight: 0.6 },
    { name: 'B', weight: 0.4 },
  ];
  async function saved() {
    const engine = testEngine();
    const ids = await store(engine, ...[A, B, C].map((series) => rowsOf(series, 0, 690)));
    await engine.call('study.run', { ids, study: studyOf(['constant', 'garch']) });
    await engine.call('risk.save', { holdings });
    return { engine, ids };
  }

  test('are carried forward by an update, whose breach outlasts a refit', async () => {
    const { engine } = await saved();
    const before = (await engine.call('risk.describe', {})).result;
    const crash = (series) => ({ ...rowsOf(series, 0, 692), values: series.values.slice(0, 692).with(690, -7) });
    await engine.call('routine.update', { series: [crash(A), crash(B)] });

    const after = (await engine.call('risk.describe', {})).result;
    expect([after.n, after.correlation.estimatedOn]).toEqual([692, before.last]);
    expect(after.correlation.params).toEqual(before.correlation.params);
    expect(after.volatility).toBeGreaterThan(1.3 * before.volatility);
    const breach = {
      date: dayText(A.dates[690]),
      return: expect.closeTo(100 * Math.expm1(-0.07), 8),
      valueAtRisk: expect.closeTo(before.risk[0].valueAtRisk, 8),
    };
    expect((await engine.call('risk.status', null)).breaches).toEqual([breach]);

    await engine.call('routine.update', { series: [], refit: true });
    expect((await engine.call('risk.describe', {})).result.correlation.estimatedOn).toBe(after.last);
    expect((await engine.call('risk.status', null)).breaches).toEqual([breach]);
  });

  test('follow an adoption and a new name, and never drop a deleted series in silence', async () => {
    const { engine, ids } = await saved();
    await engine.call('routine.adopt', { id: ids[0], spec: { model: 'constant' } });
    await engine.call('series.rename', { id: ids[0], name: 'First' });
    expect((await engine.call('risk.describe', {})).result.series).toMatchObject([
      { name: 'First', model: 'constant', weight: 0.6 },
      { name: 'B', model: 'garch(1,1)' },
    ]);
    await engine.call('series.delete', { ids: [ids[1]] });
    expect(await engine.call('risk.status', null)).toEqual({
      problem: expect.stringMatching(/^B is held, but .* deleted/),
    });
    // A later deletion clears away those of over 30 days ago.
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 40 * 86_400_000);
    await engine.call('series.delete', { ids: [ids[2]] }).finally(() => clock.mockRestore());
    expect((await engine.call('risk.status', null)).problem).toMatch(/^B is held/);
  });

  test('keep their backtest, which goes stale, and are a part of the report', async () => {
    const { engine, ids } = await saved();
    const { backtest } = await engine.call('risk.backtest', { window: 400 });
    expect(backtest.coverage[0]).toMatchObject({ n: 290, level: 0.01, zone: 'green', z2: expect.any(Number) });
    expect(await engine.call('risk.backtestView', null)).toMatchObject({ stale: false });
    await engine.call('risk.save', { holdings: holdings.with(1, { name: 'C', weight: 1 }) });
    const { sections } = await engine.call('report.build', {
      sources: ids.map((seriesId) => ({ seriesId })),
      parts: ['risk'],
    });
    expect(sections.map(({ id }) => id)).toEqual(['risk', 'risk-correlations', 'risk-replay', 'risk-backtest']);
    expect(sections[3].blocks[0].text).toMatch(/stale/);
  });

  test('stay as they were when a change is refused', async () => {
    const { engine } = await saved();
    await expect(engine.call('risk.save', { holdings: holdings.with(1, { name: 'Z', weight: 1 }) })).rejects.toThrow(
      /no series "Z"/,
    );
    expect((await engine.call('risk.holdings', null)).holdings).toEqual(holdings);
  });
});
