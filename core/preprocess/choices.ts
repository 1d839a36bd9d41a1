import type { ReturnForm } from './returns.ts';

/** How a series becomes returns, but for a rate to subtract. Days are YYYY-MM-DD. */
export interface SampleChoices {
  /** Both ends are included. */
  from?: string;
  to?: string;
  /** Days whose values are left out, as a bad tick is. */
  exclude?: string[];
  returns?: ReturnForm;
  resample?: 'weekly' | 'monthly';
  /** Takes out weekday effects and an AR(6). */
  adjust?: 'engle-ng';
  regressor?: string;
  /** For annualising. The dates decide where it is absent. */
  periodsPerYear?: number;
}
