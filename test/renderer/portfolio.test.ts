import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from '../support/browser.ts';
import { scratchFolder } from '../support/built.ts';
import {
  button,
  choose,
  columnOf,
  eventually,
  expectSound,
  link,
  rowsOf,
  simulatedSeries,
  stock,
  studyOf,
  switchColumns,
  table,
} from './scene.ts';

const PAIR = studyOf('pair', ['garch', 'gjr']);

let workbench;
let page;
const listed = (heading) => columnOf(table(page, 'Series'), heading);
/** In the order of the names, whatever needs attention. */
const column = async (heading) =>
  (await rowsOf(table(page, 'Series'))).sort((a, b) => a.Series.localeCompare(b.Series)).map((row) => row[heading]);
const stored = async (name) => (await workbench.call('series.list')).find((series) => series.name === name);

beforeAll(async () => {
  workbench = await openWorkbench({ colorScheme: 'dark' });
  page = workbench.page;
  await workbench.call('study.save', { study: PAIR });
  await stock(workbench, [
    simulatedSeries('Cocoa', 1, 500),
    simulatedSeries('Brent', 2, 700),
    simulatedSeries('Zinc', 3),
  ]);
});
afterAll(() => workbench.close());

test('sorts by any column that is chosen, and searches', async () => {
  // These two end before Brent does.
  await eventually(() => listed('Series')).toEqual(['Cocoa', 'Zinc', 'Brent']);
  await switchColumns(page, 'n', 'Fits');
  await button(page, 'n').click();
  expect(await listed('n')).toEqual(['700', '600', '500']);
  await button(page, 'n').click();
  expect(await listed('Series')).toEqual(['Cocoa', 'Zinc', 'Brent']);
  await button(page, 'Series').click();

  await page.keyboard.press('/');
  await page.keyboard.type('zi');
  expect(await column('Series')).toEqual(['Zinc']);
  await page.keyboard.type('x');
  await button(page, 'Show all').click();
  expect(await column('Series')).toHaveLength(3);
});

test('the arrow enters the list on arriving and from the search, where Enter opens the nearest name', async () => {
  const focused = () => page.locator(':focus').innerText();
  await page.reload();
  await link(page, 'Zinc').waitFor();
  await page.keyboard.press('ArrowDown');
  await eventually(focused).toBe('Cocoa');
  await button(page, 'Series').click();
  await page.keyboard.type('/c');
  expect(await listed('Series')).toEqual(['Cocoa', 'Zinc']);
  await page.keyboard.press('ArrowDown');
  await eventually(focused).toBe('Cocoa');
  await page.keyboard.press('/');
  await page.getByRole('searchbox').fill('z');
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: 'Zinc', level: 1 }).waitFor();
  await page.goBack();
  await page.getByRole('searchbox').fill('');
});

test('runs a study on the ticked series alone', async () => {
  await page.getByLabel('Select Brent').check();
  await page.getByLabel('Select Cocoa').check();
  await choose(page, 'Run study on 2', 'pair');
  await page.getByText('4 fits computed.').waitFor();
  expect(await column('Fits')).toEqual(['2', '2', '']);
  expect(await column('Model in use')).toEqual([
    (await stored('Brent')).best.label,
    (await stored('Cocoa')).best.label,
    'Not fitted',
  ]);
  await expectSound(workbench);
});

test('an alert’s count is a filter', async () => {
  await page.getByRole('radio', { name: 'Not updated 2' }).check();
  expect(await listed('Series')).toEqual(['Cocoa', 'Zinc']);
  await page.getByRole('radio', { name: 'All 3' }).check();
});

test('tags the selection, and filters by tag', async () => {
  await button(page, 'Tag').click();
  await page.getByLabel('New tags').fill('softs, watch');
  await expectSound(workbench);
  await page.keyboard.press('Enter');
  await page.getByLabel('Show tag').selectOption('softs');
  expect(await column('Series')).toEqual(['Brent softs +1', 'Cocoa softs +1']);

  await button(page, 'Tag').click();
  await page.getByRole('checkbox', { name: 'softs' }).uncheck();
  await page.getByRole('checkbox', { name: 'watch' }).uncheck();
  await button(page, 'Apply').click();
  await eventually(() => column('Series')).toEqual(['Brent', 'Cocoa', 'Zinc']);
  await button(page, 'Clear the selection').click();
});

test('renames, and says why a name is refused', async () => {
  await choose(page, 'Actions for Zinc', 'Rename');
  await page.getByLabel('Name', { exact: true }).fill('Brent');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain('Brent');
  await page.getByLabel('Name', { exact: true }).fill('Tin');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await eventually(() => column('Series')).toEqual(['Brent', 'Cocoa', 'Tin']);
});

