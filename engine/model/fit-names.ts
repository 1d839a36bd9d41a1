import type { Cell, Column } from '../../present/report.ts';
import type { PreparedSample } from '../series/types.ts';
import type { EstimatedStudyFit } from './estimated.ts';

/** A row of a table of fits: one of a security's models, or the best model of one of many securities. */
export interface FitRow {
  /** Set where the rows are of different securities. */
  security?: string;
  fit: EstimatedStudyFit;
  sample: PreparedSample;
  lags: number;
  /** It is shown because it is the model in use, and need not be the best. */
  inUse?: boolean;
}

const acrossSecurities = (rows: FitRow[]): boolean => rows.some(({ security }) => security !== undefined);

export const nameColumns = (rows: FitRow[]): Column[] => [
  ...(acrossSecurities(rows) ? [{ title: 'Security' }] : []),
  { title: 'Model' },
];

/** A degenerate fit's numbers look like any other's, so its name carries the warning. */
export const flaggedLabel = ({ label, degenerate }: EstimatedStudyFit): string =>
  degenerate ? `${label} (degenerate)` : label;

export const nameCells = ({ security, fit }: FitRow): Cell[] => [
  ...(security === undefined ? [] : [security]),
  flaggedLabel(fit),
];

export const titleFor = (rows: FitRow[], title: string): string =>
  acrossSecurities(rows)
    ? `${title}: each security’s ${rows.some(({ inUse }) => inUse) ? 'model in use' : 'best model'}`
    : title;
