import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { bars, fixture, iso, lines, spell } from '../importer/fixtures.ts';
import { axeFindings, openWorkbench, type Workbench } from '../support/browser.ts';
import { scratchFolder } from '../support/built.ts';

const A = bars(80);
const prices = (rows) =>
  lines(
    'Date,Open,Close',
    rows.map(({ t, o, c }) => `${iso(t)},${o},${c}`),
  );

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});
afterAll(() => workbench?.close());

const stored = async () => (await workbench.call('series.list')).map(({ name, count }) => [name, count]).sort();
const button = (name) => workbench.page.getByRole('button', { name, exact: typeof name === 'string' });

it('previews a folder, takes corrections and an answer, and stores what is ticked', async () => {
  const { page } = workbench;
  const folder = join(scratchFolder(), 'prices');
  mkdirSync(folder);
  writeFileSync(join(folder, 'acme.csv'), prices(A.slice(0, 60)).replace(`,${A[9].c}\n`, ',\n'));
  writeFileSync(
    join(folder, 'doubt.csv'),
    lines(
      'Date;AA;BB',
      A.map(({ t, o, c }) => `${spell(t, 'dd/mm/yyyy')};${(c / 99).toFixed(3)};${(o / 7).toFixed(3)}`),
    ),
  );
  writeFileSync(join(folder, 'empty.csv'), '');
  writeFileSync(join(folder, 'letter.docx'), 'not data');

  await workbench.goto('#/import');
  await page.getByLabel('Folder to import').setInputFiles(folder);
  await page.getByText('with a missing value: row 11').waitFor();
  await page.getByText(`The first value is ${A[0].c},`).waitFor();
  await page.getByRole('combobox', { name: 'Values' }).selectOption({ label: 'Open' });
  await page.getByText(`The first value is ${A[0].o},`).waitFor();
  await button('Undo my choices').click();
  await page.getByLabel('Name for acme').fill('<b>Acme</b>');

  await button(/^doubt.csv Question/).click();
  await button('Point (1,234.5)').click();
  await page.getByLabel('Import BB').uncheck();
  await button('Import 2 series').click({ trial: true });
  expect(await axeFindings(page)).toEqual([]);
  expect(await stored()).toEqual([]);

  await button('Import 2 series').click();
  await page.getByText('The file is empty.').waitFor();
  expect(await stored()).toEqual([
    ['<b>Acme</b>', 59],
    ['AA', 80],
  ]);
  await button('Remove empty.csv').click();
  expect(workbench.errors).toEqual([]);
});

it('shows what pasted cells add to a known series, and replaces one only when ticked', async () => {
  const { page } = workbench;
  const paste = async (text) => {
    await page.evaluate((cells) => navigator.clipboard.writeText(cells), text.replaceAll(',', '\t'));
    await page.keyboard.press('ControlOrMeta+v');
  };
  await paste(prices(A.with(20, { ...A[20], c: 1499.5 })));
  await page.getByLabel('Name for Pasted cells').fill('<b>Acme</b>');
  await page.getByText(`was ${A[20].c}, and is 1499.5 in this file`).waitFor();
  await button('Import 1 series').click();
  await page.waitForURL(/#\/portfolio/);
  expect(await stored()).toEqual([
    ['<b>Acme</b>', 80],
    ['AA', 80],
  ]);

  await workbench.goto('#/import');
  await button('Choose files').waitFor();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], 'returns.csv'));
      return dropped;
    },
    lines(
      'AA',
      A.slice(0, 40).map(({ r }) => r),
    ),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByText('Name is taken').waitFor();
  expect(await button('Import').isDisabled()).toBe(true);
  await page.getByLabel('Import AA').check();
  await button('Import 1 series').click();
  await page.waitForURL(/#\/portfolio/);
  expect(await stored()).toEqual([
    ['<b>Acme</b>', 80],
    ['AA', 40],
  ]);
  expect(workbench.errors).toEqual([]);
});

it('takes archives, JSON, Parquet and Stata, and does not call an update too short', async () => {
  const { page } = workbench;
  const folder = join(scratchFolder(), 'formats');
  mkdirSync(folder);
  const copies = {
    'factors_CSV.zip': 'f.zip',
    'records.json': 'j.json',
    'panel.parquet': 'p.parquet',
    'panel.dta': 's.dta',
  };
  for (const [from, to] of Object.entries(copies)) writeFileSync(join(folder, to), readFileSync(fixture(from)));
  writeFileSync(join(folder, 'g.csv.gz'), gzipSync(prices(A.slice(0, 70))));
  await workbench.goto('#/import');
  await page.getByLabel('Folder to import').setInputFiles(folder);
  await button('Import 6 series').click();
  await page.waitForURL(/#\/portfolio/);
  expect(Object.fromEntries(await stored())).toMatchObject({ FacA: 200, FacB: 200, g: 70, j: 100, p: 120, s: 120 });

  await workbench.goto('#/import');
  await button('Choose files').waitFor();
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([Uint8Array.from(bytes)], 'g.csv.gz'));
      return dropped;
    },
    [...gzipSync(prices(A.slice(65)))],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await page.getByText('The file adds 10 rows').first().waitFor();
  expect(await page.getByText('a model needs at least').count()).toBe(0);
});

it('does not pull back a user who has moved on while the series were stored', async () => {
  const { page } = workbench;
  await page.reload();
  await workbench.goto('#/import');
  const folder = scratchFolder();
  writeFileSync(join(folder, 'late.csv'), prices(A));
  await page.getByLabel('Folder to import').setInputFiles(folder);
  await button('Import 1 series').click({ trial: true });
  await button('Import 1 series').evaluate((element) => {
    element.click();
    location.hash = '#/studies';
  });
  await page.getByText('Imported 1 series').waitFor();
  expect(await page.evaluate(() => location.hash)).toBe('#/studies');
});
