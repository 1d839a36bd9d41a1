import { describe, expect, test } from 'vitest';
import { seriesTests } from '../../../core/diagnostics/index.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { exampleReturns, gjrReturns } from '../../support/data.ts';
import { store, testEngine } from '../../support/engine.ts';
import { priceSeries, seriesOf, studyOf } from '../../support/series.ts';

const returnSeries = (returns, rest = {}) => seriesOf(returns, { kind: 'return', ...rest });
const blockOf = (sections, id) => sections.flatMap(({ blocks }) => blocks).find((block) => block.id === id);
const rowOf = (table, name) => table.rows.find(({ cells: [first] }) => (first.text ?? first) === name).cells;

/** Every number is finite, every row fills its table, and every missing value says why. */
function expectSound(sections) {
  JSON.stringify(sections, (key, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    if (typeof value === 'string') expect(value).not.toMatch(/undefined|NaN|\bnull\b(?! hyp)/);
    if (value?.value === null) expect(value.why).toBeTruthy();
    if (value?.kind === 'table') for (const { cells } of value.rows) expect(cells).toHaveLength(value.columns.length);
    return value;
  });
}

async function analyse(engine, data, study) {
  const [analysis] = (await engine.call('study.analyse', { sources: [{ data }], study })).analyses;
  const key = (label) => analysis.fits.find((fit) => fit.label.startsWith(label)).key;
  return { source: { analysis }, key, fits: analysis.fits };
}

describe('describing', () => {
  test('a stored series is shown over the chosen dates', async () => {
    const engine = testEngine();
    const series = priceSeries('A', 900);
    const [id] = await store(engine, series);
    const sample = { from: '2002-01-01', to: '2003-12-31' };
    const { n, tests, sections } = await engine.call('series.describe', { source: { id }, sample, lags: 5 });
    const [prices, returns] = ['prices', 'returns'].map((name) => blockOf(sections, name).chart.traces[0]);
    expect([n, returns.y.length, prices.y.length]).toEqual([522, 522, 523]);
    expect(100 * Math.log(prices.y[1] / prices.y[0])).toBeCloseTo(returns.y[0], 10);
    expect(tests).toEqual(seriesTests(returns.y, 5));
    expect(blockOf(sections, 'moments-by-period').rows.map(({ cells }) => cells.slice(0, 2))).toEqual([
      ['2002', 261],
      ['2003', 261],
    ]);
    expectSound(sections);
  });

  test('the annualised volatility is the same in percent and in decimals', async () => {
    const engine = testEngine();
    for (const [unit, size] of [
      ['percent', 2],
      ['decimal', 0.02],
    ]) {
      const data = returnSeries(
        Array.from({ length: 100 }, (_, t) => size * (-1) ** t),
        { unit, dates: null },
      );
      const { sections } = await engine.call('series.describe', { source: { data } });
      expect(blockOf(sections, 'moments').rows[0].cells.at(-1)).toBeCloseTo(0.02 * Math.sqrt(252), 12);
      expect(blockOf(sections, 'findings').text).not.toContain('clustering');
      expectSound(sections);
    }
  });

  test('the findings and verdicts are in words', async () => {
    const source = { data: returnSeries(exampleReturns(), { dates: null }) };
    const { sections } = await testEngine().call('series.describe', { source });
    expect(blockOf(sections, 'findings').text).toBe(
      '1,974 returns. They show no clear autocorrelation. Volatility clusters. The tails are fat, with kurtosis 6.6.',
    );
    expect(rowOf(blockOf(sections, 'series-tests'), 'Engle’s ARCH').at(-1).text).toBe(
      'Rejected: volatility clustering',
    );
  });

  test('one series that cannot be used never stops the others', async () => {
    const engine = testEngine();
    const flat = returnSeries(new Float64Array(100), { name: 'Flat' });
    const sources = [priceSeries('A'), flat, priceSeries('B', 300, 2)].map((data) => ({ data }));
    for (const route of ['series.describeMany', 'series.selectMany']) {
      const { series, skipped, table } = await engine.call(route, { sources });
      expect([series, skipped].map((list) => list.map(({ name }) => name))).toEqual([['A', 'B'], ['Flat']]);
      expect(table.rows.map(({ cells }) => cells[0])).toEqual(['A', 'B']);
      expectSound(table);
    }
  });

  test.each([
    [{ mean: 'arma(1,1)' }, 'constant, ar(p) or auto'],
    [{ lags: 50 }, 'Use at most 33'],
  ])('%j is refused with the cause', async (settings, cause) => {
    const source = { data: priceSeries('A', 100) };
    await expect(testEngine().call('series.describe', { source, ...settings })).rejects.toThrow(cause);
  });
});

