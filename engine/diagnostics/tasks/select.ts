import { glanceTests } from '../../../core/diagnostics/index.ts';
import { createFitter } from '../../../core/estimation/fit.ts';
import { meanOfOrder } from '../../../core/selection/ar-order.ts';
import { type Selection, type SelectionOptions, selectModel } from '../../../core/selection/guided.ts';
import { rankFits } from '../../../core/selection/ranking.ts';
import { familyOf, specKey, specLabel } from '../../../core/spec/spec.ts';
import type { DistributionName, Fit, Region, Sample } from '../../../core/types.ts';
import { hashOf } from '../../runtime/hash.ts';
import { BUILT_IN_STUDIES } from '../../study/built-in.ts';
import type { StudyFit } from '../../study/types.ts';
import { VERSION } from '../../version.ts';
import { bestOf, type SeriesSelection } from '../tables/selection-steps.ts';
import type { Standing } from '../tables/selection-winner.ts';

function standingOf(
  sample: Sample,
  { arOrder, verdict, fits }: Selection,
  region: Region = 'positive',
): Standing | null {
  const fitter = createFitter(sample, arOrder);
  const fit = (model: string, dist: DistributionName): Fit =>
    fitter.fit({ model, dist, region, mean: meanOfOrder(arOrder) });
  const choice = verdict === 'homoskedastic' ? fit('constant', 'normal') : bestOf(fits, 'bic');
  if (!choice) return null;
  const [{ models, dists }] = BUILT_IN_STUDIES[0].grids;
  const rivals = [...new Set([familyOf(choice), ...models])].flatMap((model) => dists.map((dist) => fit(model, dist)));
  const ranked = rankFits(rivals, 'bic').flatMap(({ fit: rival, delta }) =>
    delta === null ? [] : { label: specLabel(rival), lead: delta, model: rival.model, dist: rival.dist },
  );
  const [own, alike] = ['normal', ranked[0]?.dist].map((dist) =>
    ranked.find((rival) => rival.model === choice.model && rival.dist === dist),
  );
  if (!own) return null;
  return {
    choice: own.label,
    winner: ranked[0].label,
    lead: own.lead,
    alike: alike && alike !== own ? { label: alike.label, lead: alike.lead } : null,
  };
}

export function run({ sample, options }: { sample: Sample; options: SelectionOptions }): SeriesSelection {
  const selection = selectModel(sample, options);
  const { fits, crossCheck, ...evidence } = selection;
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
    standing: standingOf(sample, selection, options.region),
    fits: fits.map(complete),
    crossCheck: crossCheck && { ...crossCheck, fits: crossCheck.fits.map(complete) },
  };
}
