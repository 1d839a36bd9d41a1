import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import { CHECKS } from '../../../core/diagnostics/checks.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import type { Criterion } from '../../../core/types.ts';
import { deltaName, fitNotes, statusCell } from '../../../present/fit-cells.ts';
import { formatCount, INTEGER } from '../../../present/format.ts';
import { rankingColumns } from '../../../present/ranking.ts';
import type { Cell, Column, Table } from '../../../present/report.ts';
import { CRITERION_NAMES } from '../../../present/terms.ts';
import { periodName } from '../../../present/units.ts';
import { isEstimated } from '../../model/estimated.ts';
import { scoreCells } from '../../model/scores.ts';
import type { Analysis } from '../types.ts';

function glanceNote(): string {
  const tests = CHECKS.map(({ tests: [id], heading }) => `${heading}: ${testInfo(id).title}`);
  return `Diagnostics are p-values of tests on the standardised residuals, adjusted for their number (Holm). Below ${DEFAULT_LEVEL} the model misses something. ${tests.join('. ')}.`;
}

/** `glance` adds the p-values of the five checks, which a report shows in a table of their own. */
export function rankingTable({ fits, sample }: Analysis, by: Criterion, { glance = true } = {}): Table {
  const ranked = rankFits(fits, by);
  const scores = scoreCells(fits);
  const results = rankingColumns(by).filter(({ outcomeOf }) => glance || !outcomeOf);
  const columns: Column[] = [
    { title: 'Model' },
    { title: 'Rank', format: INTEGER },
    ...results.map(({ title, format, group }) => ({ title, format, ...(group && { group }) })),
    { title: 'Status' },
  ];
  const rows = ranked.map(({ fit, ...place }) => {
    const name: Cell = { text: fit.label, best: place.best };
    if (!isEstimated(fit)) return { cells: [name, ...columns.slice(2).map(() => null), statusCell(fit)] };
    // A table on paper marks the best under each criterion.
    const cells = results.map(
      ({ title, cellOf }) => scores.find((score) => score.title === title)?.cellOf(fit) ?? cellOf({ ...place, fit }),
    );
    return { cells: [name, place.rank, ...cells, statusCell(fit)] };
  });
  const n = fits.find(isEstimated)?.n;
  const reading =
    `${n ? `Every model is scored on the same ${formatCount(n, 'return')}. ` : ''}k counts the estimated parameters. ` +
    `${deltaName(by)} is the distance from the best. The weights share out the evidence among the ranked models. Half-lives are in ${periodName(sample)}.`;
  return {
    kind: 'table',
    id: 'ranking',
    title: `Models ranked by ${CRITERION_NAMES[by]}`,
    columns,
    rows,
    notes: [reading, ...(glance ? [glanceNote()] : []), ...fitNotes(ranked.map(({ fit }) => fit))],
  };
}
