import type { BootstrapSettings } from '../../../core/backtest/confidence-set.ts';
import type { LossName } from '../../../core/backtest/losses.ts';
import { type Score, scoreForecasts } from '../../../core/backtest/scores.ts';

export function run(input: {
  loss: LossName;
  proxy: Float64Array;
  forecasts: Float64Array[];
  bootstrap: BootstrapSettings;
}): Score[] {
  return scoreForecasts(input.loss, input.proxy, input.forecasts, input.bootstrap);
}
