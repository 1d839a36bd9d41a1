import { InputError } from '../../core/errors.ts';
import { readFits } from '../../db/fits.ts';
import type { Portfolio } from '../../db/open.ts';
import { candidatesOfRun, type RunRow, runsOf } from '../../db/runs.ts';
import { readSeriesRow } from '../../db/series.ts';
import { reading } from '../../db/sql.ts';
import { sampleOfStudy } from '../studies/plan.ts';
import type { Analysis, Study, StudyFit } from '../types.ts';
import { loadVersion } from './series.ts';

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
    const run = runsOf(db, seriesId).find((row) => studyName === undefined || row.studyName === studyName);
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
    const { run, study, fits } = stored;
    const series = loadVersion(db, run.versionId, name);
    const rate = run.rateVersionId === null ? undefined : loadVersion(db, run.rateVersionId, 'the rate');
    return { seriesId, series, sample: sampleOfStudy(series, study, rate), study, fits, stale: run.stale === 1 };
  });
}
