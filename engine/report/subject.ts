import { DEFAULT_LAGS } from '../../core/diagnostics/settings.ts';
import type { Criterion } from '../../core/types.ts';
import { assess } from '../assessment/assess.ts';
import type { Assessment } from '../assessment/types.ts';
import type { FitRow } from '../model/fit-names.ts';
import { inRankOrder } from '../model/scores.ts';
import type { StatusRow } from '../routine/api.ts';
import type { Analysis } from '../study/types.ts';

/** One security of a report. */
export interface Subject {
  analysis: Analysis;
  /** Absent where the series is not stored. */
  status?: StatusRow;
  /** The fits that are listed, best first: the top few and `best`, or all that have estimates. */
  rows: FitRow[];
  /** The model that the report speaks of: the one in use, or else the winner. Null where no fit is usable. */
  best: FitRow | null;
  /** Of `best`. */
  assessment: Assessment;
  /** Whether `best` is the model in use. */
  isInUse: boolean;
  /** The first of the ranking, where it is usable. */
  winner: FitRow | null;
  winnerAssessment: Assessment;
}

export interface Choices {
  by: Criterion;
  top?: number;
  /** Speak of the model in use even where it was not adopted, and another wins by this criterion. */
  followsUse: boolean;
}

export function subjectOf(
  analysis: Analysis,
  status: StatusRow | undefined,
  { by, top, followsUse }: Choices,
): Subject {
  const { sample, study, fits } = analysis;
  const inUse = status?.inUse?.study === study.name ? status.inUse : undefined;
  const all = inRankOrder(fits, by).map(
    (fit): FitRow => ({
      fit,
      sample,
      lags: study.lags ?? DEFAULT_LAGS,
      inUse: fit.key === inUse?.fitKey && (followsUse || inUse.adopted),
    }),
  );
  const winner = all[0]?.fit.degenerate === false ? all[0] : null;
  const best = all.find((row) => row.inUse) ?? winner;
  const isInUse = inUse !== undefined && best?.fit.key === inUse.fitKey;
  const ranked = assess(analysis, by);
  // The model in use is graded on the rows since its estimation too. Its ties are by BIC, and the report's may not be.
  const graded = isInUse ? status?.assessment : undefined;
  const assessment = graded ? { ...graded, tied: ranked.tied, tiedVolatility: ranked.tiedVolatility } : ranked;
  return {
    analysis,
    status,
    rows: all.filter((row, index) => index < (top ?? all.length) || row === best),
    best,
    assessment,
    isInUse,
    winner,
    winnerAssessment: best === winner ? assessment : ranked,
  };
}

/** For tables with a row for each security. */
export const namedBests = (subjects: Subject[]): FitRow[] =>
  subjects.flatMap(({ analysis, best }) => (best ? [{ ...best, security: analysis.series.name }] : []));
