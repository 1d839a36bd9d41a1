import { GLANCE_TESTS, testInfo } from '../../core/diagnostics/catalogue.ts';
import { DEFAULT_LEVEL } from '../../core/diagnostics/settings.ts';
import { type Ranked, rankFits } from '../../core/ranking.ts';
import { familyOf } from '../../core/spec.ts';
import type { Criterion } from '../../core/types.ts';
import { fixed, formatCount, formatList, formatNumber, INTEGER, P_VALUE, percent } from '../../present/format.ts';
import type { Cell, Column, Table } from '../../present/report.ts';
import { SCORES } from '../../present/scores.ts';
import type { Analysis, StudyFit } from '../types.ts';
import { halfLifeCell, isNearlyIntegrated, persistenceCell } from './persistence.ts';
import { CRITERION_NAMES, type EstimatedStudyFit, isEstimated, periodName } from './words.ts';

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

/** Ids of the diagnostics at a glance that reject. */
export function rejections({ tests }: StudyFit): string[] {
  return GLANCE_TESTS.filter(({ id }) => tests[id]?.p < DEFAULT_LEVEL).map(({ id }) => id);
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
  const tests = GLANCE_TESTS.map(({ id, heading }) => `${heading}: ${testInfo(id).title}`);
  return `Diagnostics are p-values of tests on the standardised residuals, and below ${DEFAULT_LEVEL} the model misses something. ${tests.join('. ')}.`;
}

/** `glance` adds the p-values of the chief diagnostics, which a report shows in a table of their own. */
export function rankingTable({ fits, sample }: Analysis, by: Criterion, { glance = true } = {}): Table {
  const ranked = rankFits(fits, by);
  const scores = scoreCells(fits);
  const tests = glance ? GLANCE_TESTS.filter(({ id }) => fits.some((fit) => id in fit.tests)) : [];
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
    const pValues = tests.map(({ id }): Cell => {
      const p = fit.tests[id]?.p ?? null;
      return { value: p, tone: p !== null && p < DEFAULT_LEVEL ? 'bad' : undefined };
    });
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

/** Kass and Raftery's steps for twice the log of a Bayes factor. */
function leadInWords(lead: number): string {
  if (lead < 2) return 'too little to tell them apart';
  if (lead < 6) return 'a modest lead';
  return lead < 10 ? 'a clear lead' : 'a decisive lead';
}

function verdictSentence({ fit, runnerUp }: Leader, candidates: number, by: Criterion): string {
  if (!runnerUp)
    return `${fit.label} is the only ${candidates > 1 ? `sound fit among ${candidates} candidates` : 'candidate'}.`;
  const margin = `${formatNumber(runnerUp.lead, fixed(1))} points ahead of ${runnerUp.fit.label}`;
  const judgement = by === 'loglik' ? 'with no penalty for parameters' : leadInWords(runnerUp.lead);
  return `The best of ${candidates} models by ${CRITERION_NAMES[by]} is ${fit.label}, ${margin}: ${judgement}.`;
}

function memoryClause(fit: EstimatedStudyFit, period: string): string {
  const { halfLife, persistence, n } = fit;
  if (halfLife === null) return (persistence ?? 0) >= 1 ? 'never dies out' : 'has no half-life';
  if (halfLife > n) return 'takes longer than the whole sample to halve';
  if (isNearlyIntegrated(fit)) return `halves in roughly ${Number(halfLife.toPrecision(2))} ${period}`;
  return `halves in ${formatNumber(halfLife, fixed(halfLife < 10 ? 1 : 0))} ${period}`;
}

/** Says how large the asymmetry is, so that a slight one does not pass for a finding. */
function asymmetryClause(ratio: number): string {
  const [more, less, excess] = ratio > 1 ? ['fall', 'rise', ratio - 1] : ['rise', 'fall', 1 / ratio - 1];
  if (excess < 0.01) return 'falls and rises move volatility alike';
  return `a large ${more} leaves the variance ${formatNumber(excess, percent(0))} higher than an equal ${less} does`;
}

function behaviourClause(fit: EstimatedStudyFit, period: string): string {
  if (familyOf(fit) === 'constant') return 'volatility is constant';
  const memory = `a shock to volatility ${memoryClause(fit, period)}`;
  return fit.asymmetry === null ? memory : `${asymmetryClause(fit.asymmetry)}, and ${memory}`;
}

function diagnosticsClause(fit: StudyFit): string {
  if (!GLANCE_TESTS.some(({ id }) => id in fit.tests)) return '';
  const findings = rejections(fit).map((id) => REMAINING[testInfo(id).topic] ?? testInfo(id).finding);
  if (findings.length === 0) return '; it passes the chief diagnostics';
  return `; its residuals still show ${formatList(findings)}`;
}

const REMAINING: Record<string, string | undefined> = { distribution: 'a departure from the chosen distribution' };

/** Which model wins and by how much; then what it says, and whether it can be trusted. */
export function conclusion({ fits, sample }: Analysis, by: Criterion): string {
  if (fits.length === 0) return 'No model has been fitted yet.';
  const leader = leaderOf(fits, by);
  if (!leader) return 'No model can be named the best, because every fit failed or is degenerate. The notes say why.';
  const behaviour = `In that model, ${behaviourClause(leader.fit, periodName(sample))}`;
  return `${verdictSentence(leader, fits.length, by)} ${behaviour}${diagnosticsClause(leader.fit)}.`;
}
