import type { DistributionName } from '../../../core/types.ts';

/** A process as it is being typed. A parameter that is absent takes its typical value; an undefined one is blank. */
export interface TypedProcess {
  model: string;
  /** Empty stands for the model's usual order. */
  newsLags?: number;
  varianceLags?: number;
  dist: DistributionName;
  values: Record<string, number | undefined>;
}

/** From Hagerud (1997), for returns in percent. */
export const PRESETS: Record<string, TypedProcess> = {
  'GARCH-t of the S&P 500': {
    model: 'garch',
    dist: 't',
    values: { omega: 0.00431, alpha1: 0.0204, beta1: 0.97, nu: 5 },
  },
  'GARCH, for size': { model: 'garch', dist: 'normal', values: { omega: 0.05, alpha1: 0.05, beta1: 0.9 } },
  'GJR, for power': {
    model: 'gjr',
    dist: 'normal',
    values: { omega: 0.0052, alpha1: 0.166, gamma1: 0.2576, beta1: 0.7 },
  },
  'EGARCH, for power': {
    model: 'egarch',
    dist: 'normal',
    values: { omega: 0.1815, alpha1: 0.25, gamma1: -0.075, beta1: 0.9 },
  },
};
