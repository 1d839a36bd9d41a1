import { glanceTests } from '../../../core/diagnostics/index.ts';
import { type SelectionOptions, selectModel } from '../../../core/selection/guided.ts';
import { specKey, specLabel } from '../../../core/spec/spec.ts';
import type { Fit, Sample } from '../../../core/types.ts';
import { hashOf } from '../../runtime/hash.ts';
import type { StudyFit } from '../../study/types.ts';
import { VERSION } from '../../version.ts';
import type { SeriesSelection } from '../tables/selection-steps.ts';

export function run({ sample, options }: { sample: Sample; options: SelectionOptions }): SeriesSelection {
  const { fits, crossCheck, ...evidence } = selectModel(sample, options);
  const sampleKey = hashOf([evidence.arOrder, evidence.lags], [sample.returns]);
  const complete = (fit: Fit): StudyFit => ({
    ...fit,
    key: hashOf([sampleKey, specKey(fit)]),
    label: specLabel(fit),
    tests: fit.status === 'failed' ? {} : glanceTests(sample, fit, evidence.lags),
    version: VERSION,
  });
  return {
    ...evidence,
    fits: fits.map(complete),
    crossCheck: crossCheck && { ...crossCheck, fits: crossCheck.fits.map(complete) },
  };
}
