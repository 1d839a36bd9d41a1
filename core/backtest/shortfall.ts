import { createRandom } from '../numeric/random.ts';
import { isBreach } from './coverage.ts';

/** What a position gained, and the losses that were forecast for it at one tail probability, row for row. */
export interface TailForecasts {
  gains: Float64Array;
  valueAtRisk: Float64Array;
  expectedShortfall: Float64Array;
  level: number;
}

export const Z2_REPLICATIONS = 2000;

/** Z2 and FZ0 divide by the expected shortfall, so neither exists unless it is a loss throughout. */
export function isScorable({ expectedShortfall }: TailForecasts): boolean {
  return expectedShortfall.every((loss) => loss > 0 && loss < Infinity);
}

/** Acerbi and Székely's (2014) second statistic. Its mean is 0 under right forecasts, and less if they understate risk. */
export function z2({ gains, valueAtRisk, expectedShortfall, level }: TailForecasts): number {
  let sum = 0;
  for (let t = 0; t < gains.length; t++) if (isBreach(gains[t], valueAtRisk[t])) sum += gains[t] / expectedShortfall[t];
  return 1 + sum / (level * gains.length);
}

/**
 * The chance of a Z2 this low, were the forecasts right. Each simulated row is breached at the level's rate, by an
 * exponential excess whose mean is that row's ES less its VaR. The count of breaches makes nearly all of Z2's variance,
 * so the tail's further shape hardly matters, and an average of models, which has no distribution, can be tested too.
 */
export function z2PValue(forecasts: TailForecasts, seed: number): number {
  const { valueAtRisk, expectedShortfall, level } = forecasts;
  const n = valueAtRisk.length;
  const observed = (1 - z2(forecasts)) * level * n;
  const random = createRandom(seed);
  const exponential = (): number => -Math.log(1 - random.uniform());
  const rate = -Math.log1p(-level);
  const calmRows = (): number => Math.floor(exponential() / rate);
  let asLow = 0;
  for (let replication = 0; replication < Z2_REPLICATIONS; replication++) {
    let sum = 0;
    for (let t = calmRows(); t < n; t += 1 + calmRows()) {
      const share = valueAtRisk[t] / expectedShortfall[t];
      sum += share + (1 - share) * exponential();
    }
    if (sum >= observed) asLow++;
  }
  return (asLow + 1) / (Z2_REPLICATIONS + 1);
}

/** Patton, Ziegel and Chen's (2019) loss for each row. The true VaR and ES together minimise its expectation. */
export function fz0Losses({ gains, valueAtRisk, expectedShortfall, level }: TailForecasts): Float64Array {
  return gains.map((gain, t) => {
    const [v, s] = [valueAtRisk[t], expectedShortfall[t]];
    return (isBreach(gain, v) ? -(gain + v) / (level * s) : 0) + v / s + Math.log(s) - 1;
  });
}
