import { inConfidenceSet } from '../../../core/backtest/confidence-set.ts';
import type { Score } from '../../../core/backtest/scores.ts';
import { fixed, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Cell, Column } from '../../../present/report.ts';

export function lossColumns(group: string, format: Column['format']): Column[] {
  return [
    { title: 'Rank', group, format: INTEGER },
    { title: 'Loss', group, format },
    { title: 'DM', group, format: fixed(2) },
    { title: 'DM p', group, format: P_VALUE },
    { title: 'MCS p', group, format: P_VALUE },
  ];
}

export function lossCells({ rank, loss, dieboldMariano, mcsP }: Score): Cell[] {
  return [
    rank,
    { value: loss, best: rank === 1 },
    dieboldMariano?.statistic ?? null,
    dieboldMariano?.p ?? null,
    { value: mcsP, tone: inConfidenceSet(mcsP) ? 'good' : 'muted' },
  ];
}
