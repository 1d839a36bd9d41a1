export type LossName = 'qlike' | 'mse';

/** With fewer forecasts than this, the tests that rest on large samples are not made. */
export const LEAST_TO_TEST = 20;

/** Patton's (2011) two losses that a noisy proxy cannot mislead. This form of QLIKE stays finite at a zero return. */
const LOSSES: Record<LossName, (proxy: number, variance: number) => number> = {
  qlike: (proxy, variance) => Math.log(variance) + proxy / variance,
  mse: (proxy, variance) => (proxy - variance) ** 2,
};

/** One loss for each row whose proxy is known. */
export function lossSeries(loss: LossName, proxy: Float64Array, variances: Float64Array): Float64Array {
  return proxy.map((value, t) => LOSSES[loss](value, variances[t])).filter((_, t) => !Number.isNaN(proxy[t]));
}
