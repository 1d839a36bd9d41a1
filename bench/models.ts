import { fitModel } from '../core/estimation/fit.ts';
import type { DistributionName } from '../core/types.ts';
import { fixed } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { examplePanel, longPanel, type Panel } from './panel.ts';
import { timeArch } from './peers.ts';
import { cpuMilliseconds, medianOf, printTable } from './timing.ts';

/** The target of each, and how many fits of it to time together, since CPU time is counted coarsely. */
const MODELS: Record<string, { target: string; repeats: number }> = {
  gjr: { target: '', repeats: 20 },
  tegarch: { target: 'at most 5 × gjr', repeats: 8 },
  cgarch: { target: 'at most 5 × gjr', repeats: 6 },
  cgjr: { target: 'at most 5 × gjr', repeats: 4 },
  msgarch: { target: 'at most 40 × gjr', repeats: 1 },
  figarch: { target: 'arch at least 15 ×', repeats: 2 },
};
const DISTS: DistributionName[] = ['normal', 't'];

/** The models take turns on each series, so that a change in the machine's load falls on all alike. */
function medianTimes({ series }: Panel, dist: DistributionName): number[] {
  const timesOn = (returns: Float64Array): number[] =>
    Object.entries(MODELS).map(([model, { repeats }]) => {
      const work = (): void => {
        for (let round = 0; round < repeats; round++) fitModel({ returns }, { model, dist });
      };
      return cpuMilliseconds(work) / repeats;
    });
  for (const { returns } of series.slice(0, 3)) timesOn(returns);
  const times = series.map(({ returns }) => timesOn(returns));
  return times[0].map((_, index) => medianOf(times.map((row) => row[index])));
}

/** Warm single fits of the larger models, with standard errors, beside `gjr` and Python's arch. */
export function run(): void {
  const whole = longPanel() ?? examplePanel();
  // arch takes a second for each FIGARCH.
  const panel = { ...whole, series: whole.series.filter((_, index) => index % 3 === 0) };
  const arch = timeArch(
    panel,
    DISTS.flatMap((dist) => [`gjr:${dist}`, `figarch:${dist}`]),
  );
  const rows = DISTS.flatMap((dist) => {
    const times = medianTimes(panel, dist);
    return Object.entries(MODELS).map(([model, { target }], index): Cell[] => {
      const [time, peer = null] = [times[index], arch[`${model}:${dist}`]];
      return [model, dist, time, time / times[0], peer, peer && peer / time, target];
    });
  });
  printTable(
    `CPU time of single fits to every third of ${panel.title}`,
    [
      { title: 'Model' },
      { title: 'Distribution' },
      { title: 'Median, ms', format: fixed(1) },
      { title: '× gjr', format: fixed(1) },
      { title: 'arch, ms', format: fixed(0) },
      { title: 'arch ×', format: fixed(1) },
      { title: 'Target' },
    ],
    rows,
    Object.keys(arch).length > 0 ? [] : ['Python’s arch was not found. Name a Python that has it in VOLBENCH_PYTHON.'],
  );
}
