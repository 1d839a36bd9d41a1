import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import { button, choose, downloadOf, expectSound, link, numberIn, rowsOf, table, wholeRanking } from './scene.ts';

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ viewport: { width: 1100, height: 760 } });
});
afterAll(() => workbench.close());

test('a new portfolio says what to do, in every view', async () => {
  const { page } = workbench;
  await link(page, 'Compare').click();
  await page.getByText('Nothing to compare yet').waitFor();
  await link(page, 'Report').click();
  await page.getByText('Nothing to report yet').waitFor();
  await workbench.goto('#/series/7/ranking');
  await page.getByText('This series is not in the portfolio').waitFor();
  await link(page, 'Go to the portfolio').click();
  await button(page, 'Load example data').waitFor();
  await expectSound(workbench);
});

test('four clicks lead from first launch to an exported ranking of the example portfolio', async () => {
  const { page } = workbench;
  await button(page, 'Load example data').click();
  await button(page, 'Run the standard study').click();
  await page.getByText('864 fits computed.').waitFor({ timeout: 110_000 });
  const file = await downloadOf(page, () => choose(page, 'Export ranking', 'CSV'));

  const listed = await workbench.call('series.list');
  expect(listed).toHaveLength(32);
  const lines = file.bytes.toString().split(/\r?\n/);
  for (const { name, best } of listed) {
    expect(lines.find((line) => line.startsWith(`${name},`))).toContain(best.label);
  }

  const shown = await rowsOf(table(page, 'Series'));
  expect(shown.length).toBeGreaterThan(10);
  for (const row of shown) {
    const { inUse, status, assessment } = listed.find(({ name }) => name === row.Series);
    expect([row['Model in use'], row.Grade.split(' ')[0]]).toEqual([inUse.label, assessment.grade]);
    expect(numberIn(row.Volatility)).toBeCloseTo(status.volatility, 1);
    expect(numberIn(row['ES 1%'])).toBeCloseTo(status.positionLoss.expectedShortfall, 2);
  }
  await expectSound(workbench);
});

test('the list draws only the rows in sight, and the keyboard reaches the last', async () => {
  const { page } = workbench;
  await button(page, 'Series').click();
  expect(await link(page, 'XOM').count()).toBe(0);
  await link(page, 'AA').press('End');
  await page.locator('a:focus', { hasText: 'XOM' }).waitFor();
  expect(await link(page, 'AA').count()).toBe(0);
  await page.keyboard.press('Enter');
  await page.getByRole('region', { name: 'Model in use' }).waitFor();
  await button(page, 'Previous series').click();
  await page.getByRole('heading', { name: 'WMT', level: 1 }).waitFor();
});

test('no table of a series is clipped in a window of 1100 px', async () => {
  const { page } = workbench;
  const tables = { Ranking: 'Ranking', Model: 'Estimates', Overview: 'Moments of the returns' };
  for (const [tab, name] of Object.entries(tables)) {
    await link(page, tab).click();
    await table(page, name).waitFor();
    const clipped = await page
      .locator('table')
      .evaluateAll((all) =>
        all.filter((each) => each.offsetWidth > each.parentElement.clientWidth).map((each) => each.ariaLabel),
      );
    expect(clipped).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(1100);
  }
});

test('a ranking opens on its contenders, and a model that is added shows however far behind it is', async () => {
  const { page } = workbench;
  await link(page, 'Ranking').click();
  await page.getByRole('button', { name: /^Show \d+ more models/ }).waitFor();
  expect((await rowsOf(table(page, 'Ranking'))).length).toBeLessThanOrEqual(8);
  await button(page, 'Add a model').click();
  await page.getByRole('combobox', { name: 'Model' }).selectOption('constant');
  await button(page, 'Fit and rank').click();
  await page.getByText('3 fits computed').waitFor();
  await link(page, 'constant normal').waitFor();
  expect(await wholeRanking(page)).toHaveLength(30);
});
