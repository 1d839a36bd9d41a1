import { testInfo } from '../../core/diagnostics/catalogue.ts';
import { DEFAULT_LEVEL } from '../../core/diagnostics/settings.ts';
import { readFits } from '../../db/fits.ts';
import type { Portfolio } from '../../db/open.ts';
import { type CandidateRow, candidatesOfRun, type RunRow, runsOf } from '../../db/runs.ts';
import { listSeries } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import type { BestModel, SeriesSummary } from '../api/portfolio.ts';
import type { Study, StudyFit } from '../types.ts';
import type { Outline } from './series.ts';

function bestOf(db: Portfolio, run: RunRow, candidates: CandidateRow[], isCurrent: boolean): BestModel | null {
  const [winner, runnerUp] = candidates
    .flatMap(({ key, standing, bic }) => (standing === 'sound' && bic !== null ? [{ key, bic }] : []))
    .sort((a, b) => a.bic - b.bic);
  const [fit] = winner ? readFits<StudyFit>(db, run.seriesId, [winner.key]) : [];
  if (!fit || fit.status === 'failed') return null;
  return {
    study: run.studyName,
    fitKey: fit.key,
    label: fit.label,
    lead: runnerUp ? runnerUp.bic - winner.bic : null,
    volatilityNow: isCurrent
      ? Math.sqrt(fit.nextVariance * run.periodsPerYear) * (run.unit === 'decimal' ? 100 : 1)
      : null,
    volatilityDoubt: fit.notes.find(({ code }) => code === 'heavy-tails')?.message,
    halfLife: fit.halfLife,
    asymmetry: fit.asymmetry,
    failedTests: Object.entries(fit.tests).flatMap(([id, { p }]) => (p < DEFAULT_LEVEL ? [testInfo(id).title] : [])),
  };
}

function reaches({ sample: { to } }: Study, lastDay: string | null): boolean {
  return to === undefined || lastDay === null || to >= lastDay;
}

function resultsOf(
  db: Portfolio,
  seriesId: number,
  lastDay: string | null,
): Omit<SeriesSummary, keyof Outline | 'id' | 'name' | 'tags'> {
  const runs = runsOf(db, seriesId).map((run) => ({ run, candidates: candidatesOfRun(db, run) }));
  // Studies can share a fit, which counts once.
  const count = (counts: (candidate: CandidateRow, run: RunRow) => boolean): number =>
    new Set(
      runs.flatMap(({ run, candidates }) =>
        candidates.filter((candidate) => candidate.standing && counts(candidate, run)).map(({ key }) => key),
      ),
    ).size;
  // A look at some past sub-sample must not pass for the state of the series now.
  const current = runs.find(({ run }) => reaches(JSON.parse(run.study), lastDay));
  const shown = current ?? runs.at(0);
  return {
    studies: runs.map(({ run }) => run.studyName),
    fits: count(() => true),
    failedFits: count(({ standing }) => standing === 'failed'),
    staleFits: count((_, { stale }) => stale === 1),
    pendingFits: shown?.candidates.filter(({ standing }) => !standing).length ?? 0,
    best: shown ? bestOf(db, shown.run, shown.candidates, shown === current) : null,
  };
}

/** Of every series, or of one. It reads no column of data, and only the winning fit. */
export function summarise(db: Portfolio, id: number | null = null): SeriesSummary[] {
  return reading(db, () =>
    listSeries<Outline>(db, id).map(({ outline, ...series }) => ({
      ...series,
      ...outline,
      ...resultsOf(db, series.id, outline.last),
    })),
  );
}
