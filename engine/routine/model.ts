import type { Portfolio } from '../../db/open.ts';
import type { RunRow } from '../../db/runs.ts';
import type { SampleUnit } from '../../present/units.ts';
import { assess } from '../assessment/assess.ts';
import { placeOf } from '../assessment/reason.ts';
import type { Assessment } from '../assessment/types.ts';
import { type EstimatedStudyFit, isEstimated } from '../model/estimated.ts';
import { leaderOf } from '../model/scores.ts';
import { loadAnalysis, loadRun } from '../study/analyses.ts';
import { resultOf } from '../study/results.ts';
import type { Analysis, Study, StudyFit } from '../study/types.ts';
import type { ModelInUse } from './api.ts';
import { originOf } from './carry.ts';
import { type Choice, stateOf } from './choice.ts';

/** Kass and Raftery's strong evidence, in BIC points. */
const CLEAR_LEAD = 6;

/** The model in use, with all that carrying it forward needs. It outlasts its run, which a refit replaces at once. */
export interface KeptModel {
  /** Of the choice, and of the run, that it comes from. */
  stamp: string;
  runState: string;
  study: Study;
  unit: SampleUnit;
  periodsPerYear: number;
  /** The origin that ends the sample behind the estimates. */
  sampleEnd: number;
  /** As of that sample. */
  assessment: Assessment;
  winner: string | null;
  /** Both are absent where no fit may be named best. */
  fit?: EstimatedStudyFit;
  inUse?: ModelInUse;
}

/** The main study's fits, where they score the same returns as the adopted one. */
function usualFits(db: Portfolio, run: RunRow, usual: RunRow | undefined, { study }: Analysis): StudyFit[] {
  if (!usual || usual.id === run.id || usual.versionId !== run.versionId) return [];
  const other = loadRun(db, run.seriesId, usual.studyName);
  return other && JSON.stringify(other.study.sample) === JSON.stringify(study.sample) ? other.fits : [];
}

function rivalOf(fit: EstimatedStudyFit, others: StudyFit[]): Pick<ModelInUse, 'rival'> {
  const best = leaderOf(
    others.filter(({ n }) => n === fit.n),
    'bic',
  )?.fit;
  return best && fit.bic - best.bic > CLEAR_LEAD ? { rival: { label: best.label, lead: fit.bic - best.bic } } : {};
}

/** `former` stays while a new run is unfinished, and where a run has lost the model that was adopted. */
export function modelOf(db: Portfolio, choice: Choice, former?: KeptModel): KeptModel | undefined {
  const { run, pending, adoption, usual, stamp } = choice;
  if (!run) return undefined;
  if (former?.stamp === stamp) return former;
  const runState = stateOf(run);
  const adoptedBefore = former?.inUse?.adopted ? former.inUse.label : undefined;
  const stays = former?.fit !== undefined && adoptedBefore === adoption?.label;
  if (stays && pending > 0 && former.runState !== runState) return former;

  const analysis = loadAnalysis(db, run.seriesId, run.studyName);
  const { fits, sample, study } = analysis;
  if (fits.length === 0) return undefined;
  const adopted = fits.filter(isEstimated).find(({ label }) => label === adoption?.label);
  if (adoption && !adopted && stays) return former;

  const best = leaderOf(fits, 'bic')?.fit;
  const fit = adopted ?? best;
  const last = sample.returns.length - 1;
  const ofRun = fit === best ? resultOf(db, run, pending)?.assessment : undefined;
  const inUse: ModelInUse | undefined = fit && {
    label: fit.label,
    adopted: adopted !== undefined,
    estimatedOn: sample.dates && placeOf(sample, last),
    study: study.name,
    fitKey: fit.key,
    ...(study.sample.resample && { resample: study.sample.resample }),
    ...(adoption &&
      adopted && {
        adoptedOn: adoption.adoptedAt.slice(0, 10),
        ...(adoption.note !== null && { note: adoption.note }),
        ...rivalOf(adopted, [...fits, ...usualFits(db, run, usual, analysis)]),
      }),
  };
  return {
    stamp,
    runState,
    study,
    unit: sample.unit,
    periodsPerYear: sample.periodsPerYear,
    sampleEnd: originOf(sample, last),
    assessment: ofRun ?? assess(analysis, 'bic', fit),
    winner: best?.label ?? null,
    fit,
    inUse,
  };
}
