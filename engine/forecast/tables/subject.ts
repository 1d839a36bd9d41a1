import type { Forecast, ForecastSettings } from '../../../core/forecast/index.ts';
import type { ReturnScale } from '../../../core/forecast/position.ts';
import type { EstimatedStudyFit } from '../../model/estimated.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { FitForecast } from '../api.ts';

/** A forecast, with all that it was made from. */
export interface Subject {
  sample: PreparedSample;
  fit: EstimatedStudyFit;
  settings: ForecastSettings;
  scale: ReturnScale;
  forecast: FitForecast;
}

/** The variances that people are shown first. */
export function leadingPaths(forecast: Forecast): { atStep: number[]; average: number[] } {
  return forecast.headline === 'median'
    ? { atStep: forecast.medianVariance, average: forecast.averageMedianVariance }
    : { atStep: forecast.variance, average: forecast.averageVariance };
}
