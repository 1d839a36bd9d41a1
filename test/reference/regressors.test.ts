import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { volbenchJson } from '../support/cli.ts';
import { sharedPath } from '../support/shared.ts';

const rows = JSON.parse(readFileSync(sharedPath('reference', 'more-fits.json'), 'utf8'));
const flagged = (row, flags) => Object.entries(flags).flatMap(([name, flag]) => (row[name] ? [flag, row[name]] : []));
const dataArgs = (row) => [
  sharedPath(row.file),
  ...flagged(row, { column: '--column', kind: '--kind', from: '--from', to: '--to' }),
];

const withRegressors = rows.filter(({ args }) => args.some((flag) => /^--(mean|variance)-x$/.test(flag)));

test.each(withRegressors.map((row) => [`${row.file} ${row.model} ${row.args.join(' ')}`, row]))(
  '%s',
  async (_, row) => {
    const model = flagged(row, { model: '--model', dist: '--dist', mean: '--mean', inMean: '--in-mean' });
    const args = ['fit', ...dataArgs(row), ...model, ...row.args];
    const values = Object.entries(row.params).map(([name, value]) => `${name}=${value}`);
    const evaluated = await volbenchJson(...args, '--fix', values.join(','));
    expect([evaluated.n, evaluated.k]).toEqual([row.n, 0]);
    expect(Math.abs(evaluated.logLik - row.logLik)).toBeLessThan(1e-4);

    const fit = await volbenchJson(...args);
    expect(fit.logLik).toBeGreaterThan(row.logLik - 0.01);
    expect(Object.keys(fit.params).sort()).toEqual(Object.keys(row.params).sort());
    expect(fit.notes.map((note) => note.code)).not.toContain('not-converged');
    expect(Object.values(fit.se.sandwich).some((error) => error > 0)).toBe(true);
  },
);

test.each(rows.filter(({ breaks }) => breaks).map((row) => [row.file, row]))('the breaks of %s', async (_, row) => {
  const [{ breaks }] = (await volbenchJson('describe', ...dataArgs(row))).series;
  expect([breaks.bandwidth, breaks.after]).toEqual([row.breaks.bandwidth, row.breaks.after]);
  expect(breaks.statistic).toBeCloseTo(row.breaks.statistic, 7);
  expect(breaks.p / row.breaks.p).toBeCloseTo(1, 4);
});
