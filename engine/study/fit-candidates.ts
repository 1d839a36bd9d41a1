import { InputError } from '../../core/errors.ts';
import { bareSample } from '../../core/preprocess/sample.ts';
import { parameterNames, specLabel } from '../../core/spec/spec.ts';
import type { Spec } from '../../core/types.ts';
import type { Context } from '../runtime/context.ts';
import { TaskFault } from '../runtime/pool/job.ts';
import { inLanes } from '../runtime/pool/lanes.ts';
import { VERSION } from '../version.ts';
import type { TestedFit } from './fits-task.ts';
import { type Candidate, type Plan, regressorsKey } from './plan.ts';
import type { StudyFit } from './types.ts';

const WORKER_FAULT = 'worker-fault';

/** Far beyond the slowest real fit, on a busy machine too. */
function patienceFor(returns: number): number {
  return 120_000 + 5 * returns;
}

/** Such a failure may have been the machine's, so the next run tries again. */
export function isWorkerFault(fit: StudyFit): boolean {
  return fit.status === 'failed' && fit.notes[0]?.code === WORKER_FAULT;
}

function failedFit(spec: Spec, { sample, condition }: Plan, error: Error): TestedFit {
  return {
    ...spec,
    status: 'failed',
    notes: [{ code: error instanceof InputError ? 'cannot-fit' : WORKER_FAULT, message: error.message }],
    n: Math.max(sample.returns.length - condition, 0),
    condition,
    k: parameterNames(spec).length - Object.keys(spec.fixed ?? {}).length,
    tests: {},
  };
}

interface Fitting {
  pool: Context['pool'];
  plan: Plan;
  signal: AbortSignal;
  onFit(fit: StudyFit): void;
}

async function fitInOrder(candidates: Candidate[], { pool, plan, signal, onFit }: Fitting): Promise<void> {
  const { condition, lags } = plan;
  const read = regressorsKey(
    plan.candidates.map(({ spec }) => spec),
    plan.sample,
  );
  const sample = bareSample({ ...plan.sample, dates: read.length > 0 ? plan.sample.dates : null });
  const shared = { sample, sampleKey: [plan.sampleKey, ...read].join(), condition, lags };
  let done = 0;
  const onPartial = (fit: TestedFit): void => {
    const { key, spec } = candidates[done++];
    onFit({ ...fit, key, label: specLabel(spec), version: VERSION });
  };
  while (done < candidates.length) {
    const specs = candidates.slice(done).map(({ spec }) => spec);
    try {
      const patience = patienceFor(sample.returns.length);
      await pool.run('fits', { ...shared, specs }, { batch: true, signal, patience, onPartial });
    } catch (error) {
      if (!(error instanceof TaskFault || error instanceof InputError)) throw error;
      // Fits arrive in order, so the fault is the next one's, and the rest go on without it.
      if (done < candidates.length) onPartial(failedFit(candidates[done].spec, plan, error));
    }
  }
}

/** Fits candidates of one plan: on one worker, where they share the most work, or with `split`, a model at a time on all. */
export async function fitCandidates(candidates: Candidate[], split: boolean, fitting: Fitting): Promise<void> {
  const groups = split ? [...Map.groupBy(candidates, ({ spec }) => spec.model).values()] : [candidates];
  await inLanes(groups, groups.length, (group, failed) =>
    fitInOrder(group, { ...fitting, signal: AbortSignal.any([fitting.signal, failed]) }),
  );
}
