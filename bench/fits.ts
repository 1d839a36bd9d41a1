import { fitModel } from '../core/estimation/fit.ts';
import type { DistributionName } from '../core/types.ts';
import { fixed } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { examplePanel, longPanel, type Panel } from './panel.ts';
import { timePeers } from './peers.ts';
import { medianOf, milliseconds, printTable } from './timing.ts';

/** In multiples of T, the time that `tseries::garch` takes. With t innovations the target is twice this. */
const TARGETS = { garch: 0.4, gjr: 0.6, egarch: 1.5, aparch: 4 };

/** Each fit starts from nothing, so it also pays for the smaller models that it takes its starts from. */
function timeFits({ series }: Panel, model: string, dist: DistributionName): { times: number[]; passes: number[] } {
  const fit = (returns: Float64Array): number => {
    const result = fitModel({ returns }, { model, dist });
    if (result.status === 'failed') throw new Error(`${model} failed: ${result.notes[0].message}`);
    return result.evaluations;
  };
  for (let round = 0; round < 3; round++) for (const { returns } of series) fit(returns);
  return {
    passes: series.map(({ returns }) => fit(returns)),
    times: series.map(({ returns }) => milliseconds(() => fit(returns), 7)),
  };
}

/** Warm single fits, with standard errors, on one thread, beside R's. */
export function run(): void {
  const panel = longPanel() ?? examplePanel();
  const n = panel.series[0].returns.length;
  const { tseries, fGarch } = timePeers(panel);
  const rows = (['normal', 't'] as const).flatMap((dist) =>
    Object.entries(TARGETS).map(([model, target]): Cell[] => {
      const { times, passes } = timeFits(panel, model, dist);
      const time = medianOf(times);
      const perRow = medianOf(times.map((each, index) => (1e6 * each) / (passes[index] * n)));
      const against = [tseries ? time / tseries : null, dist === 't' ? 2 * target : target];
      return [model, dist, time, Math.max(...times), ...against, medianOf(passes), perRow];
    }),
  );
  const peer = (name: string, time?: number): string =>
    time ? `${name}: ${time.toFixed(2)} ms.` : `${name} is not installed.`;
  printTable(
    `Single fits to ${panel.title}`,
    [
      { title: 'Model' },
      { title: 'Errors' },
      { title: 'Median, ms', format: fixed(2) },
      { title: 'Slowest', format: fixed(2) },
      { title: 'In T', format: fixed(2) },
      { title: 'Target', format: fixed(1) },
      { title: 'Evaluations', format: fixed(0) },
      { title: 'ns an observation', format: fixed(1) },
    ],
    rows,
    [`T is R's ${peer('tseries::garch', tseries)}`, `R's ${peer('fGarch', fGarch)}`],
  );
}
