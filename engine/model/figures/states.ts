import { quantileOfSorted } from '../../../core/numeric/statistics.ts';
import type { Paths } from '../../../core/types.ts';
import type { Figure, Trace } from '../../../present/report.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { evenlySpaced, modelLine, plot, timeline } from './axes.ts';

const PROBABILITY = { label: 'Probability of the high state', min: 0, max: 1 };
/** A few days of huge volume would squeeze the curves against the axis. */
const LAST_QUANTILE = 0.995;

/** None unless the model switches between states by a regressor. */
export function stateFigures(sample: PreparedSample, fit: EstimatedStudyFit, { highProbability }: Paths): Figure[] {
  if (!highProbability || !sample.regressor || !('aUp' in fit.params)) return [];
  const time = timeline(sample, fit.condition);
  const sorted = sample.regressor.filter(Number.isFinite).sort();
  const x = evenlySpaced(sorted[0], quantileOfSorted(sorted, LAST_QUANTILE));
  const curve = (side: 'Up' | 'Down', name: string): Trace => {
    const y = x.map((value) => 1 / (1 + Math.exp(-fit.params[`a${side}`] - fit.params[`b${side}`] * value)));
    return { ...modelLine(fit.label, x, y, name), mark: side === 'Up' ? 'line' : 'dashed' };
  };
  const regressor = sample.regressorName ?? 'Regressor';
  return [
    plot({ id: 'state-probability', title: 'State probability through time' }, time.axis, PROBABILITY, [
      modelLine(fit.label, time.x, highProbability),
    ]),
    plot(
      { id: 'state-by-regressor', title: 'State probability against the regressor' },
      { label: `${regressor}, one period earlier`, min: x[0], max: x[x.length - 1] },
      PROBABILITY,
      [curve('Up', 'After a rise'), curve('Down', 'After a fall')],
    ),
  ];
}
