import { mean, variance } from '../numeric/statistics.ts';
import type { Panel } from './types.ts';

/** Series whose correlation is beyond this, either way, count as one. */
export const COPY_CORRELATION = 0.9999;

/** Which of the distinct series a series is, and −1 for its mirror image, as a rate quoted the other way round. */
export interface Place {
  column: number;
  sign: 1 | -1;
}

export interface Copies {
  /** The series that are no copy of an earlier one. */
  distinct: number[];
  places: Place[];
}

function normalised(column: Float64Array): Float64Array {
  const centre = mean(column);
  const length = Math.sqrt(variance(column) * column.length);
  return column.map((value) => (value - centre) / length);
}

/** Unit vectors at correlation ρ lie √(2 − 2ρ) apart, which most pairs exceed within a few rows. */
function coincide(x: Float64Array, y: Float64Array, sign: number): boolean {
  let distance = 0;
  for (let t = 0; t < x.length; t++) {
    distance += (x[t] - sign * y[t]) ** 2;
    if (!(distance < 2 * (1 - COPY_CORRELATION))) return false;
  }
  return true;
}

/** Two series are copies if they are so in any of the panels: their returns, say, or their residuals. */
export function findCopies(...panels: Panel[]): Copies {
  const units = panels.map((panel) => panel.map(normalised));
  const distinct: number[] = [];
  const places = panels[0].map((_, i): Place => {
    for (const [column, earlier] of distinct.entries()) {
      const sign = ([1, -1] as const).find((side) => units.some((unit) => coincide(unit[i], unit[earlier], side)));
      if (sign) return { column, sign };
    }
    return { column: distinct.push(i) - 1, sign: 1 };
  });
  return { distinct, places };
}

/** Adds up a value of each series by distinct series. */
export function byColumn({ distinct, places }: Copies, valueAt: (series: number) => number): Float64Array {
  const totals = new Float64Array(distinct.length);
  for (let i = 0; i < places.length; i++) totals[places[i].column] += places[i].sign * valueAt(i);
  return totals;
}
