import type { Forecast, ForecastSettings } from '../../core/forecast/index.ts';
import type { Note } from '../../core/types.ts';
import type { Section } from '../../present/report.ts';
import type { Route } from '../runtime/protocol.ts';
import type { AnalysisSource } from '../study/types.ts';

export interface FitForecast extends Forecast {
  /** The date of the last return, or its number where the series is undated. */
  origin: string | number;
  /** Of each step's `variance`, and of its `medianVariance`, in percent a year. */
  annualisedVolatility: number[];
  annualisedMedianVolatility: number[];
  /** The fit's notes that bear on how far its forecasts can be trusted. */
  warnings: Note[];
  /** How the forecast was made and what it assumes, in plain words. */
  notes: string[];
}

export interface ForecastApi {
  'fit.forecast': Route<
    // With `latest`, a stored fit takes in the `newReturns` that have come since it was estimated.
    { source: AnalysisSource; fitKey: string; horizon: number; latest?: boolean } & Partial<ForecastSettings>,
    FitForecast & { newReturns?: number; sections: Section[] }
  >;
}
