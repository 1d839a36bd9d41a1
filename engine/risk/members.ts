import { InputError } from '../../core/errors.ts';
import type { ReturnScale } from '../../core/forecast/position.ts';
import { forecastObstacle } from '../../core/regressors/future.ts';
import type { Portfolio } from '../../db/open.ts';
import { nameOfSeries } from '../../db/series.ts';
import { assess } from '../assessment/assess.ts';
import type { Assessment } from '../assessment/types.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import { inRankOrder } from '../model/scores.ts';
import { canBeInUse, mainStudyOf } from '../routine/choice.ts';
import { currentModel, modelInUse } from '../routine/in-use.ts';
import { currentStatus } from '../routine/keep.ts';
import type { Context } from '../runtime/context.ts';
import type { PreparedSample } from '../series/types.ts';
import type { Analysis, Study } from '../study/types.ts';
import type { RiskRequest } from './api.ts';

/** A holding with its own model. */
export interface Member {
  name: string;
  weight: number;
  /** It may go on past the fit's own rows. */
  sample: PreparedSample;
  scale: ReturnScale;
  fit: EstimatedStudyFit;
  assessment: Assessment;
  /** The study that chose the model. Null where the analyst did. */
  chosenBy: Study | null;
}

type Holdings = RiskRequest['holdings'];

/** With no fit that may be named best, the first of the others serves, and the grade says not to trust it. */
function memberOf(analysis: Analysis, weight: number): Member {
  const { series, sample, study, fits } = analysis;
  const fit = inRankOrder(fits, 'bic').at(0);
  const fault = fit ? forecastObstacle(fit) : fits[0]?.notes[0]?.message;
  if (!fit || fault) throw new InputError(`${series.name} has no model to use. ${fault ?? 'Run a study on it.'}`);
  const scale = { form: study.sample.returns ?? 'log', whole: sample.unit === 'percent' ? 100 : 1 };
  return { name: series.name, weight, sample, scale, fit, assessment: assess(analysis), chosenBy: study };
}

function refuseSkipped([first]: { name: string; reason: string }[]): void {
  if (first) throw new InputError(`${first.name} cannot be fitted. ${first.reason}`);
}

const progressOf = ({ progress }: Context) => ({
  onProgress: ({ done, total }: { done: number; total: number }): void => progress({ done, total }),
});

/** Gives each series the study's best model, and stores nothing. */
export async function fittedMembers(holdings: Holdings, study: Study, context: Context): Promise<Member[]> {
  if (!canBeInUse(study)) throw new InputError('Adjusted returns are not those of a position, so they give no risk.');
  const sources = holdings.map(({ source }) => source);
  const { analyses, skipped } = await context.call('study.analyse', { sources, study }, progressOf(context));
  refuseSkipped(skipped);
  return analyses.map((analysis, i) => memberOf(analysis, holdings[i].weight));
}

/** Runs the main study on those of the series that have never been given a model. */
export async function fitNewcomers(ids: number[], context: Context): Promise<void> {
  const db = await context.portfolio();
  const lacking = ids.filter((id) => !currentModel(db, id));
  if (lacking.length === 0) return;
  const study = await context.call('study.find', { name: mainStudyOf(db) });
  refuseSkipped((await context.call('study.run', { ids: lacking, study }, progressOf(context))).skipped);
}

/** Each series with its model in use, carried forward to its last row. */
export function storedMembers(db: Portfolio, holdings: { id: number; weight: number }[]): Member[] {
  return holdings.map(({ id, weight }) => {
    const name = nameOfSeries(db, id);
    const { assessment } = currentStatus(db, id);
    try {
      const model = modelInUse(db, id);
      if (!model || !assessment) throw new InputError(assessment?.reasons[0]?.message ?? 'Run a study on it.');
      const { sample, scale, fit, study, inUse } = model;
      return { name, weight, sample, scale, fit, assessment, chosenBy: inUse.adopted ? null : study };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name} has no model in use. ${error.message}`) : error;
    }
  });
}
