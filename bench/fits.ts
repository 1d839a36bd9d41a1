import { fitModel } from '../core/estimation/fit.ts';
import type { DistributionName } from '../core/types.ts';
import { fixed } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { examplePanel, longPanel, type Panel } from './panel.ts';
import { timeArch, timePeers } from './peers.ts';
import { medianOf, milliseconds, printTable } from './timing.ts';

const MODELS = ['garch', 'gjr', 'egarch', 'aparch'];
const DISTRIBUTIONS = ['normal', 't'] as const;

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

/** Warm single fits, with standard errors, on one thread, beside Python's and R's. */
export function run(): void {
  const panel = longPanel() ?? examplePanel();
  const n = panel.series[0].returns.length;
  const cases = DISTRIBUTIONS.flatMap((dist) => MODELS.map((model) => ({ model, dist, name: `${model}:${dist}` })));
  const { tseries, fGarch } = timePeers(panel);
  const arch = timeArch(
    panel,
    cases.map(({ name }) => name),
  );
  const rows = cases.map(({ model, dist, name }): Cell[] => {
    const { times, passes } = timeFits(panel, model, dist);
    const [time, peer = null] = [medianOf(times), arch[name]];
    const perRow = medianOf(times.map((each, index) => (1e6 * each) / (passes[index] * n)));
    return [model, dist, time, Math.max(...times), peer, peer && peer / time, medianOf(passes), perRow];
  });
  const peer = (name: string, time?: number): string =>
    time ? `R's ${name} takes ${time.toFixed(2)} ms for garch.` : `R's ${name} is not installed.`;
  printTable(
    `Single fits to ${panel.title}`,
    [
      { title: 'Model' },
      { title: 'Distribution' },
      { title: 'Median, ms', format: fixed(2) },
      { title: 'Slowest', format: fixed(2) },
      { title: 'arch, ms', format: fixed(1) },
      { title: 'Times as fast', format: fixed(1) },
      { title: 'Evaluations', format: fixed(0) },
      { title: 'ns an observation', format: fixed(1) },
    ],
    rows,
    [peer('tseries::garch', tseries), peer('fGarch', fGarch)],
  );
}
