import type { Axis, Figure, Trace } from '../../../present/report.ts';
import type { PreparedSample } from '../../series/types.ts';

/** Where a fit's scored rows lie in time. */
export function timeline({ dates, returns }: PreparedSample, condition: number): { axis: Axis; x: Float64Array } {
  if (dates) return { axis: { label: 'Date', scale: 'time' }, x: dates.slice(condition) };
  const x = Float64Array.from({ length: returns.length - condition }, (_, t) => condition + t + 1);
  return { axis: { label: 'Observation', min: 0, max: returns.length }, x };
}

export function evenlySpaced(from: number, to: number, steps = 200): Float64Array {
  return Float64Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
}

/** The first round number that is at least `size`, so that an axis ends on a tick. */
export function roundedUp(size: number): number {
  const unit = 10 ** Math.floor(Math.log10(size));
  return Number((unit * ([1, 1.5, 2, 3, 4, 6, 8].find((step) => step * unit >= size) ?? 10)).toPrecision(2));
}

export function modelLine(label: string, x: Trace['x'], y: Trace['y'], name = label): Trace {
  return { name, mark: 'line', x, y, colour: { model: label } };
}

export function plot(exhibit: Omit<Figure, 'kind' | 'chart'>, x: Axis, y: Axis, traces: Trace[]): Figure {
  return { kind: 'figure', ...exhibit, chart: { type: 'plot', x, y, traces } };
}
