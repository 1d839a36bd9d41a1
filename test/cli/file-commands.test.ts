import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { createProgressBar } from '../../cli/progress.ts';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { examplePath } from '../support/data.ts';
import { priceSeries, seriesOf, writeCsv } from '../support/series.ts';

const folder = scratchFolder();
const demGbp = examplePath('dem-gbp-returns.csv');
const [a, b] = [priceSeries('AAA'), priceSeries('BBB', 300, 2)];
const wide = writeCsv(join(folder, 'wide.csv'), a, b);

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe('fit', () => {
  test('gives the published GARCH benchmark, with four kinds of error and every test', async () => {
    const fit = await volbenchJson('fit', demGbp);
    expect(fit).toMatchObject({ model: 'garch(1,1)', dist: 'normal', mean: 'constant', status: 'ok', n: 1974, k: 4 });
    expect(fit.logLik).toBeCloseTo(-1106.6079, 3);
    expect(fit.se.sandwich.alpha1).toBeCloseTo(0.0535317, 5);
    expect(Object.keys(fit.se).sort()).toEqual(['bollerslevWooldridge', 'hessian', 'opg', 'sandwich']);
    expect(fit.tests['joint-bias'].df).toBe(3);
  });

  test('prints the equation, and the errors that were asked for', async () => {
    const { stdout } = await volbench('fit', demGbp, '--errors', 'hessian');
    expect(stdout).toMatch(/h\[t\] = 0\.01076 \+ 0\.1531 e\[t-1\]\^2 \+ 0\.806/);
    expect(stdout).toMatch(/alpha1 +0\.1531\*\*\* +0\.0265/);
  });

  test('with every parameter fixed, only evaluates', async () => {
    const fit = await volbenchJson('fit', wide, '--series', 'AAA', '--model', 'constant', '--fix', 'mu=0,omega=1');
    const returns = a.values.slice(1).map((price, t) => 100 * Math.log(price / a.values[t]));
    expect(fit.k).toBe(0);
    expect(fit.logLik).toBeCloseTo(-0.5 * returns.reduce((sum, y) => sum + Math.log(2 * Math.PI) + y * y, 0), 8);
  });

  test('subtracts a rate that is a column of the file, or a file of its own', async () => {
    const rate = seriesOf(
      a.values.map((_, row) => (row < 150 ? 0 : 0.2)),
      { name: 'RF' },
    );
    const meanOf = async (...args) => (await volbenchJson('fit', ...args, '--model', 'constant')).params.mu;
    const expected = (await meanOf(wide, '--series', 'AAA')) - (0.2 * 150) / 299;
    const over = (name) => ['--series', 'AAA', '--excess-over', name, '--rate-quoted', 'per-period'];
    expect(await meanOf(writeCsv(join(folder, 'with-rate.csv'), a, b, rate), ...over('RF'))).toBeCloseTo(expected, 6);
    expect(await meanOf(wide, ...over(writeCsv(join(folder, 'rate.csv'), rate)))).toBeCloseTo(expected, 6);
  });
});

describe('compare', () => {
  const flags = ['--models', 'constant,garch(2,1)', '--dist', 'normal,t', '--workers', '0'];

  test.each([
    ['bic', (fit) => fit.bic],
    ['loglik', (fit) => -fit.logLik],
  ])('ranks every series, best first by %s', async (by, score) => {
    const { series } = await volbenchJson('compare', wide, ...flags, '--by', by, '--to', '2001-12-31');
    expect(series.map(({ name, n, fits }) => [name, n, fits.length])).toEqual([
      ['AAA', 260, 4],
      ['BBB', 260, 4],
    ]);
    for (const { fits } of series) expect(fits.map(score)).toEqual(fits.map(score).sort((x, y) => x - y));
  });

  test('a paper’s study adds its tables, joint for several series, in text and in JSON', async () => {
    const study = ['--study', 'li-yang', '--to', '2000-12-31', '--workers', '0'];
    const { stdout } = await volbench('compare', examplePath('sp500-prices.csv'), ...study);
    expect(stdout.match(/Follows Table \d of Li and Yang/g)).toHaveLength(4);
    const { series, paper } = await volbenchJson('compare', wide, '--study', 'hagerud', '--workers', '0');
    expect(series).toHaveLength(2);
    const summary = paper[0].blocks.find(({ id }) => id === 'hagerud-4-1');
    expect(summary.rows.map(({ cells }) => [cells[0], cells[3]])).toEqual([
      ['AAA', 299],
      ['BBB', 299],
    ]);
  });

  test('prints each ranking, explains the table once, and ends with the winners', async () => {
    const { stdout } = await volbench('compare', wide, ...flags);
    expect(stdout.match(/Models ranked by BIC/g)).toHaveLength(2);
    expect(stdout.match(/k counts the estimated/g)).toHaveLength(1);
    expect(stdout).toMatch(/The best model for each series[\s\S]*\nAAA .*\nBBB /);
  });
});

