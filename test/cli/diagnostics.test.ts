import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { examplePath } from '../support/data.ts';

const DEM = examplePath('dem-gbp-returns.csv');
const DOW = examplePath('dow30-prices.csv');
const INLINE = ['--workers', '0'];

test('describe gives moments and tests, for one series or many', async () => {
  const [series] = (await volbenchJson('describe', DEM)).series;
  expect(series).toMatchObject({ n: 1974, moments: { kurtosis: expect.closeTo(6.63, 2) } });
  expect(series.tests['arch-lm']).toMatchObject({ statistic: expect.closeTo(185.2833, 4), df: 8 });
  const [other] = (await volbenchJson('describe', DEM, '--lags', '12', '--mean', 'ar(2)')).series;
  expect(other.tests['richardson-smith'].df).toBe(10);
  expect((await volbench('describe', DEM)).stdout).toMatch(/Engle’s ARCH.*185\.28.*Rejected: volatility clustering/);
  expect((await volbench('describe', DOW, '--series', 'IBM', '--series', 'KO')).stdout).toMatch(/^KO +2528/m);
});

test('select gives a verdict for each of the thirty stocks', async () => {
  const { series, skipped } = await volbenchJson('select', DOW, ...INLINE);
  expect([series.length, skipped]).toEqual([30, []]);
  for (const { verdict, steps, fits } of series) {
    expect(steps).toHaveLength({ homoskedastic: 2, symmetric: 3, asymmetric: 4 }[verdict]);
    expect(fits.filter(({ status }) => status === 'failed')).toEqual([]);
  }
});

test('select works on the portfolio, and heeds the level', async () => {
  const db = join(scratchFolder(), 'test.volbench');
  await volbench('import', DEM, '--db', db);
  expect((await volbench('select', '--db', db, ...INLINE)).stdout).toContain('The verdict is symmetric');
  // The quadratic test has p = 0.187.
  expect((await volbenchJson('select', '--db', db, '--level', '0.2', ...INLINE)).series[0].verdict).toBe('asymmetric');
});

test('montecarlo gives the share of rejections at three levels', async () => {
  const process = ['--model', 'gjr', '--fix', 'omega=0.05,alpha1=0,gamma1=0.3,beta1=0.8'];
  const result = await volbenchJson('montecarlo', ...process, '--n', '2000', '--replications', '10', ...INLINE);
  expect(result).toMatchObject({ replications: 10, failed: 0 });
  expect(result.rejections['lm-quadratic']).toEqual({ 0.01: 1, 0.05: 1, 0.1: 1 });
});

test('bootstrap tests the smaller of two models, in whichever order they are named', async () => {
  const args = [DEM, '--models', 'gjr,garch', '--replications', '99', ...INLINE];
  const result = await volbenchJson('bootstrap', ...args);
  expect(result).toMatchObject({ smaller: { model: 'garch(1,1)' }, df: 1, law: 'chi-square', failed: 0, seed: 1 });
  // The benchmark's published log-likelihood.
  expect(result.statistic).toBeCloseTo(2 * (result.larger.logLik + 1106.6079), 3);
  // Here χ² holds, so the two p-values differ by simulation error, which is 0.05.
  expect(Math.abs(result.p - result.chiSquareP)).toBeLessThan(0.15);
  expect(result.criticalValues['0.05']).toBeGreaterThan(result.criticalValues['0.1']);
  expect((await volbench('bootstrap', ...args)).stdout).toContain('does not reject garch(1,1)');
});

test('subsamples gives the fits that --from and --to give, and tests their equality', async () => {
  const data = [DOW, '--series', 'IBM'];
  const { parts, equality } = await volbenchJson('subsamples', ...data, '--at', '1995-01-01', ...INLINE);
  const early = await volbenchJson('fit', ...data, '--to', '1994-12-31');
  const late = await volbenchJson('fit', ...data, '--from', '1995-01-01');
  expect(parts).toMatchObject([
    { to: '1994-12-30', n: early.n, fits: [{ params: early.params }] },
    { from: '1995-01-03', n: late.n, fits: [{ params: late.params }] },
  ]);
  const wald = (early.params.mu - late.params.mu) ** 2 / (early.se.sandwich.mu ** 2 + late.se.sandwich.mu ** 2);
  expect(equality[0].tests.mu).toMatchObject({ statistic: expect.closeTo(wald, 8), df: 1 });
  const { stdout } = await volbench('subsamples', DEM, '--models', 'garch,gjr', '--parts', '3', ...INLINE);
  expect(stdout).toContain('Returns 659 to 1316');
});

test('a fault that the user can correct gets one line and exit code 2', async () => {
  const short = join(scratchFolder(), 'short.csv');
  writeFileSync(short, `return\n${[0.1, -0.2, 0.3, -0.1, 0.2].join('\n')}\n`);
  for (const [args, cause] of [
    [['describe', short], '30'],
    [['select', DEM, '--level', '5'], 'at most 0.5'],
    [['bootstrap', DEM], 'Name two candidates'],
    [['bootstrap', DEM, '--models', 'egarch,gjr', ...INLINE], 'not a special case'],
    [['subsamples', DEM, '--at', '1990-01-01', ...INLINE], 'no dates'],
    [['montecarlo', '--fix', 'omega=0.1'], 'alpha1, beta1'],
  ]) {
    const { code, stderr } = await volbench(...args);
    expect([code, stderr.trim().split('\n').length]).toEqual([2, 1]);
    expect(stderr).toContain(cause);
  }
});
