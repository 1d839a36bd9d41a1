import { join } from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createEngine } from '../../../engine/engine.ts';
import { scratchFolder } from '../../support/built.ts';
import { priceSeries, rowsOf, studyOf } from '../../support/series.ts';

const path = join(scratchFolder(), 'presets.volbench');
let engine = createEngine({ portfolioPath: path, workers: 0 });
const whole = ['AAA', 'BBB'].map((name, index) => priceSeries(name, 410, index + 1));
const main = studyOf(['garch', 'gjr', 'ngarch'], { name: 'main' }, { dists: ['normal', 't'] });
let ids;
let ranked;

const build = (options, of = [ids[0]], study = undefined) =>
  engine.call('report.build', { sources: of.map((seriesId) => ({ seriesId, study })), ...options });
const blocksOf = ({ sections }) => sections.flatMap(({ blocks }) => blocks);
const find = (report, id) => blocksOf(report).find((block) => block.id === id);
const idsOf = (items) => items.map(({ id }) => id);
const plain = (cell) => cell?.text ?? cell?.value ?? cell;
const column = ({ columns, rows }, title) =>
  rows.map(({ cells }) => plain(cells[columns.findIndex((each) => each.title === title)]));
const status = async () => (await engine.call('routine.status', { ids: [ids[0]] }))[0];

beforeAll(async () => {
  ids = idsOf(await engine.call('series.store', { series: whole.map((series) => rowsOf(series, 0, 400)) }));
  await engine.call('study.run', { ids, study: main });
  await engine.call('study.run', { ids: [ids[0]], study: studyOf(['constant'], { name: 'trial' }) });
  ranked = column(find(await build({ parts: ['ranking'] }, [ids[0]], 'main'), 'ranking'), 'Model');
});
afterAll(() => engine.close());

test('a preset is of the study in use, and no preset of the latest, with its released parts', async () => {
  const [committee, released] = [await build({ preset: 'committee' }), await build({})];
  expect(committee.subtitle).toMatch(/^Report of \d{4}-\d\d-\d\d\. 399 returns.*Study: main\.$/);
  expect(idsOf(committee.sections).join(' ')).toBe(
    'summary contenders estimates diagnostics forecast backtest methods',
  );
  expect(column(find(committee, 'contenders'), 'Label')).toEqual(ranked.slice(0, 5));
  expect(column(find(committee, 'contenders'), 'Model')[0]).toMatch(/GARCH\(1,1\), (normal|Student’s t)$/);
  expect(find(committee, 'no-backtest')).toBeDefined();
  expect(released.subtitle).toMatch(/Study: trial\.$/);
  expect(idsOf(released.sections).join(' ')).toMatch(/^ranking volatility estimates diagnostics moments persistence/);
});

test('a report on another study says so, and grades both models', async () => {
  const report = await build({ preset: 'committee' }, [ids[0]], 'trial');
  expect(find(report, 'in-use').text).toContain(`(${ranked[0]})`);
  expect(find(report, 'not-in-use').text).toContain('"trial"');
  expect(find(report, 'assessment').text).toBe((await status()).assessment.summary);
  const own = await engine.call('study.assess', { source: { seriesId: ids[0], study: 'trial' }, by: 'bic' });
  expect(find(report, 'best-assessment').text).toBe(own.summary);
  expect(column(find(report, 'contenders'), 'Remark')).toEqual([null]);
});

test('an appendix lists every model, and states its conclusion once', async () => {
  const report = await build({ preset: 'appendix' });
  expect(column(find(report, 'ranking'), 'Model')).toEqual(ranked);
  expect(idsOf(report.sections)).toEqual(expect.arrayContaining(['summary', 'all-tests', 'nested-tests', 'forecast']));
  expect(idsOf(blocksOf(report)).filter((id) => id === 'conclusion')).toHaveLength(1);
});

describe('after the last of the ranking is adopted, and new rows come', () => {
  let adopted;
  beforeAll(async () => {
    adopted = ranked.at(-1);
    const [model, dist] = adopted.split(' ');
    await engine.call('routine.adopt', { id: ids[0], spec: { model, dist } });
    await engine.call('routine.update', { series: whole });
  });

  test.each([[{ preset: 'committee' }], [{ parts: ['contenders', 'estimates', 'diagnostics', 'forecast'] }]])(
    '%j lists it beside the top two, and forecasts with it from the last row',
    async (options) => {
      const report = await build({ ...options, top: 2 }, [ids[0]], 'main');
      const { last, positionLoss, assessment } = await status();
      const listed = [...ranked.slice(0, 2), adopted];
      expect(column(find(report, 'contenders'), 'Label')).toEqual(listed);
      expect(column(find(report, 'diagnostics'), 'Model')).toEqual(listed);
      expect(find(report, 'best-model').text).toMatch(/^The model in use/);
      expect(find(report, 'best-model').text).toContain(`(${adopted})`);
      expect(find(report, 'assessment').text).toBe(assessment.summary);
      expect(find(report, 'forecast-summary').text).toContain(`After ${last}, ${adopted}`);
      expect(column(find(report, 'risk'), 'VaR')[0]).toBeCloseTo(positionLoss.valueAtRisk, 8);
    },
  );

  test('its backtest judges its value at risk, whichever model won', async () => {
    await engine.call('backtest.run', { source: { id: ids[0] }, study: main, window: 300, refit: 200 });
    const report = await build({ preset: 'committee', top: 1 });
    const shown = column(find(report, 'backtest-losses'), 'Model');
    expect(shown).toContain(adopted);
    expect(shown.length).toBeLessThanOrEqual(3);
    expect(shown[0]).not.toBe(adopted);
    const figures = report.sections.find(({ id }) => id === 'backtest').blocks.filter(({ kind }) => kind === 'figure');
    expect(figures[0].title).toContain(adopted);
  });

  test('a portfolio’s summary is its alerts and one table, with the numbers of the status', async () => {
    const report = await build({ preset: 'summary' }, ids);
    const rows = await engine.call('routine.status', {});
    expect(idsOf(blocksOf(report))).toEqual(['grades', 'alerts', 'status']);
    const table = find(report, 'status');
    expect(column(table, 'Model in use')[0]).toMatch(/GARCH.*\(adopted/);
    expect(column(table, 'VaR, %')).toEqual(rows.map(({ positionLoss }) => positionLoss.valueAtRisk));
    expect(column(table, 'Grade')).toEqual(rows.map(({ assessment }) => assessment.grade));
    expect(report.subtitle).toContain(`on data up to ${rows[0].last}`);
  });
});

test('a fit that was set aside is mentioned in reports on its series alone', async () => {
  await engine.close();
  const db = new Database(path);
  db.prepare(
    "UPDATE fits SET fit = '{' WHERE key = (SELECT min(key) FROM fits WHERE series_id = @id) AND series_id = @id",
  ).run({ id: ids[1] });
  db.close();
  engine = createEngine({ portfolioPath: path, workers: 0 });
  expect(find(await build({ preset: 'summary' }, [ids[1]]), 'damaged').text).toMatch(
    /^A damaged fit of BBB was set aside/,
  );
  expect(find(await build({ preset: 'summary' }), 'damaged')).toBeUndefined();
});
