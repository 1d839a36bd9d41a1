import { InputError } from '../errors.ts';
import { holdingOf, type ReturnScale } from '../forecast/position.ts';
import type { EstimatedFit, Sample } from '../types.ts';

/** A security in a portfolio, with its own model. */
export interface Asset {
  name: string;
  /** All its returns, not only those that it shares. They may go on past the fit's own. */
  sample: Sample;
  fit: EstimatedFit;
  /** Its rows that the other assets share, from `align`. */
  rows: Int32Array;
  /** A share or an amount, negative for a short position. Of differences, the units held. */
  weight: number;
  scale: ReturnScale;
}

type Held = Pick<Asset, 'name' | 'weight' | 'scale'>;

/** What a return of 100% is written as in the portfolio's figures: 1 only if it is so in every series. */
export function commonWhole(assets: Held[]): number {
  const inPoints = assets.find(({ scale }) => scale.form === 'difference');
  const relative = assets.find(({ scale }) => scale.form !== 'difference');
  if (inPoints && relative) {
    throw new InputError(
      `${inPoints.name} is in differences and ${relative.name} in returns, which cannot be added up.`,
    );
  }
  return Math.max(...assets.map(({ scale }) => scale.whole));
}

/** How a position turns its security's returns into the portfolio's, in the common unit. */
export interface Valuation {
  /** The weight, times the change of unit. */
  exposure: number;
  accumulate(total: number, y: number): number;
  /** From the change in the price, which a log return only approximates. */
  gain(total: number): number;
}

export function valuationsOf(assets: Held[]): Valuation[] {
  const whole = commonWhole(assets);
  return assets.map(({ weight, scale }) => {
    const { side, accumulate, inPercent } = holdingOf(weight < 0 ? 'short' : 'long', scale);
    const perPercent = (Math.abs(weight) * whole) / 100;
    return {
      exposure: (weight * whole) / scale.whole,
      accumulate,
      gain: inPercent ? (total) => perPercent * inPercent(side * total) : (total) => weight * total,
    };
  });
}
