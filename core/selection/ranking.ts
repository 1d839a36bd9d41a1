import type { Criterion, EstimatedFit, Fit } from '../types.ts';

/** Within this many points a criterion cannot tell two models apart (Kass and Raftery). */
export const TIE = 2;

export interface Ranked<F extends Fit = Fit> {
  fit: F;
  /** From 1. Degenerate and failed fits have none. */
  rank: number | null;
  best: boolean;
  /** How far it trails the best, in the criterion's own points. A degenerate fit may lead. */
  delta: number | null;
  akaikeWeight: number | null;
  /** Its share of the evidence, by the criterion. The likelihood would favour the largest model, so AIC stands in. */
  weight: number | null;
}

/** Proportional to exp(−Δ/2), and summing to 1 over the eligible fits. */
function weigher(eligible: EstimatedFit[], by: Exclude<Criterion, 'loglik'>): (fit: EstimatedFit) => number | null {
  const least = Math.min(...eligible.map((fit) => fit[by]));
  const evidence = (fit: EstimatedFit): number => Math.exp((least - fit[by]) / 2);
  const total = eligible.reduce((sum, fit) => sum + evidence(fit), 0);
  return (fit) => (fit.degenerate ? null : evidence(fit) / total);
}

/** Eligible fits come first, best first; then degenerate ones; then those that failed. Ties go to fewer parameters. */
export function rankFits<F extends Fit>(fits: F[], by: Criterion): Ranked<F>[] {
  const score = (fit: EstimatedFit): number => (by === 'loglik' ? -fit.logLik : fit[by]);
  const estimated = fits
    .filter((fit): fit is F & EstimatedFit => fit.status !== 'failed')
    .sort((a, b) => Number(a.degenerate) - Number(b.degenerate) || score(a) - score(b) || a.k - b.k);
  const eligible = estimated.filter((fit) => !fit.degenerate);
  const [akaikeWeight, weight] = [weigher(eligible, 'aic'), weigher(eligible, by === 'loglik' ? 'aic' : by)];
  return [
    ...estimated.map((fit, index) => ({
      fit,
      rank: fit.degenerate ? null : index + 1,
      best: index === 0 && !fit.degenerate,
      delta: eligible.length > 0 ? score(fit) - score(eligible[0]) : null,
      akaikeWeight: akaikeWeight(fit),
      weight: weight(fit),
    })),
    ...fits
      .filter((fit) => fit.status === 'failed')
      .map((fit) => ({ fit, rank: null, best: false, delta: null, akaikeWeight: null, weight: null })),
  ];
}
