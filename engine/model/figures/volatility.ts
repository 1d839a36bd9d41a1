import { filterFit } from '../../../core/estimation/filter.ts';
import type { Paths } from '../../../core/types.ts';
import type { Figure } from '../../../present/report.ts';
import { annualised, returnUnit, yearlyUnit } from '../../../present/units.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { modelLine, plot, timeline } from './axes.ts';

export function volatilityFigure(sample: PreparedSample, fit: EstimatedStudyFit, paths: Paths): Figure {
  const { axis, x } = timeline(sample, fit.condition);
  const absolute = sample.returns.subarray(fit.condition).map(Math.abs);
  return plot(
    { id: 'volatility', title: 'Fitted volatility against absolute returns' },
    axis,
    { label: `Per period (${returnUnit(sample)})`, min: 0 },
    [
      { name: 'Absolute return', mark: 'line', x, y: absolute, colour: 'data' },
      modelLine(fit.label, x, paths.variances.map(Math.sqrt)),
    ],
  );
}

export function volatilityOverlay(sample: PreparedSample, fits: EstimatedStudyFit[]): Figure {
  const traces = fits.map((fit) => {
    const y = filterFit(sample, fit).variances.map((variance) => annualised(variance, sample));
    return modelLine(fit.label, timeline(sample, fit.condition).x, y);
  });
  const y = { label: `Volatility (${yearlyUnit(sample)})`, min: 0 };
  return plot({ id: 'volatility-paths', title: 'Fitted volatility' }, timeline(sample, 0).axis, y, traces);
}
