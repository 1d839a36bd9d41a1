import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { examplePath, gjrReturns } from '../support/data.ts';
import { scratchPortfolio } from '../support/engine.ts';

const DEM = examplePath('dem-gbp-returns.csv');
const DOW = examplePath('dow30-prices.csv');
const INLINE = ['--workers', '0'];

describe('forecast', () => {
  it('follows the recursion of fixed parameters', async () => {
    const fix = 'mu=0,omega=0.1,alpha1=0.1,beta1=0.8';
    const { variance, method, origin } = await volbenchJson('forecast', DEM, '--fix', fix, '--horizon', '10');
    expect([method, origin, variance.length]).toEqual(['exact', 1974, 10]);
    expect(variance[9]).toBeCloseTo(1 + (variance[0] - 1) * 0.9 ** 9, 10);
  });

  it('lists several series, and prints tables for people', async () => {
    const args = ['forecast', DOW, '--series', 'IBM', '--series', 'KO', '--horizon', '2', '--paths', '100'];
    expect((await volbenchJson(...args)).series.map(({ name }) => name)).toEqual(['IBM', 'KO']);
    expect((await volbench(...args)).stdout).toMatch(/IBM: Forecast.*Value at risk.*KO: Forecast/s);
  });
});

describe('backtest', () => {
  const ibm = [DOW, '--series', 'IBM', '--model', 'gjr'];

  it('names the origin and target of each forecast, whose first is that of a fit up to its origin', async () => {
    const { models } = await volbenchJson('backtest', ...ibm, '--window', '2500', '--refit', '10', ...INLINE);
    expect(models).toMatchObject([
      { model: 'gjr(1,1)', dist: 'normal', qlike: expect.any(Number), mse: expect.any(Number), mcsP: 1 },
    ]);
    const { forecasts } = models[0];
    expect(forecasts.at(-1)).toMatchObject({ origin: '2000-12-29', target: '2001-01-02' });
    const { variance } = await volbenchJson('forecast', ...ibm, '--to', forecasts[0].origin, '--horizon', '1');
    expect(forecasts[0].variance).toBe(variance[0]);
  });

  it('reads a realised variance beside the returns', async () => {
    const path = join(scratchFolder(), 'realised.csv');
    writeFileSync(path, ['return,rv', ...Array.from(gjrReturns(300, 1), (y, t) => `${y},${1 + t / 1000}`)].join('\n'));
    const { models } = await volbenchJson(
      'backtest',
      path,
      '--model',
      'garch',
      '--window',
      '200',
      '--realised',
      'rv',
      ...INLINE,
    );
    expect(models[0].forecasts[0]).toMatchObject({ origin: 200, target: 201, proxy: 1.2 });
  });

  it('stores its result in a portfolio, for the report', async () => {
    const db = ['--db', scratchPortfolio()];
    await volbenchJson('import', DEM, ...db);
    await volbenchJson('run', '--model', 'garch', ...db, ...INLINE);
    await volbenchJson('backtest', '--model', 'garch', '--refit', '500', ...db, ...INLINE);
    const out = join(scratchFolder(), 'report.md');
    await volbenchJson('report', '--format', 'md', '--out', out, ...db);
    expect(readFileSync(out, 'utf8')).toMatch(/987 forecasts one step ahead/);
  });
});

it("hedge takes Hagerud's process unless another is fixed", async () => {
  const call = ['hedge', '--days', '5', '--paths', '200', ...INLINE];
  const fixed = await volbenchJson(...call, '--dist', 't', '--fix', 'omega=0.00431,alpha1=0.0204,beta1=0.97,nu=5');
  expect(await volbenchJson(...call)).toEqual(fixed);
  const flat = await volbenchJson(
    ...call,
    '--model',
    'constant',
    '--dist',
    't',
    '--fix',
    `omega=${fixed.implied.variance},nu=5`,
  );
  expect(flat.constantVariance.premium).toBeCloseTo(fixed.constantVariance.premium, 10);
  expect(flat.sd).toBeCloseTo(flat.constantVariance.sd, 10);
});

it.each([
  [['forecast', DEM, '--horizon', '0'], /at least 1/],
  [['forecast', DEM, '--levels', '99'], /tail probability/],
  [['forecast', DEM, '--model', 'garch-x'], /regressor/],
  [['backtest'], /Give a file/],
  [['backtest', DEM, '--window', '5000'], /nothing to forecast/],
  [['hedge', '--fix', 'omega=0.1'], /alpha1, beta1/],
  [['hedge', '--moneyness', '110'], /strike over the price/],
])('%j is refused in one line', async (args, cause) => {
  const { code, stderr, stdout } = await volbench(...args);
  expect([code, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
  expect(stderr).toMatch(cause);
});
