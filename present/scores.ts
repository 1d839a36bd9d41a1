/** The columns that score a fit: the fit's field, the criterion that ranks by it, and the heading. */
export const SCORES = [
  { key: 'logLik', by: 'loglik', title: 'logLik' },
  { key: 'aic', by: 'aic', title: 'AIC' },
  { key: 'bic', by: 'bic', title: 'BIC' },
  { key: 'hq', by: 'hq', title: 'HQ' },
] as const;
