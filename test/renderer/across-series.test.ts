import { afterAll, beforeAll, expect, test } from 'vitest';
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
  simulatedSeries,
  stock,
  studyOf,
  table,
} from './scene.ts';

/** In the order in which they sort. Each would be run, parsed or garbled by something careless. */
const NAMES = ['<b>AT&T_50%</b>', '=1+1', '贵州茅台'];

let workbench;
let page;

beforeAll(async () => {
  workbench = await openWorkbench({ colorScheme: 'dark', viewport: { width: 1100, height: 800 } });
  page = workbench.page;
  await stock(
    workbench,
    NAMES.map((name, seed) => simulatedSeries(name, seed + 3, 1200)),
    studyOf('<i>three</i>', ['garch', 'gjr', 'ngarch']),
  );
});
afterAll(() => workbench.close());

test('names stay text in the portfolio and in a series', async () => {
  await eventually(() => columnOf(table(page, 'Series'), 'Series')).toEqual(NAMES);
  await link(page, NAMES[0]).click();
  await link(page, 'Choose another').click();
  await table(page, 'Ranking').waitFor();
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(NAMES[0]);
  expect(await page.title()).toContain(NAMES[0]);
  expect(await page.getByRole('combobox', { name: 'Study' }).innerText()).toBe('<i>three</i>');
  expect(await page.locator('b').count()).toBe(0);
});

test('Compare counts the wins, and a cell of its heat map opens that fit', async () => {
  await link(page, 'Compare').click();
  const chart = await drawnChart(page, /^ΔBIC/);
  const wins = await columnOf(page.getByRole('table', { name: /^Wins/ }).first(), 'Wins');
  expect(wins.reduce((sum, count) => sum + Number(count), 0)).toBe(3);
  const svg = await downloadOf(page, () => choose(page, /^Save ΔBIC/, 'SVG'));
  expect(svg.bytes.toString()).toContain('&lt;b&gt;AT&amp;T_50%&lt;/b&gt;');
  await expectSound(workbench);

  // The middle of a map of three by three is the second series and the second model.
  await chart.click();
  await table(page, 'Estimates').waitFor();
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(NAMES[1]);
  expect(await page.getByRole('combobox', { name: 'Model' }).locator(':checked').innerText()).toContain('gjr(1,1)');
});

test('Compare describes the ticked series, and gives their guided verdicts', async () => {
  await workbench.goto('#/portfolio');
  for (const name of NAMES.slice(1)) await page.getByLabel(`Select ${name}`).check();
  await link(page, 'Compare these').click();
  await link(page, 'Returns').click();
  expect(await columnOf(page.getByRole('table', { name: /^Moments and tests/ }), 'Series')).toEqual(NAMES.slice(1));
  await link(page, 'Guided verdicts').click();
  const verdicts = await columnOf(table(page, 'Guided selection'), 'Verdict');
  expect(verdicts).toEqual(Array(2).fill(expect.stringMatching(/^(homoskedastic|a?symmetric)$/)));
});

test('Report previews and exports the series and tables that are ticked', async () => {
  await link(page, 'Report').click();
  const preview = page.getByRole('article', { name: 'Preview' });
  const titles = () => preview.locator('h2').allTextContents();
  await eventually(titles).toEqual(expect.arrayContaining(NAMES));

  await page.getByLabel('Title').fill('Metals & <mining>');
  await page.getByRole('checkbox', { name: NAMES[1] }).uncheck();
  await page.getByRole('checkbox', { name: 'Methods' }).uncheck();
  await eventually(async () => (await titles()).join()).not.toMatch(/=1\+1|Methods/);
  expect(await titles()).toEqual(expect.arrayContaining(['Metals & <mining>', NAMES[0], NAMES[2]]));
  await expectSound(workbench);

  const { name, bytes } = await downloadOf(page, () => choose(page, 'Export report on 2 series', 'Web page'));
  expect(name).toBe('metals-mining.html');
  expect(bytes.toString()).toContain('贵州茅台');
  expect(bytes.toString()).not.toMatch(/=1\+1|<b>AT/);

  await page.getByLabel('Detail').selectOption('Summary');
  await eventually(titles).not.toContain(NAMES[0]);
  expect(await columnOf(preview.getByRole('table', { name: /^The best model of/ }), 'Security')).toEqual([
    NAMES[0],
    NAMES[2],
  ]);

  await button(page, 'Save this setup').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Board');
  await page.keyboard.press('Enter');
  await button(page, 'Delete Board').waitFor();
  await page.getByRole('checkbox', { name: 'All', exact: true }).check();
  await page.getByRole('radio', { name: 'Summary' }).check();
  await page.getByLabel('Saved setup').selectOption('None');
  await page.getByLabel('Saved setup').selectOption('Board');
  await button(page, 'Export report on 2 series').waitFor();
  expect(await page.getByRole('radio', { name: 'Committee' }).isChecked()).toBe(true);
  expect(await page.getByRole('checkbox', { name: 'Methods' }).isChecked()).toBe(false);

  await page.getByRole('checkbox', { name: 'All', exact: true }).check();
  await page.getByRole('checkbox', { name: 'All', exact: true }).uncheck();
  await page.getByText('The report is empty').waitFor();
  expect(await button(page, 'Export report').isDisabled()).toBe(true);
});
