import { summarise } from '../../../core/diagnostics/variance-checks.ts';
import { createDistribution } from '../../../core/distributions/index.ts';
import type { Figure } from '../../../present/report.ts';
import { evenlySpaced, plot } from './axes.ts';

const MOST_BINS = 80;

/** A histogram of all the values, which must vary, beside the normal density of the same mean and variance. */
export function histogramFigure(exhibit: Omit<Figure, 'kind' | 'chart'>, label: string, values: Float64Array): Figure {
  const { mean, deviation, minimum, maximum } = summarise(values);
  const bins = Math.min(MOST_BINS, Math.ceil(1.5 * Math.sqrt(values.length)));
  const width = (maximum - minimum) / bins;
  const heights = new Float64Array(bins);
  for (const value of values) {
    heights[Math.min(bins - 1, Math.floor((value - minimum) / width))] += 1 / (values.length * width);
  }
  const { density } = createDistribution('normal', {});
  const x = evenlySpaced(minimum, maximum);
  return plot(exhibit, { label }, { label: 'Density' }, [
    {
      name: 'Observed',
      mark: 'bars',
      x: heights.map((_, bin) => minimum + (bin + 0.5) * width),
      y: heights,
      colour: 'data',
    },
    {
      name: 'Normal',
      mark: 'line',
      x,
      y: x.map((value) => density((value - mean) / deviation) / deviation),
      colour: 'alert',
    },
  ]);
}
