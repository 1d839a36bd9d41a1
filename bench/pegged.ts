import { readFileSync } from 'node:fs';
import { cpuUsage } from 'node:process';
import { createFitter } from '../core/estimation/fit.ts';
import { BUILT_IN_STUDIES } from '../engine/study/built-in.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { examplePanel } from './panel.ts';
import { medianOf, printTable } from './timing.ts';

const LENGTH = 1000;
/** A pegged series may cost this many ordinary ones. */
const TARGET = 3;

/** The CPU time of the standard study, once its kernels are compiled. */
function timeStudy(returns: Float64Array): { time: number; degenerate: number } {
  const [{ models, dists }] = BUILT_IN_STUDIES.find(({ name }) => name === 'standard')?.grids ?? [];
  const once = (): { time: number; degenerate: number } => {
    const start = cpuUsage();
    const fitter = createFitter({ returns }, 0);
    const fits = models.flatMap((model) => dists.map((dist) => fitter.fit({ model, dist })));
    const { user, system } = cpuUsage(start);
    return {
      time: (user + system) / 1000,
      degenerate: fits.filter((fit) => fit.status === 'failed' || fit.degenerate).length,
    };
  };
  once();
  return once();
}

function ringgit(): Float64Array {
  const text = readFileSync(new URL('../test/fixtures/fits/pegged-slow.csv', import.meta.url), 'utf8');
  return Float64Array.from(text.trim().split('\n').slice(1), (line) => Number(line.split(',')[1]));
}

/** What a price that stands still costs, against ordinary series of its length. */
export function run(): void {
  const stocks = examplePanel().series.map(({ returns }) => returns.slice(-LENGTH));
  const ordinary = medianOf(stocks.slice(0, 9).map((returns) => timeStudy(returns).time));
  const [stock] = stocks;
  const cases = {
    'Malaysian ringgit, 1996 to 1999': ringgit(),
    'A stock, pegged for the last 200': stock.slice().fill(0, 800),
    'A stock, pegged for the first 900': stock.slice().fill(0, 0, 900),
    'A stock, pegged for 100 in the middle': stock.slice().fill(0, 450, 550),
    'A stock, halted for 25': stock.slice().fill(0, 450, 475),
  };
  const rows = Object.entries(cases).map(([name, returns]): Cell[] => {
    const { time, degenerate } = timeStudy(returns);
    return [name, time, time / ordinary, degenerate];
  });
  printTable(
    `The standard study on ${LENGTH} returns of a price that stands still`,
    [
      { title: 'Series' },
      { title: 'CPU, ms', format: INTEGER },
      { title: 'In ordinary series', format: fixed(1) },
      { title: 'Degenerate fits', format: INTEGER },
    ],
    rows,
    [
      `The median of nine Dow stocks is ${ordinary.toFixed(0)} ms. The target for a pegged series is ${TARGET} times that.`,
    ],
  );
}
