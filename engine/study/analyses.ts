import { InputError } from '../../core/errors.ts';
import { ESTIMATOR_VERSION } from '../../core/estimation/version.ts';
import { readFits } from '../../db/fits.ts';
import type { Portfolio } from '../../db/open.ts';
import { candidatesOfRun, findRun, type RunRow } from '../../db/runs.ts';
import { readSeriesRow } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import { credited } from '../series/sources.ts';
import { loadVersion } from '../series/stored.ts';
import { sampleOfStudy } from './plan.ts';
import type { Analysis, Study, StudyFit } from './types.ts';

export const isOutdated = ({ estimator }: RunRow): boolean => estimator < ESTIMATOR_VERSION;

/** Its data or the estimator have changed since. */
export const isStale = (run: RunRow): boolean => run.dataChanged === 1 || isOutdated(run);

interface StoredRun {
  run: RunRow;
  study: Study;
  fits: StudyFit[];
  pending: number;
}

/** A study's last run on a series (the latest of any study by default), without the data. */
export function loadRun(db: Portfolio, seriesId: number, studyName?: string): StoredRun | null {
  return reading(db, () => {
    readSeriesRow(db, seriesId);
    const run = findRun(db, seriesId, studyName);
    if (!run) return null;
    const keys = candidatesOfRun(db, run).map(({ key }) => key);
    const fits = readFits<StudyFit>(db, seriesId, keys);
    return { run, study: JSON.parse(run.study), fits, pending: keys.length - fits.length };
  });
}

/** The same with the data that it was fitted to, which are kept when the series moves on. */
export function loadAnalysis(db: Portfolio, seriesId: number, studyName?: string): Analysis {
  return reading(db, () => {
    const { name } = readSeriesRow(db, seriesId);
    const stored = loadRun(db, seriesId, studyName);
    if (!stored) {
      const subject = studyName === undefined ? 'No study has been' : `The study "${studyName}" has not been`;
      throw new InputError(`${subject} run on ${name}.`);
    }
    const { run, study, fits, pending } = stored;
    const series = credited(db, seriesId, run.versionId, loadVersion(db, run.versionId, name));
    const rate = run.rateVersionId === null ? undefined : loadVersion(db, run.rateVersionId, 'the rate');
    const sample = sampleOfStudy(series, study, rate);
    return { seriesId, series, sample, study, fits, stale: isStale(run), outdated: isOutdated(run), pending };
  });
}
