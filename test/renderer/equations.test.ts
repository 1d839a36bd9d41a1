import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import { button, choose, eventually, expectSound, link, simulatedSeries, stock } from './scene.ts';

let workbench;
let page;
let id;
const box = (name) => page.getByRole('textbox', { name, exact: true });
const typeset = () => page.locator('.typeset annotation').allTextContents();
const remarks = () => page.getByRole('region', { name: 'What follows from it' }).textContent();

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  [id] = await stock(workbench, [simulatedSeries('Gold', 1)]);
});
afterAll(() => workbench.close());

test('the editor begins from a built-in model, typesets what is typed, and points at a mistake', async () => {
  await link(page, 'Studies').click();
  await link(page, 'New equation').click();
  await choose(page, 'Start from a model', 'Component GJR');
  await eventually(remarks).toContain('It has the form of Component GJR');
  expect(await typeset()).toHaveLength(2);

  await box('Constraints').fill('alpah >= 0');
  await box('Variance equation').fill('h = ω + α * [e < 0] * e² + β * h');
  await eventually(() => page.locator('.formula mark').allTextContents()).toEqual(['alpah']);
  await page.getByText('Did you mean alpha?').waitFor();
  await box('Constraints').fill('');
  await eventually(typeset).toEqual([
    String.raw`h_{t} = \omega + \alpha\,I[\varepsilon_{t-1} < 0]\,\varepsilon_{t-1}^{2} + \beta\,h_{t-1}`,
  ]);
  await page.getByLabel('Start of beta').fill('0.5');
  await page.getByLabel('Start of alpha').fill('0.4');
  await eventually(remarks).toContain('persistence is 0.700');
  await expectSound(workbench);

  await box('Variance equation').fill('h = ω + α * [e < 0] * sqr(h) + β * h');
  await page.getByRole('button', { name: /Did you mean sqrt/ }).click();
  const selected = (area) => area.value.slice(area.selectionStart, area.selectionEnd);
  expect(await box('Variance equation').evaluate(selected)).toBe('sqr');
  await expectSound(workbench);
});

test('a saved equation is ranked in a study, and its fit outlives it', async () => {
  await box('Variance equation').fill('h = omega + a * [e < 0] * e^2 + beta * h');
  await box('Name').fill('gjr');
  await button(page, 'Save').click();
  await page.getByText('gjr is a built-in model').waitFor();
  await box('Name').fill('downside');
  await button(page, 'Save').click();
  await link(page, 'downside').waitFor();
  expect(await workbench.call('equations.list')).toEqual([
    { name: 'downside', equation: 'h = omega + a * [e < 0] * e^2 + beta * h', start: { beta: 0.5 } },
  ]);

  await link(page, 'New study').click();
  await box('Name').fill('mine');
  await page.getByRole('checkbox', { name: 'downside' }).check();
  await page.getByRole('region', { name: '6 candidates' }).waitFor();
  await choose(page, 'Save and run on', /Every|All/);
  const ranking = () => workbench.call('study.ranking', { seriesId: id, study: 'mine', by: 'bic' });
  await eventually(async () => (await ranking())?.rows.length).toBe(6);

  await link(page, 'Studies').click();
  await link(page, 'downside').click();
  await button(page, 'Delete').click();
  await link(page, 'downside').waitFor({ state: 'detached' });
  const { fit } = (await ranking()).rows.find(({ fit }) => fit.label === 'downside normal');
  await workbench.goto(`#/series/${id}/model?study=mine&fit=${fit.key}`);
  await page.getByRole('region', { name: 'News impact curve' }).waitFor();
  await expectSound(workbench);
});
