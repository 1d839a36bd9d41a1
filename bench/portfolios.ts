import { join } from 'node:path';
import { createRandom } from '../core/numeric/random.ts';
import { DAY, dayText } from '../core/preprocess/calendar.ts';
import { createProcess } from '../core/process/process.ts';
import { simulate } from '../core/process/simulate.ts';
import { openPortfolio } from '../db/open.ts';
import { writing } from '../db/sql.ts';
import { createEngine } from '../engine/engine.ts';
import { keepStatus } from '../engine/routine/keep.ts';
import { writeSeries } from '../engine/series/stored.ts';
import { storedAssignment } from '../engine/study/assignments.ts';
import { BUILT_IN_STUDIES } from '../engine/study/built-in.ts';
import type { SeriesData } from '../importer/types.ts';

/** The built command, which `npm run bench` brings up to date first. */
export const LAUNCHER = join(import.meta.dirname, '../bin/volbench.js');

export const [STANDARD] = BUILT_IN_STUDIES;

/** Percent returns from a GJR process with t innovations, much like a stock's. Each index gives other ones. */
export function simulatedReturns(index: number, n: number): Float64Array {
  const fixed = { mu: 0.04, omega: 0.03, alpha1: 0.03, gamma1: 0.08, beta1: 0.92, nu: 6 };
  return simulate(createProcess({ model: 'gjr', dist: 't', fixed }), { n, random: createRandom(1, index) }).returns;
}

export function simulatedStock(index: number, n: number): SeriesData {
  const returns = simulatedReturns(index, n);
  const values = new Float64Array(n + 1).fill(100);
  for (let t = 0; t < n; t++) values[t + 1] = values[t] * Math.exp(returns[t] / 100);
  const dates = values.map((_, t) => Date.UTC(2001, 0, 1) + (7 * Math.floor(t / 5) + (t % 5)) * DAY);
  const name = `S${String(index).padStart(4, '0')}`;
  return {
    name,
    column: null,
    origin: 'simulated',
    kind: 'price',
    unit: 'percent',
    dates,
    values,
    regressors: [],
    notes: [],
  };
}

/** Series on the same dates, as a wide file. */
export function asCsv(columns: SeriesData[], digits = 17): string {
  const rows = Array.from(columns[0].dates ?? [], (date, row) => [
    dayText(date),
    ...columns.map(({ values }) => Number(values[row].toPrecision(digits))),
  ]);
  return [['date', ...columns.map(({ name }) => name)], ...rows].join('\n');
}

export function writeStocks(path: string, count: number, n: number): number[] {
  const db = openPortfolio(path);
  const ids = writing(db, () => Array.from({ length: count }, (_, index) => writeSeries(db, simulatedStock(index, n))));
  db.close();
  return ids;
}

/** A portfolio to time reading by. Only the first series' fits are estimated: the others hold copies of them. */
export async function writeFittedStocks(path: string, count: number, n: number): Promise<void> {
  const engine = createEngine();
  const { analyses } = await engine.call('study.analyse', {
    sources: [{ data: simulatedStock(0, n) }],
    study: STANDARD,
  });
  await engine.close();
  const ids = writeStocks(path, count, n);
  const db = openPortfolio(path);
  for (const id of ids) {
    const { plan, keep, finish } = storedAssignment(db, id, STANDARD).begin();
    for (const [index, { key }] of plan.candidates.entries()) keep({ ...analyses[0].fits[index], key });
    finish?.();
    keepStatus(db, id);
  }
  db.close();
}
