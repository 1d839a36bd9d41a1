import erfc from '@stdlib/math-base-special-erfc';

// Interest is zero, so a call depends only on the variance of the log price over its remaining life.

function normalCdf(x: number): number {
  return erfc(-x / Math.SQRT2) / 2;
}

export function callDelta(logPriceOverStrike: number, remainingVariance: number): number {
  return normalCdf((logPriceOverStrike + remainingVariance / 2) / Math.sqrt(remainingVariance));
}

export function callPrice(price: number, strike: number, remainingVariance: number): number {
  const logRatio = Math.log(price / strike);
  return (
    price * callDelta(logRatio, remainingVariance) - strike * callDelta(logRatio - remainingVariance, remainingVariance)
  );
}
