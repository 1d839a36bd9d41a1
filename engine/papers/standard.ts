import { diagnosticRows, estimateRows, momentRows } from '../diagnostics/tables/fit-rows.ts';
import { persistenceTable } from '../model/persistence.ts';
import { inRankOrder } from '../model/scores.ts';
import { lagsOf, type Paper } from './paper.ts';

/** It follows no paper. Its tables are those that a report gives every study. */
export const standard: Paper = {
  title: 'The standard tables',
  async tables(analysis, { errors, pause }) {
    const rows = inRankOrder(analysis.fits, 'bic').map((fit) => ({
      fit,
      sample: analysis.sample,
      lags: lagsOf(analysis),
    }));
    if (rows.length === 0) return [];
    return [estimateRows(rows, errors), await diagnosticRows(rows, pause), momentRows(rows), persistenceTable(rows)];
  },
};
