import { type Forecast, type ForecastSettings, forecastFit } from '../../core/forecast/index.ts';
import type { ReturnScale } from '../../core/forecast/position.ts';
import type { EstimatedFit, Sample } from '../../core/types.ts';

export function run(input: {
  sample: Sample;
  fit: EstimatedFit;
  settings: ForecastSettings;
  scale: ReturnScale;
}): Forecast {
  return forecastFit(input.sample, input.fit, input.settings, input.scale);
}
