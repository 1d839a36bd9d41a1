import { fileURLToPath } from 'node:url';
import { loadFile } from '../cli/import-options.ts';
import { varianceBreaks } from '../core/diagnostics/breaks.ts';
import { filterFit } from '../core/estimation/filter.ts';
import { fitModel } from '../core/estimation/fit.ts';
import { runPaths } from '../core/forecast/paths.ts';
import { createRandom } from '../core/numeric/random.ts';
import { mean, quantileOfSorted } from '../core/numeric/statistics.ts';
import { bareSample } from '../core/preprocess/sample.ts';
import { createProcess, processOf } from '../core/process/process.ts';
import { simulate } from '../core/process/simulate.ts';
import type { EstimatedFit, Sample, TermAnchor } from '../core/types.ts';
import { prepareSample } from '../engine/series/sample.ts';
import { readFile } from '../importer/index.ts';
import { fixed, INTEGER, percent } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { printTable } from './timing.ts';

const SAMPLES = 2000;
const HORIZON = 21;
const PATHS = 400;

function falseBreaks(alpha1: number, beta1: number): Cell[] {
  const process = createProcess({ model: 'garch', fixed: { omega: 1 - alpha1 - beta1, alpha1, beta1 } });
  const found = Array.from({ length: SAMPLES }, (_, stream) =>
    varianceBreaks(simulate(process, { n: 2500, random: createRandom(1, stream) }).returns),
  );
  return [`α = ${alpha1}, β = ${beta1}`, SAMPLES, found.filter((each) => each?.after.length).length / SAMPLES];
}

/** From every 21st day, the paths of the variance against what the filter gave 21 days later. */
function ahead(sample: Sample, fit: EstimatedFit, change: Partial<TermAnchor>): Cell[] {
  const changed = {
    ...fit,
    anchors: { ...fit.anchors, terms: fit.anchors.terms?.map((term) => ({ ...term, ...change })) },
  };
  const [process, { variances }] = [processOf(changed), filterFit(sample, fit)];
  let [origins, logRatio, covered] = [0, 0, 0];
  for (let end = 250; end + HORIZON < sample.returns.length; end += HORIZON, origins++) {
    const { endState } = filterFit(
      bareSample(sample, (column) => column.subarray(0, end)),
      changed,
    );
    const later = variances[end + HORIZON - 1 - fit.condition];
    runPaths(process, endState, { horizon: HORIZON, paths: PATHS, seed: end }, (drawn, step) => {
      if (step < HORIZON - 1) return;
      const [low, high] = [0.05, 0.95].map((p) => quantileOfSorted(drawn.sort(), p));
      covered += Number(low <= later && later <= high);
      logRatio += mean(drawn.map(Math.log)) - Math.log(later);
    });
  }
  return [process.persistence, Math.exp(logRatio / origins), covered / origins];
}

/** How often persistent GARCH shows a break, and how a range measure's forecast rule fares against simpler ones. */
export async function run(): Promise<void> {
  printTable(
    'Samples of 2,500 normal GARCH returns that show a break in the variance',
    [{ title: 'Process' }, { title: 'Samples', format: INTEGER }, { title: 'With a break', format: percent(1) }],
    [falseBreaks(0, 0), falseBreaks(0.08, 0.8), falseBreaks(0.08, 0.9)],
  );

  const { series } = await readFile(
    loadFile(fileURLToPath(new URL('../examples/sp500-prices.csv', import.meta.url))),
    {},
  );
  const sample = prepareSample(series[0], {}, undefined, ['garman-klass']);
  const rows = ['garch', 'gjr', 'tgarch', 'egarch'].flatMap((model): Cell[][] => {
    const fit = fitModel(sample, { model, dist: 't', varianceX: ['garman-klass'] }, { errors: false });
    if (fit.status === 'failed') return [];
    const plainRatio = (fit.anchors.terms?.[0].mean ?? 0) / mean(filterFit(sample, fit).variances);
    const rules = {
      'as built': {},
      'no scatter': { spread: 0 },
      'no scatter, ratio of plain means': { spread: 0, ratio: plainRatio },
    };
    return Object.entries(rules).map(([rule, change]) => [model, rule, ...ahead(sample, fit, change)]);
  });
  printTable(
    'S&P 500 with garman-klass and t errors: the variance 21 days ahead',
    [
      { title: 'Model' },
      { title: 'Rule' },
      { title: 'Persistence', format: fixed(4) },
      { title: 'Paths over outcome (geometric mean)', format: fixed(2) },
      { title: 'In the 90% band', format: percent(0) },
    ],
    rows,
  );
}
