import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { axeFindings } from '../support/browser.ts';
import { gjrReturns } from '../support/data.ts';

const DAY = 86_400_000;

/** Daily percent returns from 2001-01-01. A longer series of the same seed extends a shorter one. */
export function simulatedSeries(name, seed, n = 600) {
  return {
    name,
    column: 'return',
    origin: 'simulated.csv',
    kind: 'return',
    unit: 'percent',
    dates: Float64Array.from({ length: n }, (_, day) => Date.UTC(2001, 0, 1) + day * DAY),
    values: gjrReturns(n, seed),
    regressors: [],
    notes: [],
  };
}

export function studyOf(name, models, dists = ['normal']) {
  return { name, grids: [{ models, dists, means: ['constant'] }], sample: {}, region: 'positive' };
}

/** Stores the series, runs the study on them, and reloads the page so that it sees both. Gives their ids. */
export async function stock(workbench, series, study?) {
  const ids = (await workbench.call('series.store', { series })).map(({ id }) => id);
  if (study) await workbench.call('study.run', { ids, study });
  await workbench.page.reload();
  return ids;
}

/** Waits until the page shows what is expected. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const table = (page, name) => page.getByRole('table', { name, exact: true });

export async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu }).first().click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The text of each body row, by the headings of its columns. */
export function rowsOf(locator) {
  return locator.evaluate((element) => {
    // biome-ignore lint/performance/useDomNodeTextContent: the text as a reader sees it, without what is hidden
    const texts = (row) => [...row.cells].map((cell) => cell.innerText.trim().replaceAll(/ *\n\s*/g, ' '));
    const headings = texts(element.tHead.lastElementChild);
    return [...element.querySelectorAll('tbody tr')].map((row) =>
      Object.fromEntries(texts(row).map((text, column) => [headings[column], text])),
    );
  });
}

/** Every row of the ranking, the folded ones too. */
export async function wholeRanking(page) {
  await table(page, 'Ranking').waitFor();
  const fold = page.getByRole('button', { name: /^Show \d+ more models/ });
  if (await fold.isVisible()) await fold.click();
  return rowsOf(table(page, 'Ranking'));
}

export async function switchColumns(page, ...titles) {
  await button(page, 'Columns').click();
  for (const name of titles) await page.getByRole('menuitemcheckbox', { name, exact: true }).click();
  await page.keyboard.press('Escape');
}

export const columnOf = async (locator, heading) => (await rowsOf(locator)).map((row) => row[heading]);

export const numberIn = (text) => Number(text.replace('−', '-').replace(/[\s,*%]/g, ''));

export async function downloadOf(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The chart's element, once it is on screen and drawn. */
export async function drawnChart(page, name) {
  const chart = page.getByRole('img', { name }).first();
  await chart.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  await chart.locator('canvas').first().waitFor();
  return chart;
}

export async function expectSound({ page, errors }) {
  await page.locator('.loading').first().waitFor({ state: 'detached' });
  expect(await axeFindings(page)).toEqual([]);
  expect(errors).toEqual([]);
}
