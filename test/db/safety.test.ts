import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { scratchPortfolio, store, testEngine } from '../support/engine.ts';
import { priceSeries, studyOf } from '../support/series.ts';

const env = { ...process.env, NODE_COMPILE_CACHE: scratchFolder() };
const study = studyOf(['constant', 'garch', 'gjr']);

/** With `blocks`, no file of that process can grow beyond so many of 512 bytes, as on a full disk. */
function otherProcess(args, blocks?) {
  const command = [process.execPath, join(import.meta.dirname, 'other-process.ts'), ...args];
  const [program, ...rest] = blocks ? ['sh', '-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...command] : command;
  return new Promise((resolve) => {
    execFile(program, rest, { env }, (error, stdout, stderr) => resolve({ died: error !== null, stdout, stderr }));
  });
}

async function portfolioOfFour() {
  const portfolioPath = scratchPortfolio();
  const engine = testEngine({ portfolioPath });
  const ids = await store(engine, ...[1, 2, 3, 4].map((seed) => priceSeries(`S${seed}`, 200, seed)));
  await engine.close();
  return { portfolioPath, ids };
}

/** Opens the file as the next start would, and checks that it is sound. */
async function reopened(portfolioPath) {
  const engine = testEngine({ portfolioPath });
  const series = await engine.call('series.list', null);
  const db = new Database(portfolioPath);
  expect([db.pragma('integrity_check', { simple: true }), db.pragma('foreign_key_check')]).toEqual(['ok', []]);
  db.close();
  return { engine, series: series.length, fits: series.reduce((sum, { fits }) => sum + fits, 0) };
}

test('killed during an import, none of it is there', async () => {
  const { portfolioPath } = await portfolioOfFour();
  expect(await otherProcess(['die-importing', portfolioPath, 'new'])).toMatchObject({ died: true, stderr: '' });
  expect(statSync(`${portfolioPath}-wal`).size).toBeGreaterThan(300_000);
  expect((await reopened(portfolioPath)).series).toBe(4);
});

test('killed during a run, every finished fit is there and the run resumes', async () => {
  const { portfolioPath, ids } = await portfolioOfFour();
  expect(await otherProcess(['die-running', portfolioPath])).toMatchObject({ died: true, stderr: '' });
  const { engine, fits } = await reopened(portfolioPath);
  expect(fits).toBe(7);
  expect(await engine.call('study.run', { ids, study })).toMatchObject({ reused: 7, computed: 5, failed: 0 });
});

describe.skipIf(process.platform === 'win32')('on a full disk', () => {
  test('an import says so, and stores nothing', async () => {
    const { portfolioPath } = await portfolioOfFour();
    expect((await otherProcess(['import', portfolioPath, 'new'], 400)).stderr).toMatch(/^InputError: The disk.* full/);
    expect((await reopened(portfolioPath)).series).toBe(4);
  });

  test('a run says so, and keeps the fits that it reported', async () => {
    const { portfolioPath, ids } = await portfolioOfFour();
    const { stdout, stderr } = await otherProcess(['run', portfolioPath], 1600);
    expect(stderr).toMatch(/^InputError: The disk.* full/);
    const reported = Number(stdout.trim().split('\n').at(-1));
    expect(reported).toBeGreaterThan(0);
    const { engine } = await reopened(portfolioPath);
    expect(await engine.call('study.run', { ids, study })).toMatchObject({ reused: reported, computed: 12 - reported });
  });
});

test('two programs create, fill and fit one portfolio at once', async () => {
  const portfolioPath = scratchPortfolio();
  const outcomes = await Promise.all(['app', 'cli'].map((name) => otherProcess(['share', portfolioPath, name])));
  expect(outcomes).toEqual(Array(2).fill({ died: false, stdout: '', stderr: '' }));
  expect(await reopened(portfolioPath)).toMatchObject({ series: 16, fits: 48 });
});
