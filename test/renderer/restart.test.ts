import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import { exampleReturns } from '../support/data.ts';
import { button, choose, eventually, link, numberIn, wholeRanking } from './scene.ts';

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});
afterAll(() => workbench.close());

test('a file is imported and ranked, and its fits are still there after a restart', async () => {
  const { page } = workbench;
  const buffer = Buffer.from(['Sterling', ...exampleReturns()].join('\n'));
  await link(page, 'Import your files').click();
  await page.getByLabel('Files to import').setInputFiles({ name: 'Sterling.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Import 1 series').click();
  await page.waitForURL(/#\/portfolio/);
  await link(page, 'Sterling').click();
  await choose(page, 'Run study', /^standard/);
  await page.getByText('27 fits computed.').waitFor();

  const rows = await wholeRanking(page);
  expect(numberIn(rows[0].BIC)).toBe(Math.min(...rows.map((row) => numberIn(row.BIC))));
  await page.locator('.conclusion', { hasText: `(${rows[0].Model.replace(' tied', '')})` }).waitFor();
  // Fiorentini, Calzolari and Panattoni's benchmark on these returns.
  expect(rows.find((row) => row.Model === 'garch(1,1) normal').logLik).toBe('−1106.61');

  await workbench.restartServer();
  await eventually(() => wholeRanking(page)).toEqual(rows);
  await choose(page, 'Run study', /^standard/);
  await page.getByText('0 fits computed, 27 already stored.').waitFor();
  expect(workbench.errors).toEqual([]);
});
