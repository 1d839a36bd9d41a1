import { unitScaled } from '../../../core/diagnostics/columns.ts';
import {
  biasByPercentile,
  biasLags,
  biasTests,
  laggedBiasTest,
  percentileBiasTest,
} from '../../../core/diagnostics/sign-bias.ts';
import { filterFit, varianceDerivatives } from '../../../core/estimation/filter.ts';
import type { EstimatedFit, Sample } from '../../../core/types.ts';
import { fixed } from '../../../present/format.ts';
import type { Row, Table } from '../../../present/report.ts';
import { STARS_NOTE, testCell } from './test-tables.ts';

/** Engle and Ng's bias tests beyond the last innovation's sign and size. */

export interface BiasInputs {
  label: string;
  e: Float64Array;
  z: Float64Array;
  w: Float64Array[];
}

export function biasInputs(sample: Sample, fit: EstimatedFit, label: string): BiasInputs {
  const { residuals, standardised } = filterFit(sample, fit);
  return { label, e: unitScaled(residuals), z: standardised, w: varianceDerivatives(sample, fit).w };
}

const testColumns = (titles: string[]): Table['columns'] => titles.map((title) => ({ title, format: fixed(2) }));

/** One fit gets all four tests at each lag. Several get a column each, of the joint test. */
export function biasByLagTable(fits: BiasInputs[], asked: number): Table {
  const alone = fits.length === 1;
  const rows = Array.from({ length: biasLags(asked, fits[0].z.length) }, (_, i): Row => {
    const tests = fits.flatMap(({ e, z, w }) => biasTests(e, z, w, i + 1).slice(alone ? 0 : -1));
    return { cells: [String(i + 1), ...tests.map(testCell)] };
  });
  const together = fits.map(({ e, z, w }) => testCell(laggedBiasTest(e, z, w, asked)));
  const titles = alone ? ['Sign', 'Negative size', 'Positive size', 'Joint'] : fits.map(({ label }) => label);
  return {
    kind: 'table',
    id: 'bias-by-lag',
    title: `${alone ? 'Sign and size bias' : 'Joint bias test'} at each lag`,
    columns: [{ title: 'Lag' }, ...testColumns(titles)],
    rows: [...rows, { cells: ['All', ...(alone ? [null, null, null] : []), ...together], ruled: true }],
    notes: [
      `${STARS_NOTE} ${alone ? 'The first three columns are t-ratios. ' : ''}The joint test is χ²(3) at one lag, and χ²(${3 * rows.length}) at all. Among so many tests some reject by chance, so go by the last row.`,
    ],
  };
}

export function biasByPercentileTable(fits: BiasInputs[]): Table {
  const columns = fits.map(({ e, z, w }) => biasByPercentile(e, z, w));
  const percentiles = [...new Set(columns.flat().map(({ percentile }) => percentile))].sort((a, b) => a - b);
  const rows = percentiles.map((percentile): Row => {
    const tests = columns.map((column) => column.find((tail) => tail.percentile === percentile)?.test);
    const tail = percentile < 50 ? `Lowest ${percentile}%` : `Highest ${100 - percentile}%`;
    return { cells: [tail, ...tests.map(testCell)] };
  });
  const together = fits.map(({ e, z, w }) => testCell(percentileBiasTest(e, z, w)));
  return {
    kind: 'table',
    id: 'bias-by-percentile',
    title: 'Bias after an innovation in each tail',
    columns: [{ title: 'Last innovation' }, ...testColumns(fits.map(({ label }) => label))],
    rows: [...rows, { cells: ['All', ...together], ruled: true }],
    notes: [
      `${STARS_NOTE} A positive t-ratio says that the model’s variance is too low after such an innovation. The last row is their joint χ² test. A tail with fewer than ten innovations is left out.`,
    ],
  };
}
