import { autocorrelations, varianceInflation } from '../../../core/diagnostics/autocorrelation.ts';
import type { Figure, Trace } from '../../../present/report.ts';

const MOST_LAGS = 30;
const NORMAL_95 = 1.959964;

interface CorrelogramOptions {
  id: string;
  title: string;
  /** Widens the band where volatility clusters, as Richardson and Smith's test does. */
  robust?: boolean;
  colour?: Trace['colour'];
}

/** Autocorrelations with the band in which 95% would lie if there were none. */
export function correlogram(values: Float64Array, { id, title, robust, colour = 'data' }: CorrelogramOptions): Figure {
  const lags = Math.min(MOST_LAGS, Math.floor(values.length / 4));
  const x = Array.from({ length: lags }, (_, i) => i + 1);
  const inflation = robust ? varianceInflation(values, lags) : x.map(() => 1);
  const edge = inflation.map((factor) => NORMAL_95 * Math.sqrt(factor / values.length));
  // Values that never vary have no autocorrelation to draw.
  const bars = autocorrelations(values, lags).map((rho) => rho || 0);
  const guide = (y: number[]): Trace => ({ name: '', mark: 'dashed', x, y, colour: 'guide' });
  return {
    kind: 'figure',
    id,
    title,
    width: 'half',
    chart: {
      type: 'plot',
      x: { label: 'Lag', min: 0, max: lags + 1 },
      y: { label: 'Autocorrelation' },
      traces: [
        { name: 'Autocorrelation', mark: 'bars', x, y: bars, colour },
        guide(edge),
        guide(edge.map((value) => -value)),
      ],
    },
    notes: [
      `Without autocorrelation, 95% of bars lie within the dashes${robust ? ', which allow for changing volatility' : ''}.`,
    ],
  };
}
