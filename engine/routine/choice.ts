import type { Portfolio } from '../../db/open.ts';
import { candidatesOfRun, type RunRow, runsOf } from '../../db/runs.ts';
import { readSetting } from '../../db/settings.ts';
import { type Adoption, readAdoption } from '../../db/statuses.ts';
import { ASSESSMENT_VERSION } from '../assessment/assess.ts';
import { hashOf } from '../runtime/hash.ts';
import type { Study } from '../study/types.ts';

export const MAIN_STUDY = 'main-study';

export const mainStudyOf = (db: Portfolio): string => readSetting(db, MAIN_STUDY) ?? 'standard';

/** Adjusted returns are residuals of regressions over the whole sample: no position earns them, and they look ahead. */
export const canBeInUse = ({ sample }: Study): boolean => sample.adjust === undefined;

/** Which run a series' model in use comes from. */
export interface Choice {
  run?: RunRow;
  pending: number;
  adoption?: Adoption;
  /** The run that it would come from without an adoption. */
  usual?: RunRow;
  /** Changes with any of these. */
  stamp: string;
}

/**
 * Until the main study has been run on a series, the study that stood in for it goes on doing so, and at first that is
 * the earliest. One whose sample ends early is the last resort.
 */
function usualRun(runs: RunRow[], main: string, standIn?: string): RunRow | undefined {
  const usable = runs
    .map((run) => ({ run, study: JSON.parse(run.study) as Study }))
    .filter(({ study }) => canBeInUse(study));
  const open = usable.filter(({ study }) => study.sample.to === undefined);
  const others = open.length > 0 ? open : usable;
  const named = usable.find(({ run }) => run.studyName === main) ?? others.find(({ run }) => run.studyName === standIn);
  return (named ?? others.at(-1))?.run;
}

/** Equal for two runs that give the same fits. */
export const stateOf = ({ study, versionId, rateVersionId, estimator }: RunRow): string =>
  hashOf([study, versionId, rateVersionId, estimator]);

export function choose(db: Portfolio, seriesId: number, standIn?: string): Choice {
  const runs = runsOf(db, seriesId);
  const usual = usualRun(runs, mainStudyOf(db), standIn);
  const adoption = readAdoption(db, seriesId);
  const run = runs.find(({ studyName }) => studyName === adoption?.study) ?? usual;
  const pending = run ? candidatesOfRun(db, run).filter(({ standing }) => !standing).length : 0;
  const states = [...new Set([run, usual])].map((each) => each && [stateOf(each), each.result]);
  return { run, pending, adoption, usual, stamp: hashOf([ASSESSMENT_VERSION, states, pending, adoption]) };
}