test('simulate follows its recursion and its seed, and its text can be fitted', async () => {
  const args = ['simulate', '--n', '300', '--fix', 'omega=0.1,alpha1=0.1,beta1=0.8'];
  const { returns, variances } = await volbenchJson(...args);
  expect(variances[200]).toBeCloseTo(0.1 + 0.1 * returns[199] ** 2 + 0.8 * variances[199], 12);
  expect((await volbenchJson(...args)).returns).toEqual(returns);
  expect((await volbenchJson(...args, '--seed', '2')).returns).not.toEqual(returns);
  const fit = await volbenchJson('fit', written('drawn.csv', (await volbench(...args)).stdout), '--model', 'constant');
  expect(fit.params.mu).toBeCloseTo(returns.reduce((sum, value) => sum + value) / 300, 6);
});

test.each([
  [['fti'], /unknown command.*fit/],
  [['fit'], /missing required argument/],
  [['fit', 'absent.csv'], /no such file/],
  [['fit', written('empty.csv', '')], /empty/],
  [['fit', written('short.csv', 'return\n1\n-2\n0.5')], /30/],
  [['fit', wide], /2 series \(AAA, BBB\).*--series/],
  [['fit', demGbp, '--model', 'garch\n\u001b[2J'], /model/],
  [['fit', demGbp, '--dist', 'normal,t'], /one --dist/],
  [['fit', demGbp, '--dist', 'cauchy'], /skew-ged/],
  [['fit', demGbp, '--fix', 'mu'], /mu=0.05/],
  [['fit', demGbp, '--fix', 'gamma1=1'], /no parameter "gamma1"/],
  [['fit', demGbp, '--from', '2001-02-30'], /YYYY-MM-DD/],
  [['fit', demGbp, '--model', 'garch-x'], /needs a regressor/],
  [['fit', demGbp, '--model', 'igarch', '--region', 'stationary'], /fit failed/],
  [['fit', demGbp, '--excess-over', 'RF'], /--rate-quoted/],
  [['compare', demGbp, '--study', 'engle-ng'], /needs dates/],
  [['compare', demGbp, '--study', 'nobody'], /no study "nobody".*hagerud/],
  [['compare', demGbp, '--study', 'hagerud', '--models', 'gjr'], /cannot be used with/],
  [['simulate', '--n', '5'], /omega/],
  [['simulate', '--n', '0'], /whole number/],
])('%j exits with 2 and one line', async (args, cause) => {
  const { code, stdout, stderr } = await volbench(...args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/^volbench: \P{Cc}+\n$/u);
  expect(stderr).toMatch(cause);
});

test('the progress bar draws only on a terminal, and wipes itself', () => {
  vi.useFakeTimers();
  const outputs = [true, false].map((isTTY) => {
    const writes = [];
    const bar = createProgressBar({ isTTY, write: (text) => writes.push(text) });
    vi.advanceTimersByTime(3000);
    bar.update({ done: 1, total: 4 });
    bar.clear();
    return writes;
  });
  vi.useRealTimers();
  expect(outputs).toEqual([[expect.stringMatching(/█{7}░{21} {2}1\/4 {2}9 s left$/), '\r\u001b[2K'], []]);
});
