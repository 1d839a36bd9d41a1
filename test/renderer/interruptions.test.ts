import Database from 'better-sqlite3';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import {
  button,
  choose,
  eventually,
  expectSound,
  link,
  simulatedSeries,
  stock,
  studyOf,
  table,
  wholeRanking,
} from './scene.ts';

const ORDERS = ['1,1', '2,1', '1,2', '2,2', '3,1', '1,3', '3,2', '2,3', '3,3'];
const MODELS = ['garch', 'gjr', 'tgarch', 'aparch', 'lstgarch'].flatMap((name) =>
  ORDERS.map((order) => `${name}(${order})`),
);
/** Far more than can finish before the test interrupts it. */
const ENDLESS = studyOf('endless', MODELS, ['normal', 't', 'ged', 'skew-t', 'skew-ged']);

let workbench;
let page;
let seriesId;
const progress = () => page.getByRole('contentinfo').getByRole('progressbar');
const ranking = () => workbench.call('study.ranking', { seriesId, by: 'bic' });

beforeAll(async () => {
  workbench = await openWorkbench();
  page = workbench.page;
  await workbench.call('study.save', { study: ENDLESS });
  [seriesId] = await stock(workbench, [simulatedSeries('Nickel', 5, 20_000)]);
});
afterAll(() => workbench.close());

test('rows arrive during a run, which goes on in other views and can be cancelled', async () => {
  await workbench.goto(`#/series/${seriesId}/ranking`);
  await choose(page, 'Run study', 'endless');
  await table(page, 'Ranking').waitFor();
  expect(await page.locator('.conclusion').count()).toBe(0);

  await link(page, 'Studies').click();
  await progress().waitFor();
  await button(page, 'Cancel').click();
  await page.getByText('Study “endless” was cancelled').waitFor();
  expect(await progress().count()).toBe(0);

  await page.goBack();
  const { rows, pending } = await ranking();
  expect(rows.length + pending).toBe(225);
  await page.getByText(`${pending} candidates have not been fitted`).waitFor();
  expect(await wholeRanking(page)).toHaveLength(rows.length);
  await expectSound(workbench);
});

test('a run goes on while no page is open, and the next page finds it and can cancel it', async () => {
  const address = page.url();
  await button(page, 'Finish the study').click();
  await progress().waitFor();
  await page.goto('about:blank');
  const db = new Database(workbench.portfolioPath, { readonly: true });
  const fits = () => db.prepare('SELECT count(*) FROM fits').pluck().get();
  // More than the workers could have had in hand when the page went.
  await eventually(fits).toBeGreaterThan(fits() + 3);
  db.close();

  await page.goto(address);
  await progress().waitFor();
  await page.reload();
  await button(page.getByRole('contentinfo'), 'Cancel').click();
  await page.getByText('The refit was cancelled').waitFor();
  await eventually(() => workbench.call('jobs.list')).toEqual([]);
  expect((await ranking()).pending).toBeGreaterThan(0);
});

test('when the engine dies in a run, the window says so, and works again when it is back', async () => {
  const before = (await ranking()).rows.length;
  await button(page, 'Finish the study').click();
  await progress().waitFor();
  const banner = page.getByText('The engine has stopped.');
  // It shows only for as long as the restart takes, so the page itself watches for it.
  const shown = page.waitForFunction(() => document.body.textContent.includes('The engine has stopped.'), null, {
    polling: 'raf',
  });
  workbench.killEngine();
  await shown;
  await page.getByText('The refit stopped').waitFor();
  await banner.waitFor({ state: 'detached' });

  const { rows } = await ranking();
  expect(rows.length).toBeGreaterThanOrEqual(before);
  await eventually(async () => (await wholeRanking(page)).length).toBe(rows.length);
  await link(page, 'garch(1,1) normal').click();
  await table(page, 'Estimates').waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
  expect(workbench.errors).toEqual([]);
});
