import { mean } from '../numeric/statistics.ts';
import { type Coverage, coverageTests } from './coverage.ts';
import { fz0Losses, isScorable, type TailForecasts, z2, z2PValue } from './shortfall.ts';
import { type Zone, zoneOf } from './traffic-light.ts';

export interface TailTests extends Coverage {
  /** The forecasts that were tested. */
  n: number;
  zone: Zone;
  /** These three are null where some expected shortfall is no loss. */
  z2: number | null;
  /** One-sided: small where risk is understated. */
  z2P: number | null;
  fz0: number | null;
}

/** The rows whose targets do not overlap. */
export function everyNth(values: Float64Array, horizon: number): Float64Array {
  return horizon === 1 ? values : values.filter((_, row) => row % horizon === 0);
}

/** Every test of a VaR and its ES. The tests need independent rows, but the loss takes in all of them. */
export function tailTests(forecasts: TailForecasts, seed: number, horizon = 1): TailTests {
  const { level } = forecasts;
  const [gains, valueAtRisk, expectedShortfall] = (['gains', 'valueAtRisk', 'expectedShortfall'] as const).map((name) =>
    everyNth(forecasts[name], horizon),
  );
  const apart = { gains, valueAtRisk, expectedShortfall, level };
  const coverage = coverageTests(gains, valueAtRisk, level);
  const shortfall = isScorable(forecasts)
    ? { z2: z2(apart), z2P: z2PValue(apart, seed), fz0: mean(fz0Losses(forecasts)) }
    : { z2: null, z2P: null, fz0: null };
  return { ...coverage, n: gains.length, zone: zoneOf(coverage.breaches, gains.length, level), ...shortfall };
}