test('a deletion is undone with its fits: from its message, by keyboard, and after a restart', async () => {
  const undone = async (undo) => {
    await link(page, 'Brent').press('Delete');
    await page.getByText('Deleted Brent').waitFor();
    expect(await column('Series')).toEqual(['Cocoa', 'Tin']);
    expect(await page.locator(':focus').innerText()).toBe('Cocoa');
    await undo();
    await eventually(() => column('Fits')).toEqual(['2', '2', '']);
  };
  await undone(() => button(page, 'Undo').last().click());
  await undone(() => page.keyboard.press('Control+z'));
  await undone(async () => {
    await page.reload();
    await choose(page, /Portfolio file: test/, 'Deleted series');
    await page.getByRole('checkbox', { name: 'Brent deleted' }).check();
    await button(page, 'Restore').click();
  });
});

test('newer data make fits stale, and one action refits them', async () => {
  await workbench.call('series.store', { series: [simulatedSeries('Cocoa', 1, 550)] });
  // As when the command line has imported while the window was in the background.
  await page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await eventually(() => column('Fits')).toEqual(['2', '2 stale', '']);
  await button(page, 'Refit 1 series').click();
  await eventually(() => column('Fits')).toEqual(['2', '2', '']);
  const { rows } = await workbench.call('study.ranking', { seriesId: (await stored('Cocoa')).id, by: 'bic' });
  expect(rows[0].fit.n).toBe(550);
});

test('trying another study leaves the model in use, until it is made the main study', async () => {
  const [before] = await column('Model in use');
  const ids = [(await stored('Tin')).id];
  await workbench.call('study.run', { ids, study: studyOf('one', ['garch']) });
  await workbench.call('study.run', { ids: [(await stored('Brent')).id], study: studyOf('other', ['ngarch']) });
  await page.reload();
  await eventually(async () => (await column('Model in use'))[0]).toBe(before);
  await choose(page, /Portfolio file/, 'Main study');
  await page.getByRole('combobox', { name: 'Study' }).selectOption('other');
  await button(page, 'Apply').click();
  await eventually(() => column('Model in use')).toContain('ngarch(1,1) normal');
});

test('files that are dragged over any view lead to Import', async () => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([''], 'prices.csv'));
    window.dispatchEvent(new DragEvent('dragenter', { dataTransfer }));
  });
  await page.getByRole('heading', { name: 'Import', level: 1 }).waitFor();
});

test('backs up, makes a new portfolio, refuses another kind of file, and reopens a recent one', async () => {
  const folder = scratchFolder();
  const act = async (item, name) => {
    await choose(page, /Portfolio file/, item);
    await page.getByRole('textbox', { name: 'File' }).fill(join(folder, name));
    await page.keyboard.press('Enter');
  };
  await act('Back up', 'copy.volbench');
  await page.getByText('Backed up').waitFor();
  expect(existsSync(join(folder, 'copy.volbench'))).toBe(true);

  await act('New portfolio', 'fresh.volbench');
  await button(page, 'Load example data').waitFor();

  writeFileSync(join(folder, 'notes.txt'), 'These are notes, and no database.\n'.repeat(20));
  await act('Open', 'notes.txt');
  expect(await page.getByRole('dialog').getByRole('alert').innerText()).toMatch(/not a .*portfolio/);
  await page.keyboard.press('Escape');

  await act('Open', 'copy.volbench');
  await eventually(() => column('Fits')).toEqual(['3', '2', '1']);
  await choose(page, /Portfolio file: copy/, /^fresh/);
  await button(page, 'Load example data').waitFor();

  await act('Restore a backup', 'copy.volbench');
  await eventually(() => column('Fits')).toEqual(['3', '2', '1']);
  await choose(page, /Portfolio file: fresh/, 'Restore a backup');
  await page.getByRole('combobox', { name: 'Automatic backups' }).selectOption({ index: 1 });
  await button(page, 'Restore').click();
  await button(page, 'Load example data').waitFor();
  expect(workbench.errors).toEqual([]);
});

test('the choice of a light look overrides a dark system, and is kept', async () => {
  const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  expect(await scheme()).toBe('dark');
  await choose(page, 'Appearance', 'Light');
  await page.reload();
  expect(await scheme()).toBe('light');
});

test('obeys the desktop app’s menu, and takes paths from its dialogs', async () => {
  // The real link to the engine, with the two things that Electron's preload adds.
  await page.addInitScript((path) => {
    const listeners = [];
    let bridge;
    Object.defineProperty(window, 'volbench', {
      get: () => bridge,
      set(link) {
        const listen = (listener) => listeners.push(listener) && link.listen(listener);
        bridge = { ...link, listen, choosePortfolio: async () => path };
      },
    });
    window.menu = (command) => {
      for (const listener of listeners) listener({ type: 'menu', command });
    };
  }, workbench.portfolioPath);
  await page.reload();
  await button(page, 'Load example data').waitFor();
  const menu = (command) => page.evaluate((name) => window.menu(name), command);

  await menu('open');
  await link(page, 'Tin').press('Delete');
  await page.getByText('Deleted Tin').waitFor();
  await menu('undo');
  await link(page, 'Tin').waitFor();
  await menu('report');
  await page.getByRole('heading', { name: 'Report', level: 1 }).waitFor();
});
