import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { volbenchJson } from '../support/cli.ts';
import { sharedPath } from '../support/shared.ts';

const rows = JSON.parse(readFileSync(sharedPath('reference', 'correlation.json'), 'utf8'));

const largestGap = (found, expected) =>
  Math.max(...expected.flat().map((value, i) => Math.abs(found.flat()[i] - value)));

test.each(rows)('DCC and CCC of $series', async (row) => {
  const file = sharedPath(row.file.replace('shared/', ''));
  const flags = [...row.series.flatMap((name) => ['--series', name]), '--model', 'garch', '--workers', '0'];
  const { n, correlation, nextVariance, contributions } = await volbenchJson(
    'risk',
    file,
    ...flags,
    '--correlation',
    'dcc',
  );
  const constant = await volbenchJson('risk', file, ...flags, '--correlation', 'ccc');
  expect(n).toBe(row.n);
  expect(largestGap([correlation.logLik, constant.correlation.logLik], [row.logLik, row.cccLogLik])).toBeLessThan(0.05);
  expect(largestGap([correlation.params.a, correlation.params.b], [row.params.a, row.params.b])).toBeLessThan(0.001);
  expect(largestGap(correlation.next, row.nextCorrelation)).toBeLessThan(0.001);
  expect(largestGap(contributions, row.contributions)).toBeLessThan(0.001);
  expect(Math.abs(nextVariance / row.nextVariance - 1)).toBeLessThan(0.001);
});
