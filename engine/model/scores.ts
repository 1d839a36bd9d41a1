import { type Ranked, rankFits } from '../../core/selection/ranking.ts';
import type { Criterion } from '../../core/types.ts';
import { fixed } from '../../present/format.ts';
import type { Cell } from '../../present/report.ts';
import { SCORES } from '../../present/scores.ts';
import type { StudyFit } from '../study/types.ts';
import { type EstimatedStudyFit, isEstimated } from './estimated.ts';

export interface Leader {
  fit: EstimatedStudyFit;
  /** The next usable fit, and how far behind it is. */
  runnerUp?: { fit: EstimatedStudyFit; lead: number };
}

/** The fits that have estimates, best first. */
export function inRankOrder(fits: StudyFit[], by: Criterion): EstimatedStudyFit[] {
  return rankFits(fits, by)
    .map(({ fit }) => fit)
    .filter(isEstimated);
}

function usableRows(fits: StudyFit[], by: Criterion): Ranked<EstimatedStudyFit>[] {
  return rankFits(fits.filter(isEstimated), by).filter(({ fit }) => !fit.degenerate);
}

/** Null where no fit is usable. */
export function leaderOf(fits: StudyFit[], by: Criterion): Leader | null {
  const [best, next] = usableRows(fits, by);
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
