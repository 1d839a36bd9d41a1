import { InputError } from '../../core/errors.ts';
import { type CarriedPaths, carryFit } from '../../core/estimation/carry.ts';
import type { ReturnScale } from '../../core/forecast/position.ts';
import { forecastObstacle } from '../../core/regressors/future.ts';
import type { Portfolio } from '../../db/open.ts';
import { reading } from '../../db/sql.ts';
import { readStatusPart } from '../../db/statuses.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import { loadSeries } from '../series/stored.ts';
import type { PreparedSample } from '../series/types.ts';
import { sampleNow } from '../study/sample-now.ts';
import type { Study } from '../study/types.ts';
import type { ModelInUse } from './api.ts';
import { type Forecaster, forecasterOf } from './carry.ts';
import { choose } from './choice.ts';
import { type KeptModel, modelOf } from './model.ts';

/** A series' model in use, run at its stored estimates up to the last date. */
export interface CarriedModel {
  series: SeriesData;
  study: Study;
  /** It reaches the last date, however long ago the model was estimated. */
  sample: PreparedSample;
  scale: ReturnScale;
  sampleEnd: number;
  inUse: ModelInUse;
  /** Its `nextVariance` and `n` are as of `inUse.estimatedOn`. */
  fit: EstimatedStudyFit;
  /** Row t is return `fit.condition + t`, and `endState` follows the last. */
  paths: CarriedPaths;
  forecaster: Forecaster;
}

/** Null where the model has no fit. An InputError where the series can no longer give the returns that it needs. */
export function carryForward(db: Portfolio, series: SeriesData, model: KeptModel): CarriedModel | null {
  const { fit, inUse, periodsPerYear, sampleEnd } = model;
  if (!fit || !inUse) return null;
  const obstacle = forecastObstacle(fit);
  if (obstacle) throw new InputError(obstacle);
  const study = { ...model.study, sample: { ...model.study.sample, to: undefined } };
  const sample = sampleNow(db, series, { study, fit, periodsPerYear });
  if (sample.unit !== model.unit || (sample.dates === null) !== (inUse.estimatedOn === null)) {
    throw new InputError('It was estimated on other data, so refit it.');
  }
  const scale = { form: study.sample.returns ?? 'log', whole: sample.unit === 'percent' ? 100 : 1 };
  const [paths, forecaster] = [carryFit(sample, fit), forecasterOf(sample, fit)];
  return { series, study, sample, scale, sampleEnd, inUse, fit, paths, forecaster };
}

export function currentModel(db: Portfolio, seriesId: number): KeptModel | undefined {
  const standIn = readStatusPart<{ usualStudy?: string }>(db, seriesId, 'status')?.usualStudy;
  return modelOf(db, choose(db, seriesId, standIn), readStatusPart(db, seriesId, 'model'));
}

/** Null where the series has none. */
export function modelInUse(db: Portfolio, seriesId: number): CarriedModel | null {
  return reading(db, () => {
    const { data } = loadSeries(db, seriesId);
    const model = currentModel(db, seriesId);
    return model ? carryForward(db, data, model) : null;
  });
}