describe('guided selection', () => {
  test('shows each step, and ranks the models of an asymmetric, autocorrelated series', async () => {
    const returns = gjrReturns(2000, 1, { alpha: 0.02, gamma: 0.16 });
    for (let t = 1; t < returns.length; t++) returns[t] += 0.3 * returns[t - 1];
    const result = await testEngine().call('series.select', { source: { data: returnSeries(returns) } });
    expect(result).toMatchObject({ verdict: 'asymmetric', arOrder: 1, disagreement: null });
    expect(result.sections.map(({ id }) => id)).toEqual(['conclusion', 'step-1', 'step-2', 'step-3', 'step-4']);
    expect(result.fits.map(({ mean, status }) => [mean, status === 'failed'])).toEqual(
      new Array(8).fill(['ar(1)', false]),
    );
    expect(result.steps[3].finding).toContain(`${result.fits[0].label} is best by`);
    expectSound(result.sections);
  });

  test('says how far its choice is behind the standard study’s winner, and why', async () => {
    const engine = testEngine();
    const sources = [{ data: returnSeries(exampleReturns('dow30-prices.csv', 'IBM')) }];
    const { standing, fits, sections } = await engine.call('series.select', { source: sources[0] });
    const [study] = (await engine.call('study.list', null)).builtIn;
    const { analyses } = await engine.call('study.analyse', { sources, study });
    const [winner] = analyses[0].fits.toSorted((a, b) => a.bic - b.bic);
    expect(standing).toMatchObject({ choice: fits[0].label, winner: winner.label });
    expect(standing.lead).toBeCloseTo(fits[0].bic - winner.bic, 3);
    expect(sections[0].blocks.at(-1).text).toContain(
      `by ${standing.lead.toFixed(1)} BIC points. The procedure chooses`,
    );
  });

  test('says so when it stops early and the ranking disagrees', async () => {
    const source = { data: returnSeries(exampleReturns('dow30-prices.csv', 'EK')) };
    const { verdict, steps, disagreement, sections } = await testEngine().call('series.select', { source });
    expect([verdict, steps.length]).toEqual(['homoskedastic', 2]);
    expect(disagreement).toMatch(/BIC prefers tgarch\(1,1\) t, ahead of constant t by 47\.9/);
    expect(sections[0].blocks[1]).toMatchObject({ text: disagreement, tone: 'warn' });
    expectSound(sections);
  });
});

