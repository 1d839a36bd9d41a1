import { squares } from '../../../core/diagnostics/columns.ts';
import { regressorCorrelations } from '../../../core/diagnostics/regressor.ts';
import {
  paganSabau,
  type Summary,
  varianceLosses,
  varianceSummary,
} from '../../../core/diagnostics/variance-checks.ts';
import type { Paths } from '../../../core/types.ts';
import { fixed, percent, significant } from '../../../present/format.ts';
import type { Cell, NumberCell, Table } from '../../../present/report.ts';
import type { PreparedSample } from '../../series/types.ts';

export interface LabelledPaths {
  label: string;
  paths: Paths;
}

const CONSTANT: NumberCell = { value: null, why: 'The fitted variance is constant.' };

function summaryCells({ mean, deviation, minimum, maximum, skewness, kurtosis }: Summary): Cell[] {
  return [mean, deviation, minimum, maximum, skewness ?? CONSTANT, kurtosis ?? CONSTANT];
}

/** Engle and Ng's Table VI. The squared residuals shown are those of the first fit, and each check uses its own. */
export function varianceSummaryTable(entries: LabelledPaths[]): Table {
  const summaries = entries.map(({ paths }) => varianceSummary(paths));
  const rows = summaries.map(({ variances, bounded }, i): Cell[] => [
    `h, ${entries[i].label}`,
    ...summaryCells(variances),
    bounded ? { text: 'Holds', tone: 'good' } : { text: 'Fails', tone: 'bad' },
  ]);
  const squared = summaries.slice(0, 1).map((first) => ['e²', ...summaryCells(first.squaredResiduals), null]);
  return {
    kind: 'table',
    id: 'variance-summary',
    title: 'Fitted variance beside squared residuals',
    columns: [
      { title: 'Series' },
      ...['Mean', 'Deviation', 'Minimum', 'Maximum'].map((title) => ({ title, format: significant(4) })),
      { title: 'Skewness', format: fixed(2) },
      { title: 'Kurtosis', format: fixed(2) },
      { title: 'var(h) ≤ var(e²)' },
    ],
    rows: [...squared, ...rows].map((cells) => ({ cells })),
    notes: ['The variance h is the expected value of e², so it should have about the same mean and vary less.'],
  };
}

/** Pagan and Sabau's regression, and the mean squared and absolute errors. */
export function accuracyTable(entries: LabelledPaths[]): Table {
  const rows = entries.map(({ label, paths }) => {
    const line = paganSabau(paths);
    const { mse, mae } = varianceLosses(paths);
    const regression: Cell[] = line
      ? [
          { value: line.intercept, error: line.interceptError },
          { value: line.slope, error: line.slopeError },
          line.rSquared,
        ]
      : [CONSTANT, CONSTANT, CONSTANT];
    return { cells: [label, ...regression, mse, mae] };
  });
  const [regression, misses] = ['Pagan–Sabau: e² on h', 'Errors of h'];
  return {
    kind: 'table',
    id: 'variance-accuracy',
    title: 'How well the variance predicts squared residuals',
    columns: [
      { title: 'Model' },
      { title: 'Intercept', format: significant(3), group: regression },
      { title: 'Slope', format: fixed(3), group: regression },
      { title: 'R²', format: percent(1), group: regression },
      { title: 'MSE', format: significant(5), group: misses },
      { title: 'MAE', format: significant(5), group: misses },
    ],
    rows,
    notes: [
      'White’s standard errors are in parentheses. A well-specified model has an intercept near 0 and a slope near 1. R² is low even for the true model, because e² is a noisy measure of variance.',
    ],
  };
}

/** Null without a regressor. */
export function regressorTable(sample: PreparedSample, highProbability?: Float64Array): Table | null {
  const { returns, regressor, regressorName = 'regressor' } = sample;
  if (!regressor) return null;
  const row = (label: string, values: Float64Array): { cells: Cell[] } => {
    const { all, afterRise, afterFall } = regressorCorrelations(values, returns, regressor);
    const cells = [all, afterRise, afterFall].map(
      ({ correlation }) => correlation ?? { value: null, why: 'There is too little variation for a correlation.' },
    );
    return { cells: [label, ...cells] };
  };
  return {
    kind: 'table',
    id: 'regressor-correlations',
    title: `Correlation with the previous ${regressorName}`,
    columns: [
      { title: 'Series' },
      ...['All returns', 'After a rise', 'After a fall'].map((title) => ({ title, format: fixed(3) })),
    ],
    rows: [
      row('Squared return', squares(returns)),
      ...(highProbability ? [row('Probability of the high state', highProbability)] : []),
    ],
  };
}
