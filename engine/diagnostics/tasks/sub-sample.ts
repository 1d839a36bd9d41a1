import { InputError } from '../../../core/errors.ts';
import { createFitter } from '../../../core/estimation/fit.ts';
import { withIdleTermsHeld } from '../../../core/regressors/faults.ts';
import type { Fit, Sample, Spec } from '../../../core/types.ts';

interface Input {
  /** From 1. */
  part: number;
  sample: Sample;
  condition: number;
  specs: Spec[];
}

export function run({ part, sample, condition, specs }: Input): Fit[] {
  try {
    const fitter = createFitter(sample, condition);
    return specs.map((spec) => fitter.fit(withIdleTermsHeld(spec, sample, condition)));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Part ${part} cannot be fitted. ${error.message}`) : error;
  }
}