describe('fits', () => {
  const data = priceSeries('A', 2001, 3);

  test('the checks fault GARCH on GJR returns, and pass GJR', async () => {
    const engine = testEngine();
    const { source, key } = await analyse(engine, data, studyOf(['garch', 'gjr', 'constant'], { lags: 12 }));
    const diagnose = (label) => engine.call('fit.diagnose', { source, fitKey: key(label) });
    const [garch, gjr, constant] = await Promise.all(['garch', 'gjr', 'constant'].map(diagnose));
    const answer = ({ sections }) => rowOf(blockOf(sections, 'checks'), 'Is the leverage effect captured?');
    expect([answer(garch)[1].text, answer(gjr)[1].text]).toEqual(['No', 'Yes']);
    expect(gjr.tests['ljung-box'].df).toBe(12);
    for (const { sections } of [garch, gjr, constant]) expectSound(sections);
    await expect(engine.call('fit.diagnose', { source, fitKey: 'gone' })).rejects.toThrow('not among the results');
  });

  test('a model with a regressor shows its correlations', async () => {
    const engine = testEngine();
    const series = priceSeries('A', 400);
    series.regressors = [{ name: 'Volume', values: series.values.map((_, t) => 1e9 * (2 + Math.sin(t))) }];
    const { source, key } = await analyse(engine, series, studyOf(['stgarch']));
    const { sections } = await engine.call('fit.diagnose', { source, fitKey: key('stgarch') });
    const { title, rows } = blockOf(sections, 'regressor-correlations');
    expect([title, rows.length]).toEqual(['Correlation with the previous Volume', 2]);
    expectSound(sections);
  });

  test('nested pairs are tested, and the bootstrap serves where χ² does not', async () => {
    const engine = testEngine();
    const { source, key } = await analyse(engine, data, studyOf(['garch', 'gjr', 'lstgarch', 'egarch']));
    const { sections, bootstrap } = await engine.call('fits.nestedTests', { source });
    const pair = { smallerKey: key('garch'), largerKey: key('lstgarch') };
    expect(bootstrap).toContainEqual({ ...pair, label: 'garch(1,1) normal in lstgarch(1,1) normal' });
    expect(bootstrap.some(({ largerKey }) => largerKey === key('gjr'))).toBe(false);
    expectSound(sections);

    const request = { source, ...pair, replications: 24, seed: 1 };
    const result = await engine.call('fits.bootstrap', request);
    expect(result).toMatchObject({ p: 1 / 25, failed: 0 });
    expectSound(result.sections);
    await expect(engine.call('fits.bootstrap', { ...request, largerKey: key('egarch') })).rejects.toThrow(
      'not a special case',
    );
  });

  test('sub-samples are the fits to their own returns, and show a break', async () => {
    const engine = testEngine();
    const returns = gjrReturns(1200, 1).map((y, t) => y + (t < 522 ? 0 : 0.5));
    const { source, key } = await analyse(engine, returnSeries(returns), studyOf(['garch', 'gjr']));
    const request = { source, fitKeys: [key('garch'), key('gjr')] };
    const { sections } = await engine.call('fits.subSamples', { ...request, parts: ['2003-01-01'] });
    const table = blockOf(sections, 'sub-samples-1');
    expect(table.columns[2].title).toBe('2001-01-01 to 2002-12-31');
    const [, , , later, equal] = rowOf(table, 'mu');
    expect(later.value).toBe(fitModel({ returns: returns.slice(522) }, { model: 'garch' }).params.mu);
    expect(equal.value).toBeLessThan(1e-6);
    expectSound(sections);
    await expect(engine.call('fits.subSamples', { ...request, parts: ['2030-01-01'] })).rejects.toThrow(
      'inside the sample',
    );
    await expect(engine.call('fits.subSamples', { ...request, parts: ['2001-01-10'] })).rejects.toThrow(
      'Part 1 would hold 7',
    );
  });
});

describe('size and power', () => {
  const spec = { model: 'garch', fixed: { omega: 0.05, alpha1: 0.2, beta1: 0.75 } };
  const request = { process: { spec }, n: 300, replications: 30, seed: 5 };

  test('depends on the seed, and not on the number of workers', async () => {
    const seen = [];
    const engine = testEngine();
    const alone = await engine.call('lab.montecarlo', request, { onProgress: ({ done }) => seen.push(done) });
    expect(await testEngine({ workers: 2 }).call('lab.montecarlo', request)).toEqual(alone);
    expect((await engine.call('lab.montecarlo', { ...request, seed: 6 })).rejections).not.toEqual(alone.rejections);
    expect([seen[0], seen.at(-1), alone.failed]).toEqual([0, 30, 0]);
    expectSound(alone.sections);
  });

  test('takes a fit as its process', async () => {
    const engine = testEngine();
    const { source, key } = await analyse(engine, priceSeries('A', 1000), studyOf(['gjr']));
    const { sections } = await engine.call('lab.montecarlo', { ...request, process: { source, fitKey: key('gjr') } });
    expect(blockOf(sections, 'design').text).toContain('fitted with garch(1,1) normal and tested');
    expect(blockOf(sections, 'design').text).toContain('power');
  });

  test('counts the replications that fail, and refuses a process that always does', async () => {
    const engine = testEngine();
    const explosive = (alpha1) => ({
      ...request,
      process: { spec: { model: 'nlgarch', fixed: { omega: 1, alpha1, beta1: 0.3, delta: 4 } } },
    });
    const { failed, sections } = await engine.call('lab.montecarlo', explosive(0.02));
    expect(failed).toBeGreaterThan(0);
    expect(blockOf(sections, 'failures').text).toContain(`${failed} of 30 replications`);
    await expect(engine.call('lab.montecarlo', explosive(1))).rejects.toThrow('Every replication failed');
  });

  test('can be cancelled', async () => {
    const cancel = new AbortController();
    const options = { signal: cancel.signal, onProgress: ({ done }) => done > 0 && cancel.abort() };
    const run = testEngine().call('lab.montecarlo', { ...request, replications: 100_000 }, options);
    await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  });
});
