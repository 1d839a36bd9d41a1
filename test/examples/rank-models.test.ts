import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtApp } from '../support/built.ts';

test('the library example runs on the built volbench/core', async () => {
  const printed = execFileSync(process.execPath, [join(await builtApp(), 'examples/rank-models.js')], {
    encoding: 'utf8',
  });
  expect(printed.match(/^\d(?=\. )/gm)).toEqual(['1', '2', '3', '4', '5', '6']);
  // The published benchmark of Fiorentini, Calzolari and Panattoni (1996).
  expect(printed).toContain('garch(1,1) normal: log-likelihood -1106.61,');
  expect(printed).toMatch(/next five variances:( \d+\.\d{4}){5}\n/);
});
