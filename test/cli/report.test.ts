import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { volbench, volbenchJson } from '../support/cli.ts';
import { priceSeries, writeCsv } from '../support/series.ts';

const folder = scratchFolder();
const db = join(folder, 'test.volbench');
const report = (...args) => volbench('report', '--db', db, ...args);
let ran;

beforeAll(async () => {
  const series = ['AAA', 'BBB', 'CCC'].map((name, index) => priceSeries(name, 300, index + 1));
  await volbenchJson('import', writeCsv(join(folder, 'prices.csv'), ...series), '--db', db);
  ran = await volbenchJson(
    'run',
    '--models',
    'garch,gjr',
    '--series',
    'AAA',
    '--series',
    'BBB',
    '--db',
    db,
    '--workers',
    '0',
  );
});

test('reports on the portfolio, and names what it leaves out', async () => {
  const out = join(folder, 'new', 'report.md');
  const { code, stderr } = await report('--out', out, '--title', 'Quarterly', '--errors', 'hessian');
  expect([code, stderr]).toEqual([0, 'volbench: Left out, because no study has been run on them: CCC.\n']);
  const text = readFileSync(out, 'utf8');
  expect(text.match(/^#+ .*/gm)).toEqual(['# Quarterly', '## Across securities', '## AAA', '## BBB', '## Methods']);
  expect(text).toContain('Standard errors from the Hessian are in parentheses');
});

test('writes one table of one security, with the stored numbers', async () => {
  const out = join(folder, 'ranking.txt');
  await report('--format', 'csv', '--out', out, '--series', 'bbb', '--table', 'ranking', '--by', 'loglik');
  const { data } = Papa.parse(readFileSync(out, 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true });
  const fits = ran.series[1].fits.toSorted((a, b) => b.logLik - a.logLik);
  expect(data).toMatchObject(fits.map(({ label, logLik, bic }) => ({ Model: label, logLik, BIC: bic })));
});

test('a saved setup makes the same report again, and typed flags go over it', async () => {
  const made = async (...args) => {
    const out = join(folder, 'setup.md');
    expect((await report('--out', out, ...args)).code).toBe(0);
    return readFileSync(out, 'utf8');
  };
  const flags = ['--preset', 'committee', '--series', 'BBB', '--top', '1', '--by', 'aic', '--title', 'Monthly'];
  const first = await made(...flags, '--save-setup', 'Board');
  expect(first).toMatch(/^# Monthly.*leading models by AIC/s);
  expect(await made('--setup', 'board')).toBe(first);
  expect(await made('--setup', 'board', '--by', 'bic', '--series', 'AAA')).toMatch(/^# Monthly.*models by BIC.*AAA/s);
  expect((await report('--list-setups')).stdout).toBe('Board: committee; top 1; 1 security\n');
  await report('--delete-setup', 'BOARD');
  expect(await volbenchJson('report', '--db', db, '--list-setups')).toEqual({ setups: [] });
});

const unwritten = join(folder, 'unwritten.csv');

test.each([
  [[], /--out/],
  [['--out', unwritten, '--setup', 'weekly'], /no report setup "weekly"\. None is saved/],
  [['--save-setup', 'weekly', '--parts', 'rank'], /no part "rank"/],
  [['--out', join(folder, 'report.odt')], /Choose a --format/],
  [['--out', unwritten, '--series', 'CCC'], /No study has been run on CCC/],
  [['--out', unwritten, '--study', 'hagerud'], /"hagerud" has not been run/],
  [
    ['--out', unwritten, '--series', 'AAA', '--parts', 'rank'],
    /no part "rank"\. Choose from summary, contenders, ranking/,
  ],
  [['--out', unwritten, '--series', 'AAA', '--parts', 'volatility'], /holds no figures/],
  [['--out', unwritten, '--series', 'AAA', '--table', 'wins'], /no table "wins"\. It has ranking, estimates/],
  [['--out', folder, '--series', 'AAA', '--format', 'md'], /it is a folder/],
  [['--out', db, '--series', 'AAA', '--format', 'md'], /it is a portfolio, which no export may replace/],
])('refusal %#: one line that names the cause', async (args, cause) => {
  const { code, stderr } = await report(...args);
  expect([code, stderr.trimEnd().split('\n'), existsSync(unwritten)]).toEqual([
    2,
    [expect.stringMatching(cause)],
    false,
  ]);
});
