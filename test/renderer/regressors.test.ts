import { afterAll, beforeAll, test } from 'vitest';
import { dayText } from '../../core/preprocess/calendar.ts';
import { openWorkbench } from '../support/browser.ts';
import { button, drawnChart, eventually, expectSound, simulatedSeries, stock, studyOf, table } from './scene.ts';

const calm = simulatedSeries('Lira', 5, 700);
const SERIES = {
  ...calm,
  values: calm.values.map((y, t) => (Math.sign(y) + 0.1 * y) * (t < 400 ? 1 : 3)),
  regressors: [{ name: 'trades', values: calm.values.map((_, t) => 1 + ((7 * t) % 11)) }],
};
const DAY = dayText(SERIES.dates[400]);

let workbench;
let page;
let id;

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  const study = studyOf('mine', ['constant']);
  await workbench.call('study.save', { study });
  [id] = await stock(workbench, [SERIES], study);
});
afterAll(() => workbench.close());

test('a break is one click from a sub-sample, and one from a ranking with its step', async () => {
  await workbench.goto(`#/series/${id}/overview`);
  await drawnChart(page, /Returns/);
  await button(page, `Start here, on ${DAY}`).click();
  await page.getByText(`300 returns from ${DAY}`).waitFor();
  await expectSound(workbench);
  await button(page, `Try a step on ${DAY}`).click();
  await eventually(() => table(page, 'Ranking').locator('tbody tr').first().innerText()).toContain(`step:${DAY}`);
  await eventually(() => table(page, 'Ranking').locator('tbody tr').count()).toBe(2);
});

test('a forecast takes a column’s future', async () => {
  const study = {
    ...studyOf('trades', []),
    grids: [{ models: ['garch'], dists: ['normal'], means: ['constant'], varianceX: ['trades'] }],
  };
  await stock(workbench, [SERIES], study);
  await workbench.goto(`#/series/${id}/forecast?study=trades`);
  await page.getByText('is taken at its sample mean').waitFor();
  await page.getByLabel('Future trades').fill('20');
  await page.getByText('is set to 20').waitFor();
  await expectSound(workbench);
});
