import { hasComponents } from '../../../core/spec/spec.ts';
import type { Paths } from '../../../core/types.ts';
import type { Figure } from '../../../present/report.ts';
import { annualised, yearlyUnit } from '../../../present/units.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { modelLine, plot, timeline } from './axes.ts';

/** None unless the variance has a long-run and a transitory component. */
export function componentFigures(
  sample: PreparedSample,
  fit: EstimatedStudyFit,
  { variances, states }: Paths,
): Figure[] {
  if (!states?.q || !hasComponents(fit)) return [];
  const { axis, x } = timeline(sample, fit.condition);
  const volatility = (path: Float64Array): Float64Array => path.map((h) => annualised(Math.max(0, h), sample));
  return [
    plot(
      {
        id: 'components',
        title: 'Long-run and transitory components',
        notes: [
          'The gap between the lines is the transitory component. Volatility returns quickly to the long-run component, which itself moves slowly.',
        ],
      },
      axis,
      { label: `Volatility (${yearlyUnit(sample)})`, min: 0 },
      [
        { name: 'Conditional volatility', mark: 'line', x, y: volatility(variances), colour: 'data' },
        modelLine(fit.label, x, volatility(states.q), 'Long-run component'),
      ],
    ),
  ];
}
