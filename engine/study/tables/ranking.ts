import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import { CHECKS, checkOutcomes } from '../../../core/diagnostics/checks.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import type { Criterion } from '../../../core/types.ts';
import { fixed, formatCount, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Cell, Column, Table } from '../../../present/report.ts';
import { CRITERION_NAMES } from '../../../present/terms.ts';
import { periodName } from '../../../present/units.ts';
import { isEstimated } from '../../model/estimated.ts';
import { halfLifeCell, persistenceCell } from '../../model/persistence.ts';
import { deltaName, fitNotes, scoreCells, statusCell } from '../../model/scores.ts';
import type { Analysis } from '../types.ts';

function glanceNote(): string {
  const tests = CHECKS.map(({ tests: [id], heading }) => `${heading}: ${testInfo(id).title}`);
  return `Diagnostics are p-values of tests on the standardised residuals, adjusted for their number (Holm). Below ${DEFAULT_LEVEL} the model misses something. ${tests.join('. ')}.`;
}

/** `glance` adds the p-values of the five checks, which a report shows in a table of their own. */
export function rankingTable({ fits, sample }: Analysis, by: Criterion, { glance = true } = {}): Table {
  const ranked = rankFits(fits, by);
  const scores = scoreCells(fits);
  const tests = glance ? CHECKS : [];
  const columns: Column[] = [
    { title: 'Model' },
    { title: 'Rank', format: INTEGER },
    { title: 'k', format: INTEGER },
    ...scores.map(({ title }) => ({ title, format: fixed(2) })),
    { title: deltaName(by), format: fixed(2) },
    { title: 'AIC weight', format: fixed(3) },
    { title: 'Persistence', format: fixed(4) },
    { title: 'Half-life', format: fixed(1) },
    ...tests.map(({ heading }) => ({ title: heading, format: P_VALUE, group: 'Diagnostics' })),
    { title: 'Status' },
  ];
  const rows = ranked.map(({ fit, rank, best, delta, akaikeWeight }) => {
    const name: Cell = { text: fit.label, best };
    if (!isEstimated(fit)) return { cells: [name, ...columns.slice(2).map(() => null), statusCell(fit)] };
    const pValues = (glance ? checkOutcomes(fit.tests) : []).map(
      ({ adjustedP, failed }): Cell => ({ value: adjustedP, tone: failed ? 'bad' : undefined }),
    );
    const numbers = [rank, fit.k, ...scores.map(({ cellOf }) => cellOf(fit)), delta, akaikeWeight];
    return { cells: [name, ...numbers, persistenceCell(fit), halfLifeCell(fit), ...pValues, statusCell(fit)] };
  });
  const n = fits.find(isEstimated)?.n;
  const reading =
    `${n ? `Every model is scored on the same ${formatCount(n, 'return')}. ` : ''}k counts the estimated parameters. ` +
    `${deltaName(by)} is the distance from the best. The Akaike weights follow AIC, whatever ranks the models. Half-lives are in ${periodName(sample)}.`;
  return {
    kind: 'table',
    id: 'ranking',
    title: `Models ranked by ${CRITERION_NAMES[by]}`,
    columns,
    rows,
    notes: [reading, ...(tests.length ? [glanceNote()] : []), ...fitNotes(ranked.map(({ fit }) => fit))],
  };
}
