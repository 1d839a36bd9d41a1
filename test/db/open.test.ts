import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { readBacktest, saveBacktest } from '../../db/backtests.ts';
import { MIGRATIONS } from '../../db/migrations/index.ts';
import { openPortfolio } from '../../db/open.ts';
import { readSeriesRow } from '../../db/series.ts';
import { loadSeries, writeSeries } from '../../engine/series/stored.ts';
import { loadAnalysis } from '../../engine/study/analyses.ts';
import { scratchPortfolio, testEngine } from '../support/engine.ts';
import { priceSeries } from '../support/series.ts';

const LATEST = MIGRATIONS.length;

function fixture(format = 1) {
  const path = scratchPortfolio();
  copyFileSync(join(import.meta.dirname, `fixtures/format-${format}.sqlite`), path);
  return path;
}

function editing(path, script) {
  new Database(path).exec(script).close();
  return path;
}

function overwrite(path, at, bytes) {
  const content = readFileSync(path);
  content.set(bytes, at);
  writeFileSync(path, content);
}

const folderOf = (path) =>
  readdirSync(dirname(path)).map((name) => [name, readFileSync(join(dirname(path), name), 'hex')]);

test('a new file, or an empty one, becomes a portfolio with a log and foreign keys', () => {
  const empty = scratchPortfolio();
  writeFileSync(empty, '');
  for (const path of [join(scratchPortfolio(), 'in a new folder'), empty]) {
    const db = openPortfolio(path);
    const settings = ['journal_mode', 'foreign_keys', 'user_version'].map((name) => db.pragma(name, { simple: true }));
    expect(settings).toEqual(['wal', 1, LATEST]);
    expect(readFileSync(path).toString('latin1', 68, 72)).toBe('VOLB');
    db.close();
  }
});

test.each([1])('a file of format %i opens with all that it held', async (format) => {
  const portfolioPath = fixture(format);
  const engine = testEngine({ portfolioPath });
  const [series] = await engine.call('series.list', null);
  expect(series).toMatchObject({ name: 'Old', tags: ['kept'], count: 130, fits: 2, staleFits: 2, studies: ['mine'] });
  expect(await engine.call('series.deleted', null)).toMatchObject([{ name: 'Gone' }]);
  expect((await engine.call('study.list', null)).saved).toMatchObject([{ name: 'mine' }]);

  const db = openPortfolio(portfolioPath);
  const { sample, fits } = loadAnalysis(db, series.id);
  db.close();
  const mean = sample.returns.reduce((sum, value) => sum + value) / 119;
  expect(fits[0]).toMatchObject({ model: 'constant', n: 119, params: { mu: expect.closeTo(mean, 6) } });
  expect(await engine.call('study.refit', {})).toMatchObject({ computed: 2, failed: 0 });
});

test.each([
  ['text', (path) => writeFileSync(path, 'date,close\n'), /not a Volbench portfolio/],
  [
    'of another program',
    (path) => editing(path, 'PRAGMA journal_mode = WAL; PRAGMA application_id = 0'),
    /other program/,
  ],
  ['newer', (path) => editing(path, `PRAGMA journal_mode = WAL; PRAGMA user_version = ${LATEST + 1}`), /newer version/],
  ['cut short', (path) => truncateSync(path, 10_000), /damaged/],
  ['overwritten in the middle', (path) => overwrite(path, 3 * 4096, Buffer.alloc(4096, 7)), /damaged/],
])('a file that is %s is refused and left untouched', (_, spoil, cause) => {
  const path = fixture();
  spoil(path);
  const before = folderOf(path);
  expect(() => openPortfolio(path)).toThrow(cause);
  expect(folderOf(path)).toEqual(before);
});

test('a folder, or a path through a file, is refused in one line', () => {
  expect(() => openPortfolio(dirname(fixture()))).toThrow(/is a folder/);
  expect(() => openPortfolio(join(fixture(), 'inside'))).toThrow(/^Cannot open .*not a folder\.$/);
});

test('one flipped bit in a stored price is found', () => {
  const db = openPortfolio(scratchPortfolio());
  const data = priceSeries('A', 50);
  const id = writeSeries(db, data);
  const spoiled = Buffer.from(data.values.buffer.slice());
  spoiled[80] ^= 1;
  db.prepare("UPDATE version_columns SET doubles = ? WHERE role = 'values'").run(spoiled);
  expect(() => loadSeries(db, id)).toThrow(/data of A are damaged/);
  db.close();
});

test('a migration makes a backup first, and one that fails changes nothing', () => {
  const path = fixture();
  openPortfolio(path).close();
  const step = 'DELETE FROM tags;';
  expect(() => openPortfolio(path, [...MIGRATIONS, `${step} nonsense`])).toThrow(/syntax/);
  const state = (db) => {
    const found = [db.pragma('user_version', { simple: true }), db.prepare('SELECT count(*) FROM tags').pluck().get()];
    db.close();
    return found;
  };
  expect(state(openPortfolio(path))).toEqual([LATEST, 1]);
  expect(state(openPortfolio(path, [...MIGRATIONS, step]))).toEqual([LATEST + 1, 0]);
  expect(state(openPortfolio(`${path}.format-${LATEST}.backup`))).toEqual([LATEST, 1]);
});

test('a backtest is stored, and goes stale when its series changes', () => {
  const db = openPortfolio(scratchPortfolio());
  const id = writeSeries(db, priceSeries('A', 50));
  expect(readBacktest(db, id, 'ranks')).toBeNull();
  saveBacktest(db, id, {
    dataHash: readSeriesRow(db, id).dataHash,
    settings: {},
    ranks: { garch: 1 },
    result: [2],
    estimator: 1,
  });
  expect(readBacktest(db, id, 'ranks')).toMatchObject({ value: { garch: 1 }, stale: false });
  writeSeries(db, priceSeries('A', 60));
  expect(readBacktest(db, id, 'result')).toMatchObject({ value: [2], stale: true });
  db.close();
});
