import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import { CHECKS, checkOutcomes } from '../../../core/diagnostics/checks.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import { type Ranked, rankFits } from '../../../core/selection/ranking.ts';
import type { Criterion } from '../../../core/types.ts';
import { fixed, formatCount, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Cell, Column, Table } from '../../../present/report.ts';
import { SCORES } from '../../../present/scores.ts';
import { halfLifeCell, persistenceCell } from '../../model/persistence.ts';
import { CRITERION_NAMES, type EstimatedStudyFit, isEstimated, periodName } from '../../model/words.ts';
import type { Analysis, StudyFit } from '../../types.ts';

export interface Leader {
  fit: EstimatedStudyFit;
  /** The next sound fit, and how far behind it is. */
  runnerUp?: { fit: EstimatedStudyFit; lead: number };
}

export const deltaName = (by: Criterion): string => `Δ${by === 'loglik' ? 'logLik' : CRITERION_NAMES[by]}`;

/** The fits that have estimates, best first. */
export function inRankOrder(fits: StudyFit[], by: Criterion): EstimatedStudyFit[] {
  return rankFits(fits, by)
    .map(({ fit }) => fit)
    .filter(isEstimated);
}

function soundRows(fits: StudyFit[], by: Criterion): Ranked<EstimatedStudyFit>[] {
  return rankFits(fits.filter(isEstimated), by).filter(({ fit }) => !fit.degenerate);
}

/** Null where no fit is sound. */
export function leaderOf(fits: StudyFit[], by: Criterion): Leader | null {
  const [best, next] = soundRows(fits, by);
  if (!best) return null;
  return { fit: best.fit, runnerUp: next && { fit: next.fit, lead: Math.abs(next.delta ?? 0) } };
}

/** Log-likelihood and criteria for a table of several fits, with the best of each marked. */
export function scoreCells(fits: StudyFit[]): { title: string; cellOf(fit: EstimatedStudyFit): Cell }[] {
  return SCORES.map(({ key, by, title }) => {
    const best = fits.length > 1 ? leaderOf(fits, by)?.fit : undefined;
    return { title, cellOf: (fit) => ({ value: fit[key], format: fixed(2), best: fit === best }) };
  });
}

export function statusCell(fit: StudyFit): Cell {
  if (!isEstimated(fit)) return { text: 'failed', tone: 'bad' };
  if (fit.degenerate) return { text: 'degenerate', tone: 'bad' };
  return fit.status === 'ok' ? 'ok' : { text: 'warning', tone: 'warn' };
}

/** Without each fit's own persistence, so that one note serves for them all. */
const NOT_STATIONARY = 'Shocks do not die out, and there is no long-run variance.';

/** Each distinct note once, after the fits that carry it. */
export function fitNotes(fits: StudyFit[]): string[] {
  const labels = new Map<string, string[]>();
  for (const { label, notes } of fits) {
    for (const { code, message } of notes) {
      const text = code === 'not-stationary' ? NOT_STATIONARY : message;
      labels.set(text, [...(labels.get(text) ?? []), label]);
    }
  }
  return [...labels].map(([message, holders]) => {
    const subject = holders.length === fits.length && fits.length > 1 ? 'Every model' : holders.join('; ');
    return `${subject}: ${message}`;
  });
}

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
