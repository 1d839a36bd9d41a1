import { InputError } from '../../core/errors.ts';
import type { EstimatedFit, Fit } from '../../core/types.ts';
import type { Analysis, StudyFit } from '../study/types.ts';

export type EstimatedStudyFit = StudyFit & EstimatedFit;

export const isEstimated = <F extends Fit>(fit: F): fit is F & EstimatedFit => fit.status !== 'failed';

/** The fit with this key, which must have estimates. */
export function estimatedFit({ fits, study }: Analysis, key: string): StudyFit & EstimatedFit {
  const fit = fits.find((candidate) => candidate.key === key);
  if (!fit) throw new InputError(`That fit is not among the results of the ${study.name} study. Choose another.`);
  if (fit.status === 'failed') throw new InputError(`${fit.label} could not be fitted. ${fit.notes[0].message}`);
  return fit;
}
