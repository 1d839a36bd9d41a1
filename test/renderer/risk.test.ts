import { afterAll, beforeAll, expect, test } from 'vitest';
import { garchReturns, innovations } from '../../bench/correlated.ts';
import { openWorkbench } from '../support/browser.ts';
import { seriesOf } from '../support/series.ts';
import { button, columnOf, drawnChart, eventually, expectSound, link, stock, studyOf, table } from './scene.ts';

const NAMES = ['<b>A</b>', 'Apple, Inc.', 'Index'];

let workbench;
let page;

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  const series = garchReturns(innovations(3, 600, 1)).map((returns, i) =>
    seriesOf(returns, { name: NAMES[i], kind: 'return' }),
  );
  await stock(workbench, series, studyOf('one', ['garch']));
  await link(page, 'Risk').click();
});
afterAll(() => workbench.close());

test('holdings are typed or read from a file, and kept', async () => {
  await button(page, 'Enter holdings').click();
  const text = page.getByRole('dialog').getByRole('textbox');
  await text.fill('Index = lots\nApple, Inc. = 1');
  await button(page, 'Save').click();
  await page.getByText('The weight of Index, "lots", is not a number.').waitFor();
  const buffer = Buffer.from('Name,Weight\n<b>A</b>,30%\n"Apple, Inc.",70%\nIndex,0\n');
  await page.getByLabel('File of holdings').setInputFiles({ name: 'holdings.csv', mimeType: 'text/csv', buffer });
  await eventually(() => text.inputValue()).toBe('<b>A</b> = 0.3\nApple, Inc. = 0.7\nIndex = 0');
  await button(page, 'Save').click();
  await table(page, 'Contributions to risk').waitFor();
  await page.reload();
  await eventually(() => columnOf(table(page, 'Contributions to risk'), 'Holding')).toEqual([
    NAMES[1],
    NAMES[0],
    NAMES[2],
    'All',
  ]);
  const { volatility } = await workbench.call('risk.status', null);
  expect(await page.locator('.facts').innerText()).toContain(`${volatility.toFixed(1)}%`);
  await expectSound(workbench);
});

test('each tab answers its question', async () => {
  await link(page, 'Correlations').click();
  await drawnChart(page, /Correlations for the coming period/);
  await link(page, 'A pair').click();
  await page.getByLabel('with', { exact: true }).selectOption('Index');
  await page.getByText('The correlation of Apple, Inc. and Index is').waitFor();
  await link(page, 'Hedges').click();
  await table(page, 'Hedge ratios against Index').waitFor();
  await link(page, 'Replay').click();
  await page.getByLabel('Replay the day and week of').fill('2001-03-07');
  await page.getByText('If the week of 2001-03-05 came again').waitFor();
  await link(page, 'Backtest').click();
  await button(page, 'Run backtest').click();
  await drawnChart(page, /against their value at risk/);
  await page.getByLabel('Horizon').selectOption('10');
  await page.getByText('VaR (1%, 10 days)').waitFor();
  await expectSound(workbench);
});
