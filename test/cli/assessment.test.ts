import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { examplePath } from '../support/data.ts';
import { scratchPortfolio } from '../support/engine.ts';
import { priceSeries, writeCsv } from '../support/series.ts';

const fixture = (name) => join(import.meta.dirname, '../fixtures/fits', `${name}.csv`);
const QUICK = ['--workers', '0'];
const assessmentOf = async (...args) => (await volbenchJson(...args)).series[0].assessment;

test('compare, run, list and a report give one assessment, and its remedy works in each', async () => {
  const prices = priceSeries('Close', 1000);
  const values = prices.values.map((price, row) => (row < 600 ? price : price / 2));
  const file = writeCsv(join(scratchFolder(), 'split.csv'), { ...prices, values });
  const [db, models] = [
    ['--db', scratchPortfolio()],
    ['--models', 'garch,gjr', ...QUICK],
  ];
  const assessment = await assessmentOf('compare', file, ...models);
  await volbenchJson('import', file, ...db);
  expect(assessment.grade).toBe('unreliable');
  expect(await assessmentOf('run', ...db, ...models)).toEqual(assessment);
  expect(await assessmentOf('list', ...db)).toEqual(assessment);
  expect((await volbench('compare', file, '--brief', ...models)).stdout).toMatch(/unreliable.*probable split/);

  const out = join(scratchFolder(), 'report.md');
  await volbench('report', ...db, '--parts', 'estimates', '--out', out);
  expect(readFileSync(out, 'utf8')).toContain('unadjusted split');
  const table = await volbench('report', ...db, '--parts', 'persistence', '--format', 'csv', '--out', out);
  expect([readFileSync(out, 'utf8').slice(1, 6), table.stderr]).toEqual([
    'Model',
    expect.stringContaining('Unreliable'),
  ]);

  const flags = assessment.reasons[0].remedy.split(': ')[1].split(' ');
  const mended = await assessmentOf('compare', file, ...models, ...flags);
  expect(mended.grade).toBe('good');
  expect(await assessmentOf('run', ...db, ...models, ...flags)).toEqual(mended);
  // Tomorrow's copy of the same unadjusted file keeps the split applied.
  await volbenchJson('import', file, ...db);
  expect((await volbenchJson('list', ...db)).series[0]).toMatchObject({ staleFits: 0, assessment: mended });
});

test('the Hong Kong dollar is pegged', async () => {
  const flags = ['--unit', 'percent', '--models', 'tgarch', '--dist', 'skew-t', ...QUICK];
  const { grade, reasons } = await assessmentOf('compare', fixture('hidden-explosion'), ...flags);
  expect([grade, ...reasons.map(({ code }) => code)]).toEqual(['unreliable', 'pegged', 'explosive-variance']);
});

test('an explosive winner points to a stationary fit', async () => {
  const flags = ['--unit', 'percent', '--models', 'garch,egarch', '--dist', 't', ...QUICK];
  const { grade, reasons } = await assessmentOf('compare', fixture('explosive-winner'), ...flags);
  expect([grade, reasons[0].code]).toEqual(['unreliable', 'explosive-forecast']);
  expect(reasons[0]).toMatchObject({
    message: expect.stringContaining('egarch(1,1) t'),
    remedy: expect.stringContaining('--region stationary'),
  });
});

test('a winner without clustering is given no long memory', async () => {
  const { stdout } = await volbench(
    'compare',
    fixture('no-clustering-winner'),
    '--models',
    'garch,gjr',
    '--dist',
    't',
    ...QUICK,
  );
  expect(stdout.replaceAll('\n', ' ')).toMatch(/A constant variance does as well/);
  expect(stdout.replaceAll('\n', ' ')).not.toMatch(/whole sample to halve|halves in/);
});

test('a regressor that no model reads is reported, and a second one is refused', async () => {
  const fit = ['fit', fixture('regressor-ignored'), '--column', 'return', '--model', 'egarch', '--regressor', 'event'];
  const { stdout, stderr } = await volbench(...fit);
  expect([stdout.includes('as the regressor'), stderr]).toEqual([false, expect.stringContaining('has no effect')]);
  expect(await volbench(...fit, '--regressor', 'other')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('only once'),
  });
});

test('a six-day week is annualised by its dates, unless the flag says otherwise', async () => {
  const db = ['--db', scratchPortfolio()];
  await volbenchJson('import', fixture('periods-a-year'), ...db);
  const periodsAfter = async (...flags) => {
    const [{ nextVariance }] = (await volbenchJson('run', ...db, '--models', 'garch', ...QUICK, ...flags)).series[0]
      .fits;
    return (await volbenchJson('list', ...db)).series[0].best.volatilityNow ** 2 / nextVariance;
  };
  expect(await periodsAfter()).toBeCloseTo(313, 6);
  expect(await periodsAfter('--periods-per-year', '300')).toBeCloseTo(300, 6);
});

test('runs that differ in any way are kept apart', async () => {
  const db = ['--db', scratchPortfolio()];
  await volbenchJson('import', writeCsv(join(scratchFolder(), 'a.csv'), priceSeries('A')), ...db);
  const variations = [
    '--knots 1',
    '--knots 2',
    '--knots 1 --lags 4',
    '--knots 1 --region free',
    '--knots 1 --from 2001-02-01',
  ];
  for (const flags of variations) await volbenchJson('run', ...db, '--models', 'pnp', ...QUICK, ...flags.split(' '));
  expect((await volbenchJson('list', ...db)).series[0].studies).toHaveLength(variations.length);
  const out = join(scratchFolder(), 'report.md');
  expect((await volbench('report', ...db, '--study', 'pnp', '--out', out)).code).toBe(0);
});

test('the fits of an earlier estimator are shown, count as stale, and are redone by a refit', async () => {
  const path = scratchPortfolio();
  copyFileSync(join(import.meta.dirname, '../db/fixtures/format-1.sqlite'), path);
  const fitted = async () => (await volbenchJson('list', '--db', path)).series.filter(({ fits }) => fits > 0);
  const before = await fitted();
  expect(before.length).toBeGreaterThan(0);
  for (const { fits, staleFits, best, assessment } of before) {
    expect([staleFits, typeof best.label]).toEqual([fits, 'string']);
    expect(assessment.reasons.map(({ code }) => code)).toContain('outdated');
  }
  expect((await volbenchJson('refit', '--db', path, ...QUICK)).computed).toBeGreaterThan(0);
  for (const { staleFits, assessment } of await fitted()) {
    expect(staleFits).toBe(0);
    expect(assessment.reasons.map(({ code }) => code)).not.toContain('outdated');
  }
});

test('a remedy keeps the regressor of the fit that it mends', async () => {
  const flags = ['--models', 'gjr,gjr+garman-klass', '--dist', 't', ...QUICK];
  const { reasons } = await assessmentOf('compare', examplePath('sp500-prices.csv'), ...flags);
  expect(reasons.find(({ code }) => code === 'check-clustering').remedy).toContain("--variance-x 'garman-klass'");
});
