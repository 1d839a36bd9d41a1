import { varianceBreaks } from '../../../core/diagnostics/breaks.ts';
import { seriesTests } from '../../../core/diagnostics/series-tests.ts';
import { checkLags } from '../../../core/diagnostics/settings.ts';
import { InputError } from '../../../core/errors.ts';
import { checkSample } from '../../../core/estimation/fit.ts';
import { moments } from '../../../core/numeric/statistics.ts';
import { chooseArOrder } from '../../../core/selection/ar-order.ts';
import { readMean } from '../../../core/spec/names.ts';
import type { SeriesDescription } from '../api.ts';

interface Input {
  returns: Float64Array;
  mean: string;
  lags: number;
}

function arOrderOf({ returns, mean, lags }: Input): number {
  if (mean.toLowerCase() === 'auto') return chooseArOrder(returns, lags);
  const { hasMu, ar, ma } = readMean(mean);
  if (!hasMu || ma > 0)
    throw new InputError(`The tests on a series take the mean constant, ar(p) or auto, not ${mean}.`);
  if (4 * ar > returns.length) throw new InputError(`${returns.length} returns are too few for an AR(${ar}).`);
  return ar;
}

export function run(input: Input): Omit<SeriesDescription, 'name'> {
  const { returns, lags } = input;
  checkSample({ returns });
  checkLags(lags, returns.length);
  const arOrder = arOrderOf(input);
  return {
    n: returns.length,
    moments: moments(returns),
    arOrder,
    lags,
    tests: seriesTests(returns, lags, arOrder),
    breaks: varianceBreaks(returns),
  };
}
