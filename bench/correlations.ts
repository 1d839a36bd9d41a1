import { constancyTest } from '../core/correlation/constancy.ts';
import { fitCorrelations } from '../core/correlation/estimate.ts';
import { targetsOf } from '../core/correlation/targets.ts';
import type { Panel } from '../core/correlation/types.ts';
import { filterFit } from '../core/estimation/filter.ts';
import { fitModel } from '../core/estimation/fit.ts';
import { mean, variance } from '../core/numeric/statistics.ts';
import { fixed, INTEGER, percent } from '../present/format.ts';
import type { Cell } from '../present/report.ts';
import { garchReturns, innovations } from './correlated.ts';
import { printTable } from './timing.ts';

const TRUTH = { a: 0.02, b: 0.96 };
const counts = (...titles: string[]) => titles.map((title) => ({ title, format: INTEGER }));

/** The first step: each series' returns are made, fitted and standardised again. */
function residualsOf(panel: Panel): Panel {
  return garchReturns(panel).map((returns) => {
    const fit = fitModel({ returns }, { model: 'garch' }, { errors: false });
    if (fit.status === 'failed') throw new Error(fit.notes[0].message);
    return filterFit({ returns }, fit).standardised;
  });
}

function recovery([size, n, samples]: number[]): Cell[] {
  const estimates = Array.from(
    { length: samples },
    (_, seed) => fitCorrelations(residualsOf(innovations(size, n, seed, TRUTH)), { model: 'dcc' }).estimate,
  );
  const cells = (['a', 'b'] as const).flatMap((name) => {
    const values = Float64Array.from(estimates, ({ chosen }) => chosen.params[name]);
    const errors = Float64Array.from(estimates.flatMap(({ se }) => se[name] ?? []));
    return [mean(values), Math.sqrt((variance(values) * samples) / (samples - 1)), mean(errors)];
  });
  return [String(size), n, samples, ...cells];
}

function rejections([size, n, samples]: number[]): Cell[] {
  const shares = [{ a: 0, b: 0 }, { a: 0, b: 0, df: 6 }, TRUTH].map((truth) => {
    const rejected = Float64Array.from({ length: samples }, (_, seed) => {
      const panel = residualsOf(innovations(size, n, seed, truth));
      return Number((constancyTest(panel, targetsOf(panel))?.p ?? 1) < 0.05);
    });
    return mean(rejected);
  });
  return [String(size), n, samples, ...shares];
}

export function run(): void {
  printTable(
    'Engle and Sheppard’s test: rejections at 5%',
    [
      { title: 'Series' },
      ...counts('Returns', 'Samples'),
      ...['Constant, normal', 'Constant, t(6)', 'DCC'].map((title) => ({ title, format: percent(1) })),
    ],
    [
      [2, 1000, 1000],
      [5, 1000, 500],
      [30, 500, 200],
    ].map(rejections),
  );
  printTable(
    `Recovery of a = ${TRUTH.a} and b = ${TRUTH.b}, through both steps`,
    [
      { title: 'Series' },
      ...counts('Returns', 'Samples'),
      ...['a', 'b'].flatMap((group) => ['Mean', 'SD', 'Mean SE'].map((title) => ({ title, group, format: fixed(4) }))),
    ],
    [
      [5, 2500, 60],
      [200, 2500, 3],
    ].map(recovery),
  );
}
