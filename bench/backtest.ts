import { createEngine } from '../engine/engine.ts';
import type { SeriesData } from '../importer/types.ts';
import { measureSizes } from './backtest-size.ts';
import { examplePanel, longPanel } from './panel.ts';

const WINDOW = 1000;
const WINDOWS = 4000;
const SERIES = 10;

/** The example stocks are too short, so there two stand end to end. */
function longSeries(): { title: string; series: SeriesData[] } {
  const { title, series } = longPanel() ?? examplePanel();
  const joined = series.slice(0, SERIES).map(({ name, returns }, index): SeriesData => {
    const values = Float64Array.from([...returns, ...series[index + SERIES].returns]).slice(0, WINDOW + WINDOWS);
    return {
      name,
      column: null,
      origin: title,
      kind: 'return',
      unit: 'decimal',
      dates: null,
      values,
      regressors: [],
      notes: [],
    };
  });
  return { title, series: joined };
}

/** GJR refitted at every step, through the engine on one thread, with its value at risk, losses and tests. */
async function timeDailyRefits(): Promise<void> {
  const { title, series } = longSeries();
  const grids = [{ models: ['gjr'], dists: ['normal' as const], means: ['constant'] }];
  const study = { name: 'gjr', grids, sample: {}, region: 'positive' as const };
  const engine = createEngine({ workers: 0 });
  const seconds: number[] = [];
  console.log(`GJR refitted daily over ${WINDOWS} windows of ${WINDOW} returns. From ${title}.`);
  try {
    for (const data of series) {
      const [started, used] = [performance.now(), process.cpuUsage()];
      const { backtest } = await engine.call('backtest.run', { source: { data }, study, window: WINDOW, refit: 1 });
      const elapsed = (performance.now() - started) / 1000;
      const cpu = process.cpuUsage(used).user / 1e6;
      const [{ refits, failedRefits }] = backtest.models;
      seconds.push(elapsed);
      console.log(
        `${data.name.padEnd(5)} ${elapsed.toFixed(2)} s (${cpu.toFixed(2)} s of CPU), ${refits} refits, ${failedRefits} failed`,
      );
    }
  } finally {
    await engine.close();
  }
  seconds.sort((a, b) => a - b);
  console.log(
    `Median ${seconds[SERIES / 2].toFixed(2)} s, slowest ${seconds[SERIES - 1].toFixed(2)} s. The first includes loading.`,
  );
}

/** Through the engine, at the default refit. The least CPU time of three turns. */
export async function timeHorizons(): Promise<void> {
  const [data] = longSeries().series;
  const engine = createEngine({ workers: 0 });
  const cases = [
    ['garch', 'normal'],
    ['gjr', 't'],
    ['egarch', 't'],
  ] as const;
  try {
    for (const [model, dist] of cases) {
      const grids = [{ models: [model], dists: [dist], means: ['constant'] }];
      const study = { name: model, grids, sample: {}, region: 'positive' as const };
      const least = [Infinity, Infinity];
      for (let turn = 0; turn < 6; turn++) {
        const used = process.cpuUsage();
        await engine.call('backtest.run', { source: { data }, study, window: WINDOW, horizon: turn % 2 ? 10 : 1 });
        least[turn % 2] = Math.min(least[turn % 2], process.cpuUsage(used).user / 1e6);
      }
      const [one, ten] = least;
      console.log(
        `${model} ${dist}: ${one.toFixed(2)} s of CPU at one step, ${ten.toFixed(2)} s at ten, ${(ten / one).toFixed(1)} times`,
      );
    }
  } finally {
    await engine.close();
  }
}

export async function run(): Promise<void> {
  await timeDailyRefits();
  await timeHorizons();
  measureSizes();
}
