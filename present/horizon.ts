/** A quarter of a year of daily returns, and at least 12 steps of slower ones. */
export function usualHorizon(periodsPerYear: number): number {
  return Math.min(63, Math.max(12, Math.round(periodsPerYear / 4)));
}
