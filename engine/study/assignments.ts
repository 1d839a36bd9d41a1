import { InputError } from '../../core/errors.ts';
import { ESTIMATOR_VERSION } from '../../core/estimation/version.ts';
import { dropSupersededFits, readFits, saveFit } from '../../db/fits.ts';
import type { Portfolio } from '../../db/open.ts';
import { candidatesOfRun, recordRun, runsOf } from '../../db/runs.ts';
import { nameOfSeries } from '../../db/series.ts';
import { writing } from '../../db/sql.ts';
import { loadSeries } from '../series/stored.ts';
import { isStale } from './analyses.ts';
import { planStudy } from './plan.ts';
import { keepResult } from './results.ts';
import type { Assignment } from './run.ts';
import type { Study, StudyFit } from './types.ts';

/** The id of the study's rate. What is stored must be reproducible from the portfolio alone. */
export function storedRateOf({ sample }: Study): number | undefined {
  const rate = sample.excessOver?.rate;
  if (!rate || 'id' in rate) return rate?.id;
  throw new InputError(`Import the rate "${rate.data.name}" into the portfolio first.`);
}

function loadRate(db: Portfolio, id: number): ReturnType<typeof loadSeries> {
  try {
    return loadSeries(db, id);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`The study's rate cannot be read. ${error.message}`) : error;
  }
}

/** A study on a stored series, whose fits are each committed as they finish. */
export function storedAssignment(db: Portfolio, seriesId: number, study: Study, isRefit = false): Assignment {
  const rateId = storedRateOf(study);
  const begin: Assignment['begin'] = () => {
    const { row: series, data } = loadSeries(db, seriesId);
    const rate = rateId === undefined ? undefined : loadRate(db, rateId);
    const plan = planStudy(data, study, rate?.data);
    const { periodsPerYear, unit } = plan.sample;
    const fitKeys = plan.candidates.map(({ key }) => key);
    const estimator = ESTIMATOR_VERSION;
    recordRun(db, { series, rate: rate?.row, study: plan.study, periodsPerYear, unit, fitKeys, estimator, isRefit });
    return {
      plan,
      known: readFits<StudyFit>(db, seriesId, fitKeys),
      keep: (fit) => saveFit(db, series, fit, estimator),
      finish() {
        dropSupersededFits(db, seriesId, estimator);
        keepResult(db, seriesId, study.name);
      },
    };
  };
  return { seriesId, name: nameOfSeries(db, seriesId), study, begin: () => writing(db, begin) };
}

/** The runs on a series that are stale or unfinished. */
export function refitAssignments(db: Portfolio, seriesId: number): Assignment[] {
  return runsOf(db, seriesId)
    .filter((run) => isStale(run) || candidatesOfRun(db, run).some(({ standing }) => standing === null))
    .map((run) => storedAssignment(db, seriesId, JSON.parse(run.study), true));
}
