import { sourcesOf } from '../../core/regressors/terms.ts';
import type { Portfolio } from '../../db/open.ts';
import type { SeriesData } from '../../importer/types.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import { prepareSample } from '../series/sample.ts';
import { loadSeries } from '../series/stored.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Study } from './types.ts';

export function rateOf({ sample }: Study): number | undefined {
  const rate = sample.excessOver?.rate;
  return rate && 'id' in rate ? rate.id : undefined;
}

/** The returns that a fit of this study would read in the series as it is now. */
export function sampleNow(
  db: Portfolio,
  series: SeriesData,
  { study, fit, periodsPerYear }: { study: Study; fit: EstimatedStudyFit; periodsPerYear?: number },
): PreparedSample {
  const rateId = rateOf(study);
  const rate = rateId === undefined ? undefined : loadSeries(db, rateId).data;
  return prepareSample(series, { ...study.sample, periodsPerYear }, rate, sourcesOf([fit]));
}
