import { fitModel } from '../../../core/estimation/fit.ts';
import { processOf } from '../../../core/process/process.ts';
import { formatCount, formatNumber, percent } from '../../../present/format.ts';
import type { Figure, Trace } from '../../../present/report.ts';
import { periodName } from '../../../present/units.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { modelLine, plot } from './axes.ts';

const DISTANT_LAG = 100;

/** In percent of all the weight: that at each lag and beyond it. */
function sharesBeyond(weights: Float64Array): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight);
  let left = total;
  return weights.map((weight) => {
    left -= weight;
    return (100 * (left + weight)) / total;
  });
}

/** The same for a GARCH(1,1) on these returns, whose weights fall by its beta at each lag. */
function shortMemory(sample: PreparedSample, { dist, mean, condition }: EstimatedStudyFit, x: Float64Array): Trace[] {
  const garch = fitModel(sample, { model: 'garch', dist, mean }, { condition, errors: false });
  if (garch.status === 'failed') return [];
  const y = sharesBeyond(x.map((lag) => garch.params.beta1 ** (lag - 1)));
  return [{ name: 'GARCH(1,1) on the same returns', mark: 'dashed', x, y, colour: 'data' }];
}

/** None unless the model has a long memory. */
export function memoryFigures(sample: PreparedSample, fit: EstimatedStudyFit): Figure[] {
  const weights = processOf(fit).memoryWeights;
  if (!weights?.some((weight) => weight > 0)) return [];
  const x = weights.map((_, index) => index + 1);
  const shares = sharesBeyond(weights);
  const distant = formatNumber(shares[DISTANT_LAG] / 100, percent(0));
  const period = periodName(sample);
  return [
    plot(
      {
        id: 'memory-weights',
        title: 'Memory weights',
        notes: [
          `The variance is a weighted sum of the last ${formatCount(weights.length, 'squared innovation')}. Those more than ${DISTANT_LAG} ${period} old carry ${distant} of the weight.`,
        ],
      },
      { label: `Lag (${period})`, scale: 'log', min: 1, max: weights.length },
      { label: 'Weight at this lag and beyond (%)', min: 0, max: 100 },
      [modelLine(fit.label, x, shares), ...shortMemory(sample, fit, x)],
    ),
  ];
}
