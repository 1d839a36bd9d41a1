import { CHECKS, type CheckOutcome, checkOutcomes } from '../core/diagnostics/checks.ts';
import type { Ranked } from '../core/selection/ranking.ts';
import type { Criterion, EstimatedFit, TestResult } from '../core/types.ts';
import { deltaName, halfLifeCell, persistenceCell } from './fit-cells.ts';
import { fixed, INTEGER, P_VALUE } from './format.ts';
import type { Cell, Column } from './report.ts';
import { SCORES } from './scores.ts';
import { CRITERION_NAMES } from './terms.ts';

export type RankedFit = Ranked<EstimatedFit & { tests: Record<string, TestResult> }>;

export interface RankingColumn extends Column {
  /** For a narrow heading. */
  shortTitle?: string;
  meaning?: string;
  /** The criterion that it shows, on the columns of scores. */
  criterion?: Criterion;
  /** On the columns of diagnostics. */
  outcomeOf?(row: RankedFit): CheckOutcome;
  cellOf(row: RankedFit): Cell;
}

const CHECK_COLUMNS = CHECKS.map(({ heading, question }, index): RankingColumn => {
  const outcomeOf = ({ fit }: RankedFit): CheckOutcome => checkOutcomes(fit.tests)[index];
  return {
    title: heading,
    meaning: question,
    format: P_VALUE,
    group: 'Diagnostics',
    outcomeOf,
    cellOf(row) {
      const { adjustedP, failed } = outcomeOf(row);
      return { value: adjustedP, tone: failed ? 'bad' : undefined };
    },
  };
});

/** A ranking's columns between a fit's name and its status, for the window, the terminal and the reports alike. */
export function rankingColumns(by: Criterion): RankingColumn[] {
  const weighedBy = CRITERION_NAMES[by === 'loglik' ? 'aic' : by];
  return [
    { title: 'k', meaning: 'Estimated parameters', format: INTEGER, cellOf: ({ fit }) => fit.k },
    ...SCORES.map(
      ({ key, by: criterion, title }): RankingColumn => ({
        title,
        criterion,
        format: fixed(2),
        cellOf: ({ fit }) => fit[key],
      }),
    ),
    { title: deltaName(by), meaning: 'Distance from the best', format: fixed(2), cellOf: ({ delta }) => delta },
    {
      title: `${weighedBy} weight`,
      shortTitle: `${weighedBy} wt`,
      meaning: 'Its share of the evidence, among the ranked models',
      format: fixed(3),
      cellOf: ({ weight }) => weight,
    },
    {
      title: 'Persistence',
      meaning: 'The factor by which a shock to volatility decays each period',
      format: fixed(4),
      cellOf: ({ fit }) => persistenceCell(fit),
    },
    {
      title: 'Half-life',
      meaning: 'Periods until a shock to volatility halves',
      format: fixed(1),
      cellOf: ({ fit }) => halfLifeCell(fit),
    },
    ...CHECK_COLUMNS,
  ];
}
