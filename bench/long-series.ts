import { execFileSync } from 'node:child_process';
import { fitModel } from '../core/estimation/fit.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { simulatedReturns } from './portfolios.ts';
import { milliseconds, printTable } from './timing.ts';

const LENGTHS = [100_000, 1_000_000];

/** Seconds, and the megabytes that the fit adds to the process. */
function measure(model: string, n: number): [number, number] {
  const returns = simulatedReturns(0, n);
  const fit = (sample: Float64Array): void => {
    if (fitModel({ returns: sample }, { model, dist: 't' }).status === 'failed') throw new Error(`${model} failed.`);
  };
  for (let round = 0; round < 5; round++) fit(returns.subarray(0, 2000));
  globalThis.gc?.();
  const before = process.memoryUsage.rss();
  const time = milliseconds(() => fit(returns), 1);
  return [time / 1000, (1024 * process.resourceUsage().maxRSS - before) / 2 ** 20];
}

/** Each length gets a process of its own, since memory once taken is kept. */
export function run(): void {
  const rows = ['garch', 'gjr', 'egarch'].flatMap((model) =>
    LENGTHS.map((n): Cell[] => {
      const printed = execFileSync(process.execPath, ['--expose-gc', import.meta.filename, model, String(n)], {
        encoding: 'utf8',
      });
      return [model, n, ...JSON.parse(printed)];
    }),
  );
  const columns = [
    { title: 'Model' },
    { title: 'Returns', format: INTEGER },
    { title: 'Seconds', format: fixed(2) },
    { title: 'Added MB', format: fixed(0) },
  ];
  printTable('One fit with t innovations to a long simulated series', columns, rows);
}

if (import.meta.main) console.log(JSON.stringify(measure(process.argv[2], Number(process.argv[3]))));
