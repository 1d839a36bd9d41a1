import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from '../engine/engine.ts';
import type { Study } from '../engine/study/types.ts';
import type { SeriesData } from '../importer/types.ts';
import { fixed } from '../present/format.ts';
import { asCsv, LAUNCHER, simulatedStock } from './portfolios.ts';
import { medianOf, printTable } from './timing.ts';

const RETURNS = 5000;
const DAYS = 250;
const OVERLAP = 5;

/** An update carries one model whatever its study, and a small study leaves the least file to grow from. */
const STUDY: Study = {
  name: 'gjr',
  grids: [{ models: ['gjr'], dists: ['t'], means: ['constant'] }],
  sample: {},
  region: 'positive',
};

function rowsOf(stock: SeriesData, start: number, end: number, origin: string): SeriesData {
  return { ...stock, origin, dates: stock.dates?.slice(start, end) ?? null, values: stock.values.slice(start, end) };
}

/** The file of that day, from 1: its one new row, after a week of old ones. */
const dayOf = (stock: SeriesData, day: number): SeriesData =>
  rowsOf(stock, RETURNS + day - OVERLAP, RETURNS + day + 1, `day-${day}.csv`);

async function fittedPortfolio(portfolioPath: string, count: number): Promise<SeriesData[]> {
  const stocks = Array.from({ length: count }, (_, index) => simulatedStock(index, RETURNS + DAYS));
  const engine = createEngine({ portfolioPath });
  const series = stocks.map((stock) => rowsOf(stock, 0, RETURNS + 1, 'history.csv'));
  const ids = (await engine.call('series.store', { series })).map(({ id }) => id);
  await engine.call('study.run', { ids, study: STUDY });
  await engine.close();
  return stocks;
}

/** Seconds for each of three mornings, from starting the command to its last alert. */
async function mornings(folder: string): Promise<number[]> {
  const path = join(folder, 'large.volbench');
  const stocks = await fittedPortfolio(path, 500);
  return [1, 2, 3].map((day) => {
    const file = join(folder, `day-${day}.csv`);
    writeFileSync(file, asCsv(stocks.map((stock) => dayOf(stock, day))));
    const start = performance.now();
    const output = execFileSync(process.execPath, [LAUNCHER, 'update', file, '--db', path], { encoding: 'utf8' });
    if (!output.startsWith('Added 500 rows')) throw new Error(output);
    return (performance.now() - start) / 1000;
  });
}

/** Every series grows alike, so a few tell the ratio. */
async function growth(folder: string): Promise<number> {
  const portfolioPath = join(folder, 'small.volbench');
  const stocks = await fittedPortfolio(portfolioPath, 25);
  const before = statSync(portfolioPath).size;
  const engine = createEngine({ portfolioPath });
  for (let day = 1; day <= DAYS; day++) {
    await engine.call('routine.update', { series: stocks.map((stock) => dayOf(stock, day)) });
  }
  await engine.close();
  return statSync(portfolioPath).size / before;
}

export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'volbench-routine-'));
  try {
    printTable(
      'The daily routine, on series of 5,000 returns',
      [{ title: 'What' }, { title: 'Measured', format: fixed(2) }, { title: 'Target' }],
      [
        [
          'One new row on 500 series, from file to alerts (s, median of 3)',
          medianOf(await mornings(folder)),
          'under 5',
        ],
        ['The file after 250 daily updates of 25 series, over its size before', await growth(folder), 'under 2'],
      ],
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
