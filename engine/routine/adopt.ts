import { InputError } from '../../core/errors.ts';
import { parseSpec, specKey, specLabel } from '../../core/spec/spec.ts';
import type { Spec } from '../../core/types.ts';
import type { Portfolio } from '../../db/open.ts';
import { findRun } from '../../db/runs.ts';
import { listSeries, readSeriesRow } from '../../db/series.ts';
import { saveSetting } from '../../db/settings.ts';
import { now, writing } from '../../db/sql.ts';
import { deleteAdoption, saveAdoption } from '../../db/statuses.ts';
import { type EstimatedStudyFit, estimatedFit } from '../model/estimated.ts';
import { leaderOf } from '../model/scores.ts';
import type { Context } from '../runtime/context.ts';
import { loadAnalysis, loadRun } from '../study/analyses.ts';
import type { FinishedFits } from '../study/api.ts';
import { candidatesOf, isAuto, LARGEST_AUTO_MEAN } from '../study/candidates.ts';
import type { Study } from '../study/types.ts';
import { withCandidate } from '../study/vary.ts';
import type { AdoptionRequest } from './api.ts';
import { canBeInUse, MAIN_STUDY, mainStudyOf } from './choice.ts';
import { currentModel } from './in-use.ts';
import { keepStatus } from './keep.ts';

/** As it was run on one of these series (any by default), or else as it is defined. */
async function findStudy(name: string, context: Context, ids?: number[]): Promise<Study> {
  const db = await context.portfolio();
  const run = (ids ?? listSeries(db, null).map(({ id }) => id)).map((id) => findRun(db, id, name)).find(Boolean);
  return run ? JSON.parse(run.study) : context.call('study.find', { name });
}

function refuseAdjusted(study: Study): void {
  if (canBeInUse(study)) return;
  throw new InputError(`The study "${study.name}" fits adjusted returns, whose VaR is not that of a position.`);
}

export async function setMainStudy(name: string, context: Context): Promise<void> {
  refuseAdjusted(await findStudy(name, context));
  const db = await context.portfolio();
  writing(db, () => {
    saveSetting(db, MAIN_STUDY, name);
    for (const { id } of listSeries(db, null)) keepStatus(db, id);
  });
}

/** Whether the study has that candidate on any data, which an `auto` mean does not promise. */
function holds(study: Study, spec: Spec): boolean {
  const grids = study.grids.map((grid) => ({ ...grid, means: grid.means.filter((mean) => !isAuto(mean)) }));
  return candidatesOf({ ...study, grids }, LARGEST_AUTO_MEAN).some((each) => specKey(each) === specKey(spec));
}

/** The study's fit of that specification, or its best. A run that the series has is used as it stands. */
async function fitOf(
  id: number,
  study: Study,
  spec: Spec | undefined,
  context: Context<FinishedFits>,
): Promise<EstimatedStudyFit> {
  const db = await context.portfolio();
  const stored = loadRun(db, id, study.name);
  const isSame = ({ grids, equations, region }: Study): boolean =>
    JSON.stringify([grids, equations, region]) === JSON.stringify([study.grids, study.equations, study.region]);
  if (!stored || stored.pending > 0 || !isSame(stored.study)) {
    const { skipped } = await context.call('study.run', { ids: [id], study }, { onProgress: context.progress });
    if (skipped.length > 0) throw new InputError(skipped[0].reason);
  }
  const analysis = loadAnalysis(db, id, study.name);
  const fit = spec
    ? analysis.fits.find((each) => specKey(each) === specKey(spec))
    : leaderOf(analysis.fits, 'bic')?.fit;
  if (!fit) throw new InputError(`No fit of the study "${study.name}" may be named best, so nothing was adopted.`);
  return estimatedFit(analysis, fit.key);
}

async function studyAsked(
  { id, study: name, change, spec }: AdoptionRequest,
  context: Context<FinishedFits>,
): Promise<Study> {
  const db = await context.portfolio();
  const wanted = name ?? currentModel(db, id)?.study.name;
  // One model for a series without a study needs no rivals fitted.
  const base =
    wanted === undefined && spec
      ? withCandidate({ name: '', grids: [], sample: {}, region: 'positive' }, parseSpec(spec))
      : await findStudy(wanted ?? mainStudyOf(db), context, wanted ? [id] : undefined);
  return change ? context.call('study.vary', { study: base, change }) : base;
}

export async function adopt(request: AdoptionRequest, context: Context<FinishedFits>): Promise<void> {
  const { id, fitKey, note } = request;
  const db = await context.portfolio();
  readSeriesRow(db, id);
  let study = await studyAsked(request, context);
  refuseAdjusted(study);
  const named = fitKey === undefined ? request.spec : estimatedFit(loadAnalysis(db, id, study.name), fitKey);
  const spec = parseSpec({ ...(named ?? (await fitOf(id, study, undefined, context))), region: study.region });
  if (!holds(study, spec)) study = withCandidate(study, spec);
  await fitOf(id, study, spec, context);
  writing(db, () => {
    saveAdoption(db, id, { study: study.name, label: specLabel(spec), adoptedAt: now(), note: note || null });
    keepStatus(db, id);
  });
}

export function clearAdoption(db: Portfolio, id: number): void {
  writing(db, () => {
    deleteAdoption(db, readSeriesRow(db, id).id);
    keepStatus(db, id);
  });
}
