export type Zone = 'green' | 'amber' | 'red';

/** Of this many breaches or fewer. The terms are built in logarithms, since the first underflows in a long sample. */
export function binomialCdf(breaches: number, n: number, level: number): number {
  let logTerm = n * Math.log1p(-level);
  let sum = Math.exp(logTerm);
  for (let k = 1; k <= breaches; k++) {
    logTerm += Math.log(((n - k + 1) / k) * (level / (1 - level)));
    sum += Math.exp(logTerm);
  }
  return Math.min(sum, 1);
}

/** Basel's traffic light. No more breaches than expected are green, which the rule alone denies over a few periods. */
export function zoneOf(breaches: number, n: number, level: number): Zone {
  const probability = binomialCdf(breaches, n, level);
  if (probability < 0.95 || breaches <= n * level) return 'green';
  return probability < 0.9999 ? 'amber' : 'red';
}
