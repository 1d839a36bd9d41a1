import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { gjrReturns } from '../support/data.ts';
import { testEngine } from '../support/engine.ts';

const folder = scratchFolder();
const file = join(folder, 'returns.csv');
writeFileSync(file, ['return', ...gjrReturns(500, 2)].join('\n'));
const GJR = 'h = omega + (alpha + gamma * [e < 0]) * e^2 + beta * h';
const DOWNSIDE = 'h = omega + alpha * [e < 0] * e^2 + beta * h';
const near = (values) => values.map((value) => expect.closeTo(value, 4));

test('equations are ranked beside the built-in models, each with its own constraints', async () => {
  const flags = ['--equation', GJR, '--equation', DOWNSIDE, '--constraints', 'beta <= 0.5', '--start', 'beta=0.4'];
  const [{ fits }] = (await volbenchJson('compare', file, '--models', 'gjr', ...flags)).series;
  const byModel = Object.fromEntries(fits.map((fit) => [fit.model, fit]));
  expect(Object.keys(byModel).sort()).toEqual(['custom', 'custom2', 'gjr(1,1)']);
  expect(byModel.custom.logLik).toBeCloseTo(byModel['gjr(1,1)'].logLik, 6);
  expect(byModel.custom2).toMatchObject({ equation: DOWNSIDE, params: { beta: 0.5 } });
});

test('a copy is diagnosed, forecast, backtested and simulated as its original is', async () => {
  const both = async (...args) => [
    await volbenchJson(...args, '--equation', GJR),
    await volbenchJson(...args, '--model', 'gjr'),
  ];
  const [copy, original] = await both('fit', file);
  expect(copy.tests['joint-bias'].statistic).toBeCloseTo(original.tests['joint-bias'].statistic, 3);
  expect(copy.assessment.grade).toBe(original.assessment.grade);
  const forecasts = await both('forecast', file, '--horizon', '5');
  expect(forecasts[0]).toMatchObject({ method: 'exact', variance: near(forecasts[1].variance) });
  const backtests = await both('backtest', file, '--window', '400', '--refit', '50', '--workers', '0');
  expect(backtests[0].models[0].qlike).toBeCloseTo(backtests[1].models[0].qlike, 4);
  const simulated = (...args) => volbenchJson('simulate', '--n', '20', ...args);
  expect((await simulated('--equation', GJR, '--fix', 'omega=0.1,alpha=0.05,gamma=0.1,beta=0.8')).returns).toEqual(
    near((await simulated('--model', 'gjr', '--fix', 'omega=0.1,alpha1=0.05,gamma1=0.1,beta1=0.8')).returns),
  );
});

test.each([
  [
    ['--equation', 'h = omega + alpha e^2'],
    'In the equation, at position 19: An operator is missing. To multiply, write alpha * e.',
  ],
  [['--equation', GJR, '--constraints', 'gama > 0'], 'In the constraints, at position 1:'],
  [['--equation', GJR, '--model', 'garch'], 'one --model or one --equation'],
  [['--start', 'alpha=0.1'], '--start needs an --equation'],
])('%j is exit 2', async (flags, message) => {
  expect(await volbench('fit', file, ...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('a saved equation serves by its name, and its fits keep it through a change and a deletion', async () => {
  const path = join(folder, 'mine.volbench');
  const db = ['--db', path];
  for (const [name, equation] of [
    ['custom2', GJR],
    ['garch', GJR],
    ['downside', 'h = a b'],
  ])
    expect((await volbench('models', 'add', name, '--equation', equation, ...db)).code).toBe(2);
  expect((await volbench('fit', file, '--model', 'downside', ...db)).stderr).toContain('There is no model "downside"');
  expect(existsSync(path)).toBe(false);

  await volbenchJson('models', 'add', 'downside', '--equation', DOWNSIDE, '--constraints', 'alpha >= 0', ...db);
  expect((await volbenchJson('models', ...db)).saved).toEqual([
    { name: 'downside', equation: DOWNSIDE, constraints: 'alpha >= 0' },
  ]);
  const fit = await volbenchJson('fit', file, '--model', 'downside', ...db);
  await volbenchJson('import', file, ...db);
  await volbenchJson('study', 'save', 'mine', '--models', 'garch,downside', ...db);
  await volbenchJson('run', '--study', 'mine', '--workers', '0', ...db);

  expect(await volbenchJson('models', 'add', 'downside', '--equation', GJR, ...db)).toMatchObject({ replaced: true });
  expect((await volbenchJson('study', 'show', 'mine', ...db)).equations).toEqual([{ name: 'downside', equation: GJR }]);
  await volbenchJson('models', 'delete', 'downside', ...db);
  expect((await volbenchJson('models', 'list', ...db)).saved).toEqual([]);

  const engine = testEngine({ portfolioPath: path });
  const [{ id }] = await engine.call('series.list', null);
  const { rows } = await engine.call('study.ranking', { seriesId: id, by: 'bic' });
  expect(rows.map((row) => row.fit)).toContainEqual(
    expect.objectContaining({ model: 'downside', equation: DOWNSIDE, logLik: fit.logLik }),
  );
  const out = join(folder, 'report.tex');
  await volbenchJson('report', '--format', 'tex', '--out', out, ...db);
  expect(readFileSync(out, 'utf8')).toContain(String.raw`h_{t} = \omega + \alpha\,I[\varepsilon_{t-1} < 0]`);
});

test('redundant parameters are a caution', async () => {
  const { assessment } = await volbenchJson('fit', file, '--equation', 'h = omega + a * b * e^2 + beta * h');
  expect(assessment.reasons).toContainEqual(expect.objectContaining({ code: 'unidentified', grade: 'caution' }));
});

test('a route takes an equation as text only, never as a declaration', async () => {
  const definition = { name: 'mine', states: { h: 'omega' }, parameters: { omega: { start: '1' } }, contains: [] };
  const asked = testEngine().call('lab.parameters', { spec: { model: 'mine', definition } });
  await expect(asked).rejects.toThrow('There is no model "mine"');
});
