import { createFitter } from '../core/estimation/fit.ts';
import { familyOf, specKey } from '../core/spec/spec.ts';
import type { EstimatedFit, Spec } from '../core/types.ts';
import { createEngine } from '../engine/engine.ts';
import { BUILT_IN_STUDIES } from '../engine/study/built-in.ts';
import { checkStudy } from '../engine/study/candidates.ts';
import { planStudy } from '../engine/study/plan.ts';
import type { CandidateGrid, Study } from '../engine/study/types.ts';
import type { SeriesData } from '../importer/types.ts';
import { fixed, INTEGER } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { realSeries } from './real-series.ts';
import { cpuMilliseconds, medianOf, printTable } from './timing.ts';

const [STANDARD, EXTENDED] = BUILT_IN_STUDIES;
/** Longer series would take most of the time, and count no more. */
const LONGEST = 8000;

const ALL: CandidateGrid = {
  models: [...STANDARD.grids[0].models, 'constant', 'tegarch', 'cgarch', 'cgjr', 'figarch', 'msgarch'],
  dists: ['normal', 't', 'skew-t', 'jsu', 'nig'],
  means: ['constant'],
};
const WITH_RANGES = ['garman-klass', 'parkinson'].map(
  (range): CandidateGrid => ({
    ...ALL,
    models: ['garch', 'gjr', 'egarch', 'tgarch', 'ngarch', 'agarch', 'tegarch'],
    varianceX: [range],
  }),
);

export interface Trial {
  spec: Spec;
  /** Infinite for a fit that may not be named best. */
  bic: number;
  milliseconds: number;
}

/** Every candidate that `extended` was chosen from. Each one's time leaves out the nested models fitted before it. */
export function tryAll(series: SeriesData): Trial[] {
  const { sample, condition, candidates } = planStudy(series, { ...STANDARD, grids: [ALL, ...WITH_RANGES] });
  const fitter = createFitter(sample, condition);
  return candidates.map(({ spec }) => {
    let fit: Partial<EstimatedFit> = {};
    const milliseconds = cpuMilliseconds(() => {
      const result = fitter.fit(spec, { errors: false });
      if (result.status !== 'failed' && !result.degenerate) fit = result;
    });
    return { spec, bic: fit.bic ?? Infinity, milliseconds };
  });
}

const bestOf = (trials: Trial[]): Trial => trials.reduce((best, trial) => (trial.bic < best.bic ? trial : best));

function within(study: Study, trials: Trial[]): Trial[] {
  const keys = new Set(checkStudy(study).map(specKey));
  return trials.filter(({ spec }) => keys.has(specKey(spec)));
}

export function printChoice(all: Trial[][]): void {
  const parts: [string, (spec: Spec) => boolean][] = [
    ...ALL.models.slice(9).map((model): (typeof parts)[0] => [model, (spec) => familyOf(spec) === model]),
    ...['jsu', 'nig'].map((dist): (typeof parts)[0] => [dist, (spec) => spec.dist === dist]),
    ...['garman-klass', 'parkinson'].map((range): (typeof parts)[0] => [
      range,
      (spec) => spec.varianceX?.[0] === range,
    ]),
  ];
  const timeOf = (trials: Trial[]): number => trials.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const rows = parts.map(([name, has]): Cell[] => {
    const losses = all.map((trials) => bestOf(trials.filter(({ spec }) => !has(spec))).bic - bestOf(trials).bic);
    const times = all
      .map((trials) => timeOf(trials.filter(({ spec }) => has(spec))) / timeOf(within(STANDARD, trials)))
      .filter((time) => time > 0);
    return [name, ...[0, 2].map((least) => losses.filter((loss) => loss > least).length), medianOf(times)];
  });
  const gains = all.map((trials) => bestOf(within(STANDARD, trials)).bic - bestOf(within(EXTENDED, trials)).bic);
  const misses = all.filter((trials) => bestOf(within(EXTENDED, trials)).bic > bestOf(trials).bic + 2);
  const withBars = all.map((trials) => trials.some(({ spec }) => spec.varianceX));
  const gainsWhere = (bars: boolean): string => {
    const own = gains.filter((_, index) => withBars[index] === bars);
    return `${own.filter((gain) => gain > 2).length} of ${own.length} series ${bars ? 'with' : 'without'} bars (median ${medianOf(own).toFixed(1)})`;
  };
  printTable(
    `What wins by BIC on ${all.length} real series`,
    [
      { title: 'Addition' },
      { title: 'Wins', format: INTEGER },
      { title: 'By over 2', format: INTEGER },
      { title: 'Time, × standard', format: fixed(2) },
    ],
    rows,
    [
      `extended beats standard by over 2 points on ${gainsWhere(true)}, and on ${gainsWhere(false)}.`,
      `It falls over 2 points short of the best of all on ${misses.length}.`,
    ],
  );
}

export async function printTimes(series: SeriesData[]): Promise<void> {
  const engine = createEngine({});
  const seconds = async (study: Study): Promise<number> => {
    const start = process.cpuUsage();
    await engine.call('study.analyse', { sources: series.map((data) => ({ data })), study });
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
  const rows: Cell[][] = [];
  for (const round of ['First', 'Second']) {
    const [standard, extended] = [await seconds(STANDARD), await seconds(EXTENDED)];
    rows.push([round, standard, extended, extended / standard]);
  }
  await engine.close();
  const columns = ['standard, s', 'extended, s', 'Ratio (target 5)'].map((title) => ({ title, format: fixed(1) }));
  printTable(`CPU time on the ${series.length} example stocks`, [{ title: 'Run' }, ...columns], rows);
}

/** The study's time, and what each addition earns on every third real series and on all that have bars. */
export async function run(): Promise<void> {
  const real = await realSeries();
  const stocks = real.filter(({ name }) => name.startsWith('dow30-prices'));
  if (stocks.length > 0) await printTimes(stocks.map(({ data }) => data));
  const sampled = real.filter(
    ({ data, sample }, index) => sample.returns.length <= LONGEST && (index % 3 === 0 || data.bars),
  );
  printChoice(sampled.map(({ data }) => tryAll(data)));
}
