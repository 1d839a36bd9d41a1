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
}

/** Eligible fits come first, best first; then degenerate ones; then those that failed. Ties go to fewer parameters. */
export function rankFits<F extends Fit>(fits: F[], by: Criterion): Ranked<F>[] {
  const score = (fit: EstimatedFit): number => (by === 'loglik' ? -fit.logLik : fit[by]);
  const estimated = fits
    .filter((fit): fit is F & EstimatedFit => fit.status !== 'failed')
    .sort((a, b) => Number(a.degenerate) - Number(b.degenerate) || score(a) - score(b) || a.k - b.k);
  const eligible = estimated.filter((fit) => !fit.degenerate);
  const leastAic = Math.min(...eligible.map((fit) => fit.aic));
  const evidence = (fit: EstimatedFit): number => Math.exp((leastAic - fit.aic) / 2);
  const totalEvidence = eligible.reduce((sum, fit) => sum + evidence(fit), 0);
  return [
    ...estimated.map((fit, index) => ({
      fit,
      rank: fit.degenerate ? null : index + 1,
      best: index === 0 && !fit.degenerate,
      delta: eligible.length > 0 ? score(fit) - score(eligible[0]) : null,
      akaikeWeight: fit.degenerate ? null : evidence(fit) / totalEvidence,
    })),
    ...fits
      .filter((fit) => fit.status === 'failed')
      .map((fit) => ({ fit, rank: null, best: false, delta: null, akaikeWeight: null })),
  ];
}
