import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { garchReturns, innovations } from '../../bench/correlated.ts';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { seriesOf, writeCsv } from '../support/series.ts';

const folder = scratchFolder();
const series = garchReturns(innovations(3, 500, 1)).map((returns, i) =>
  seriesOf(returns, { name: ['AA', 'KO', 'GE'][i] }),
);
const file = writeCsv(join(folder, 'returns.csv'), ...series);
const QUICK = ['--model', 'garch', '--workers', '0'];

test('the JSON holds together', async () => {
  const flags = [
    '--weights',
    'KO=-0.4,AA=1.4',
    '--hedge-with',
    'ge',
    '--correlation',
    'dcc',
    '--horizon',
    '5',
    '--paths',
    '500',
  ];
  const {
    series: held,
    n,
    correlation,
    nextVariance,
    contributions,
    risk,
    hedge,
  } = await volbenchJson('risk', file, ...QUICK, ...flags);
  expect(held.flatMap(({ name, model, weight }) => [name, model, weight])).toEqual([
    'KO',
    'garch(1,1)',
    -0.4,
    'AA',
    'garch(1,1)',
    1.4,
    'GE',
    'garch(1,1)',
    0,
  ]);
  expect([n, correlation.model, Object.keys(correlation.params)]).toEqual([500, 'dcc', ['a', 'b']]);
  const h = (i, j) => (correlation.next[i][j] * held[i].volatility * held[j].volatility) / 252;
  expect(nextVariance).toBeCloseTo(0.16 * h(0, 0) + 1.96 * h(1, 1) - 1.12 * h(0, 1), 8);
  expect(contributions[0]).toBeCloseTo((0.16 * h(0, 0) - 0.56 * h(0, 1)) / nextVariance, 8);
  expect(hedge).toEqual([0, 1, 2].map((i) => expect.closeTo(h(i, 2) / h(2, 2), 8)));
  expect(risk.flatMap(({ steps, level }) => [steps, level])).toEqual([5, 0.01, 5, 0.025, 5, 0.05]);
});

test.each([
  [['--weights', 'AA=1,XX=1'], /no series "XX".*AA, KO, GE/],
  [['--weights', 'AA=1,KO=half'], /weight of KO, "half", is not a number/],
  [['--weights', 'AA=0,KO=0'], /Every weight is zero/],
  [['--weights', 'missing.csv'], /missing\.csv/],
  [['--hedge-with', 'XX'], /no series "XX"/],
  [['--series', 'AA'], /at least 2 series/],
  [['--from', '2002-09-01'], /share 65 dates/],
  [['--window', '500'], /leaves nothing to forecast/],
])('%j is refused', async (flags, message) => {
  expect(await volbench('risk', file, ...QUICK, ...flags)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('holdings from a file are saved, and join the status', async () => {
  const db = ['--db', join(folder, 'risk.volbench')];
  const weights = join(folder, 'weights.csv');
  writeFileSync(weights, 'name,amount\nAA,60000\nGE,40000\n');
  await volbenchJson('import', file, ...db);
  await volbenchJson('run', ...db, ...QUICK);
  expect((await volbenchJson('risk', ...db, '--workers', '0')).series).toHaveLength(3);
  const saved = await volbenchJson('risk', ...db, '--weights', weights, '--save', '--workers', '0');
  expect(await volbenchJson('risk', ...db, '--workers', '0')).toEqual(saved);
  expect((await volbenchJson('status', ...db)).holdings).toMatchObject({
    volatility: saved.volatility,
    risk: saved.risk[0],
  });
});
