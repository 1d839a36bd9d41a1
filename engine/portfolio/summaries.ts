import type { Portfolio } from '../../db/open.ts';
import { type CandidateRow, candidatesOfRun, type RunRow, runsOf } from '../../db/runs.ts';
import { listSeries } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import { statusReader } from '../routine/status.ts';
import type { Outline } from '../series/stored.ts';
import { isStale } from '../study/analyses.ts';
import { resultOf } from '../study/results.ts';
import type { Study } from '../study/types.ts';
import type { SeriesSummary } from './api.ts';

function reaches({ sample: { to } }: Study, lastDay: string | null): boolean {
  return to === undefined || lastDay === null || to >= lastDay;
}

function resultsOf(
  db: Portfolio,
  seriesId: number,
  lastDay: string | null,
): Omit<SeriesSummary, keyof Outline | 'id' | 'name' | 'tags' | 'inUse' | 'status'> {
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
  const pendingFits = shown?.candidates.filter(({ standing }) => !standing).length ?? 0;
  const result = shown && pendingFits < shown.candidates.length ? resultOf(db, shown.run, pendingFits) : undefined;
  const best = result?.best ?? null;
  return {
    studies: runs.map(({ run }) => run.studyName),
    fits: count(() => true),
    failedFits: count(({ standing }) => standing === 'failed'),
    staleFits: count((_, run) => isStale(run)),
    pendingFits,
    best: best && shown !== current ? { ...best, volatilityNow: null } : best,
    assessment: result?.assessment ?? null,
  };
}

/** Of every series, or of one. Where runs have finished, it reads no data and no fit. */
export function summarise(db: Portfolio, id: number | null = null): SeriesSummary[] {
  return reading(db, () => {
    const all = listSeries<Outline>(db, null);
    const statusOf = statusReader(db, all);
    return all
      .filter((series) => id === null || series.id === id)
      .map((listed) => {
        const { outline, ...series } = listed;
        const results = resultsOf(db, series.id, outline.last);
        const { id: _id, name: _name, inUse, assessment, ...status } = statusOf(listed);
        return { ...series, ...outline, ...results, inUse, assessment: assessment ?? results.assessment, status };
      });
  });
}
