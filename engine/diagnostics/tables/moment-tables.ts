import {
  type MomentEstimates,
  momentsByPeriod,
  type Period,
  suitablePeriod,
} from '../../../core/diagnostics/moments.ts';
import { normalP } from '../../../core/diagnostics/tails.ts';
import type { Moments } from '../../../core/types.ts';
import { fixed, INTEGER, significant, starsFor } from '../../../present/format.ts';
import type { NumberCell, Table } from '../../../present/report.ts';

const NAMES = ['mean', 'variance', 'skewness', 'kurtosis'] as const;
const STANDARD_NORMAL: Moments = { mean: 0, variance: 1, skewness: 0, kurtosis: 3 };

interface MomentTableOptions {
  id: string;
  title: string;
  /** The heading of the first column. */
  rowTitle: string;
  /** Standardised residuals are compared with a standard normal. Returns have no variance to be compared with. */
  of: 'residuals' | 'returns';
}

/** Four moments a row, with their standard errors under normality. */
export function momentsTable(
  entries: { label: string; estimates: MomentEstimates }[],
  { id, title, rowTitle, of }: MomentTableOptions,
): Table {
  const cell = ({ moments, errors }: MomentEstimates, name: keyof Moments): NumberCell => ({
    value: moments[name],
    error: errors[name],
    stars:
      of === 'returns' && name === 'variance'
        ? 0
        : starsFor(normalP((moments[name] - STANDARD_NORMAL[name]) / errors[name])),
  });
  const level = of === 'residuals' ? fixed(3) : significant(3);
  const normal = `mean 0, ${of === 'residuals' ? 'variance 1, ' : ''}skewness 0 and kurtosis 3`;
  return {
    kind: 'table',
    id,
    title,
    columns: [
      { title: rowTitle },
      { title: 'n', format: INTEGER },
      { title: 'Mean', format: level },
      { title: 'Variance', format: level },
      { title: 'Skewness', format: fixed(3) },
      { title: 'Kurtosis', format: fixed(3) },
    ],
    rows: entries.map(({ label, estimates }) => ({
      cells: [label, estimates.n, ...NAMES.map((name) => cell(estimates, name))],
    })),
    notes: [
      `Standard errors under normality are in parentheses. *, ** and *** mark a difference from ${normal} at 10%, 5% and 1%. With fat tails the true standard errors are larger.`,
    ],
  };
}

/** By year, or by decade for a long or monthly series. Null where there are no two periods to compare. */
export function periodMomentsTable(
  values: Float64Array,
  dates: Float64Array,
  of: MomentTableOptions['of'],
  period: Period = suitablePeriod(dates),
): Table | null {
  const periods = momentsByPeriod(values, dates, period);
  if (periods.length < 2) return null;
  const entries = periods.map((estimates) => ({
    label: `${estimates.firstYear}${period === 'decade' ? 's' : ''}`,
    estimates,
  }));
  return momentsTable(entries, {
    id: 'moments-by-period',
    title: `${of === 'residuals' ? 'Standardised residuals' : 'Returns'} by ${period}`,
    rowTitle: period === 'decade' ? 'Decade' : 'Year',
    of,
  });
}
