import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { scratchPortfolio } from '../support/engine.ts';
import { priceSeries, rowsOf, writeCsv } from '../support/series.ts';

const [a, b] = [priceSeries('AAA'), priceSeries('BBB', 300, 2)];
const csv = (...series) => writeCsv(join(scratchFolder(), 'prices.csv'), ...series);
const QUICK = ['--workers', '0'];

function portfolio(db = scratchPortfolio()) {
  const json = (...args) => volbenchJson(...args, '--db', db);
  return {
    db,
    json,
    text: (...args) => volbench(...args, '--db', db),
    listed: async (...args) => (await json('list', ...args)).series,
  };
}

test('import, run, extend and refit', async () => {
  const { json, text, listed } = portfolio();
  await json('import', csv(rowsOf(a, 0, 200), rowsOf(b, 0, 200)));
  const ran = await json('run', '--models', 'constant,garch', ...QUICK);
  expect(ran).toMatchObject({ computed: 4, series: [{ name: 'AAA', n: 199, fits: [{ rank: 1 }, { rank: 2 }] }, {}] });
  expect((await text('run', '--models', 'garch,gjr', ...QUICK)).stdout).toMatch(/Computed 2 fits and reused 2/);

  const newer = csv(rowsOf(a, 190), rowsOf(b, 190));
  expect((await json('import', newer, '--dry-run')).series[0]).toMatchObject({ action: 'extend', newRows: 100 });
  expect((await listed())[0]).toMatchObject({ name: 'AAA', count: 200, fits: 3 });
  await json('import', newer, '--series', 'AAA');
  expect((await text('list')).stdout).toMatch(/AAA .* 299 .*3 stale\n/);
  expect(await json('refit', ...QUICK)).toMatchObject({ failed: 0 });
  expect((await listed())[0]).toMatchObject({ count: 300, fits: 3, staleFits: 0 });
});

test('a folder with one unusable file stores nothing, unless told to skip it', async () => {
  const { text, listed } = portfolio();
  const folder = scratchFolder();
  writeCsv(join(folder, 'AAA.csv'), a);
  writeCsv(join(folder, 'BBB.csv'), rowsOf(b, 0, 10));
  expect(await text('import', folder)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/BBB.*--skip-unusable/),
  });
  expect(await listed()).toEqual([]);
  const skipping = await text('import', folder, '--skip-unusable', '--tag', 'new');
  expect(skipping).toMatchObject({ code: 0, stderr: expect.stringMatching(/Skipped BBB/) });
  expect(await listed()).toMatchObject([{ name: 'AAA', tags: ['new'] }]);
});

test('a pegged column is left out of a wide file, with a warning', async () => {
  const { text, listed } = portfolio();
  const pegged = { ...b, name: 'PEG', values: b.values.map(() => 15.6466) };
  expect(await text('import', csv(a, pegged))).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/PEG.*constant/),
  });
  expect(await listed()).toMatchObject([{ name: 'AAA' }]);
});

test('a conflict names the flags that settle it', async () => {
  const { json, text, listed } = portfolio();
  await json('import', csv(a), '--name', 'X');
  expect((await text('import', csv(b), '--name', 'X')).stderr).toMatch(/cannot be joined.*--replace.*--name/);
  expect((await json('import', csv(b), '--name', 'X', '--replace')).series).toMatchObject([{ action: 'conflict' }]);
  expect(await listed()).toHaveLength(1);
});

test('upkeep: rename, tag, search, delete, restore and back up', async () => {
  const { json, listed } = portfolio();
  await json('import', csv(a, b));
  await json('series', 'rename', 'aaa', 'Alpha');
  await json('series', 'tag', 'BBB', '--add', 'banks');
  expect(await listed('--search', 'BANK')).toMatchObject([{ name: 'BBB' }]);
  await json('series', 'delete', 'Alpha', 'BBB');
  await json('series', 'restore', 'Alpha');
  const copy = portfolio();
  await json('backup', copy.db);
  expect(await copy.listed()).toMatchObject([{ name: 'Alpha' }]);
});

test('a saved study runs by its name, on a tag', async () => {
  const { json } = portfolio();
  await json('import', csv(a, b));
  await json('series', 'tag', 'BBB', '--add', 'banks');
  await json('study', 'save', 'weekly', '--models', 'constant', '--mean', 'zero,ar(1)', '--resample', 'weekly');
  expect((await json('study', 'show', 'weekly')).candidates).toHaveLength(2);
  const { series } = await json('run', '--study', 'weekly', '--tag', 'banks', ...QUICK);
  expect(series).toMatchObject([{ name: 'BBB', n: 59 }]);
  await json('study', 'delete', 'weekly');
  expect((await json('study', 'list')).saved).toEqual([]);
});

test('a mistyped --db leaves no file behind', async () => {
  const { db, text, listed } = portfolio();
  expect(await listed()).toEqual([]);
  expect(await text('run')).toMatchObject({ code: 2, stderr: expect.stringMatching(/no portfolio at/) });
  expect(existsSync(db)).toBe(false);
});
