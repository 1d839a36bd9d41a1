import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import {
  button,
  choose,
  columnOf,
  downloadOf,
  drawnChart,
  eventually,
  expectSound,
  link,
  numberIn,
  simulatedSeries,
  stock,
  studyOf,
  table,
} from './scene.ts';

let workbench;
let page;
let seriesId;

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  [seriesId] = await stock(workbench, [simulatedSeries('Tin', 11, 900)], studyOf('mine', ['constant', 'garch', 'gjr']));
});
afterAll(() => workbench?.close());

const bestFit = async () => (await workbench.call('study.ranking', { seriesId, by: 'bic' })).rows[0].fit;
const cellsOf = (title, heading) => table(page, title).getByRole('row', { name: heading }).first().locator('td');

describe('Forecast', () => {
  test('shows the best model’s forecasts to the horizon that is typed', async () => {
    await workbench.goto(`#/series/${seriesId}/forecast`);
    const { label, nextVariance } = await bestFit();
    await page.getByLabel('Horizon').fill('0');
    expect(await page.getByRole('alert').innerText()).toMatch(/horizon.*1/i);
    await page.getByLabel('Horizon').fill('4');
    await eventually(() => columnOf(table(page, `Forecasts of ${label}`), 'Days ahead')).toEqual(['1', '2', '3', '4']);
    const texts = await cellsOf(`Forecasts of ${label}`, /^1 /).allInnerTexts();
    expect(texts.map(numberIn)).toContainEqual(expect.closeTo(nextVariance, 4));
    await drawnChart(page, /Term structure/);
    await expectSound(workbench);
  });

  test('runs a backtest, exports its forecasts, and gives the Ranking its ranks', async () => {
    await page.getByLabel('Window', { exact: true }).fill('600');
    await button(page, 'Run backtest').click();
    await drawnChart(page, /Returns against the value at risk/);
    const { labels } = await workbench.call('backtest.view', { seriesId });
    expect(await columnOf(table(page, 'Forecast losses and the model confidence set'), 'Model')).toEqual(labels);
    await expectSound(workbench);

    const { bytes } = await downloadOf(page, () => choose(page, 'Export every forecast', /CSV/));
    expect(bytes.toString().match(/^\d{4}-\d\d-\d\d,\d{4}-\d\d-\d\d,/gm)).toHaveLength(300);
    await link(page, 'Ranking').click();
    await eventually(() => page.getByTitle(/^(In|Outside) the model confidence set$/).count()).toBe(3);
  });

  test('extends the backtest when the series grows', async () => {
    await stock(workbench, [simulatedSeries('Tin', 11, 950)]);
    await link(page, 'Forecast').click();
    await page.getByText(/^350 forecasts one step ahead/).waitFor();
    expect(await page.getByText('This backtest is stale').count()).toBe(0);
  });

  test('backtests the sum of five returns with the average, and again from a selection', async () => {
    await page.getByLabel('Steps ahead', { exact: true }).fill('5');
    await page.getByLabel('Add their average').check();
    await button(page, 'Run backtest').click();
    const title = 'Test and ranking of the 1% 5-step expected shortfall';
    await eventually(() => columnOf(table(page, title), 'Model')).toContain('average');
    await link(page, 'Portfolio').first().click();
    await page.getByRole('row', { name: /Tin/ }).getByRole('checkbox').check();
    await button(page, 'Backtest these').click();
    await page.getByText('1 of 1 series backtested').waitFor();
  });
});

describe('Lab', () => {
  test('hedges a call under typed parameters', async () => {
    await link(page, 'Lab').click();
    await page.getByLabel('alpha1').fill('0.025');
    await page.getByLabel('Days to maturity').fill('10');
    await page.getByLabel('Paths').fill('500');
    await button(page, 'Hedge the call').click();
    await drawnChart(page, /Distribution of the profit/);
    const spec = { model: 'garch', dist: 't', fixed: { omega: 0.00431, alpha1: 0.025, beta1: 0.97, nu: 5 } };
    const { sd, constantVariance } = await workbench.call('lab.hedge', { process: { spec }, days: 10, paths: 500 });
    const shown = await cellsOf('Profit in percent of the initial price', /^Standard deviation/).allInnerTexts();
    expect(shown.join(' ').replace(/\s/g, '')).toMatch(
      new RegExp(`${sd.toFixed(3)}.*${constantVariance.sd.toFixed(3)}`),
    );
    await expectSound(workbench);
  });

  test('cancels a long experiment, and runs a short one on another model', async () => {
    await link(page, 'Size and power').click();
    await page.getByLabel('Model', { exact: true }).selectOption('gjr');
    await page.getByLabel('gamma1').waitFor();
    await page.getByLabel('Replications').fill('100000');
    await button(page, 'Run the experiment').click();
    await button(page.getByRole('main'), 'Cancel').click();
    await page.getByText('Cancelled before it finished.').waitFor();
    await page.getByLabel('Replications').fill('20');
    await button(page, 'Run the experiment').click();
    await page.getByRole('heading', { name: 'Size and power under gjr(1,1) t' }).waitFor();
    await expectSound(workbench);
  });

  test('draws a path from a stored fit', async () => {
    const { label, key } = await bestFit();
    await workbench.goto(`#/lab/path?series=${seriesId}&study=mine&fit=${key}`);
    await page.getByLabel('Returns', { exact: true }).fill('120');
    await button(page, 'Simulate').click();
    await page.getByRole('heading', { name: `A path of ${label} of Tin` }).waitFor();
    const { bytes } = await downloadOf(page, () => choose(page, 'Export the path', /CSV/));
    expect(bytes.toString().match(/^\d+,/gm)).toHaveLength(120);
    await expectSound(workbench);
  });
});
