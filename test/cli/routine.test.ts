import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dayText } from '../../core/preprocess/calendar.ts';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { priceSeries, rowsOf, writeCsv } from '../support/series.ts';

const [TIN, ZINC] = [priceSeries('Tin', 420, 1), priceSeries('Zinc', 420, 2)];

async function portfolio() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'prices'));
  const db = ['--db', join(folder, 'p.volbench')];
  const file = (name, start, end, columns = [TIN, ZINC]) =>
    writeCsv(join(folder, 'prices', name), ...columns.map((series) => rowsOf(series, start, end)));
  await volbenchJson('import', file('history.csv', 0, 400), ...db);
  const run = await volbenchJson('run', '--models', 'garch', '--workers', '0', ...db);
  return { folder, db, file, run };
}

test('adopt, update, status, record and report tell one story', async () => {
  const { folder, db, file, run } = await portfolio();
  const { series } = await volbenchJson('list', ...db);
  expect(series.map(({ assessment }) => assessment)).toEqual(run.series.map(({ assessment }) => assessment));
  const day = dayText(TIN.dates[399]);
  const adopted = await volbenchJson(
    'adopt',
    'tin',
    '--model',
    'gjr',
    '--dist',
    't',
    '--note',
    'board',
    '--workers',
    '0',
    ...db,
  );
  expect(adopted.inUse).toMatchObject({ label: 'gjr(1,1) t', adopted: true, estimatedOn: day });

  const updated = await volbenchJson('update', file('new.csv', 397, 408), ...db);
  expect(updated.series).toMatchObject([{ newRows: 8, previousVolatility: adopted.volatility }, { newRows: 8 }]);
  expect((await volbenchJson('status', ...db)).series).toEqual(updated.series);
  expect((await volbench('status', '--series', 'Tin', ...db)).stdout).toMatch(/gjr\(1,1\) t, adopted on .* \(board\)/);

  const { forecasts } = await volbenchJson('record', 'Tin', '--on', day, ...db);
  expect(forecasts).toMatchObject([
    { model: 'garch(1,1) normal', superseded: true },
    { model: 'gjr(1,1) t', note: 'board', valueAtRisk: adopted.valueAtRisk, return: expect.any(Number) },
  ]);

  const out = join(folder, 'report.md');
  const report = async () => (await volbenchJson('report', '--out', out, ...db)) && readFileSync(out, 'utf8');
  expect(await report()).not.toContain('new.csv');
  await volbenchJson('refit', '--workers', '0', ...db);
  expect(await report()).toContain('history.csv (400 rows) and new.csv (8 rows)');
  expect((await volbenchJson('adopt', 'Tin', '--clear', ...db)).inUse).toMatchObject({ adopted: false });
});

test('update alone reads the folders again, for the series that are stored', async () => {
  const { folder, db, file } = await portfolio();
  await volbenchJson('series', 'rename', 'Tin', 'Sn', ...db);
  file('today.csv', 395, 403, [TIN, priceSeries('Zinc', 420, 7), priceSeries('Lead', 420, 3)]);
  writeCsv(join(folder, 'prices', 'old.csv'), rowsOf(ZINC, 300, 350, 1.5));
  writeFileSync(join(folder, 'prices', 'broken.csv'), 'nothing here');
  const { series, skipped } = await volbenchJson('update', ...db);
  expect(series).toMatchObject([
    { name: 'Sn', newRows: 3 },
    { name: 'Zinc', newRows: 0 },
  ]);
  expect(skipped.map(({ name }) => name)).toEqual(['broken.csv', 'Zinc in today.csv']);
  const again = await volbenchJson('update', ...db);
  expect([again.changes, again.series[0].newRows]).toEqual([[], 0]);
});

test('fit gives its fitted series, which follow its own recursion', async () => {
  const folder = scratchFolder();
  const [file, out] = [writeCsv(join(folder, 'tin.csv'), TIN), join(folder, 'fitted.csv')];
  const { params, fitted, n } = await volbenchJson('fit', file, '--mean', 'ar(1)', '--fitted', '--out', out);
  const { date, mean, variance, standardisedResidual } = fitted;
  expect([date.length, date[0]]).toEqual([n, dayText(TIN.dates[2])]);
  const residual = fitted.return[9] - mean[9];
  expect(mean[10]).toBeCloseTo(params.mu + params.ar1 * fitted.return[9], 10);
  expect(variance[10]).toBeCloseTo(params.omega + params.alpha1 * residual ** 2 + params.beta1 * variance[9], 10);
  expect(standardisedResidual[9]).toBeCloseTo(residual / Math.sqrt(variance[9]), 10);

  const lines = readFileSync(out, 'utf8').trim().split('\r\n');
  expect(lines[0]).toBe('date,return,mean,variance,standardisedResidual');
  expect(lines[11]).toBe(
    Object.values(fitted)
      .map((column) => column[10])
      .join(),
  );
  expect(await volbench('fit', file, '--out', join(folder, 'fitted.pdf'))).toMatchObject({ code: 2 });
});
