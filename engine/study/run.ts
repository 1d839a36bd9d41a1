import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../core/errors.ts';
import type { Context } from '../runtime/context.ts';
import { inLanes } from '../runtime/pool/lanes.ts';
import type { FinishedFits, RunOutcome } from './api.ts';
import { checkStudy } from './candidates.ts';
import { fitCandidates, isWorkerFault } from './fit-candidates.ts';
import type { Plan } from './plan.ts';
import type { Study, StudyFit } from './types.ts';

/** One study on one series. It is begun only when its turn comes, so a long run holds few series in memory. */
export interface Assignment {
  seriesId: number | null;
  name: string;
  study: Study;
  /** An InputError skips the series. */
  begin(): {
    plan: Plan;
    /** Fits that an earlier run made. */
    known: StudyFit[];
    keep(fit: StudyFit): void;
    finish?(): void;
  };
}

export async function runAssignments(assignments: Assignment[], context: Context<FinishedFits>): Promise<RunOutcome> {
  const { pool, signal, progress } = context;
  const studies = new Set(assignments.map(({ study }) => study));
  const sizes = new Map([...studies].map((study) => [study, checkStudy(study).length]));
  const sizeOf = ({ study }: Assignment): number => sizes.get(study) ?? 0;
  const total = assignments.reduce((sum, assignment) => sum + sizeOf(assignment), 0);
  const tally = { computed: 0, reused: 0, failed: 0 };
  const reasons = new Map<Assignment, string>();
  let done = 0;

  function tryToBegin(assignment: Assignment): ReturnType<Assignment['begin']> | null {
    try {
      return assignment.begin();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reasons.set(assignment, error.message);
      return null;
    }
  }

  async function carryOut([index, assignment]: [number, Assignment], failed: AbortSignal): Promise<void> {
    // Lets a cancel and other calls in between series that need no worker.
    await setImmediate();
    signal.throwIfAborted();
    const { seriesId, name } = assignment;
    const report = (fits: StudyFit[], how: 'computed' | 'reused'): void => {
      tally[how] += fits.length;
      tally.failed += fits.filter(({ status }) => status === 'failed').length;
      done += fits.length;
      progress({ done, total, partial: { seriesId, name, fits } });
    };
    const begun = tryToBegin(assignment);
    // The total was counted before `auto` was known, and before any series was skipped.
    done += sizeOf(assignment) - (begun?.plan.candidates.length ?? 0);
    const reused = begun?.known.filter((fit) => !isWorkerFault(fit)) ?? [];
    report(reused, 'reused');
    if (!begun) return;

    const { plan, keep, finish } = begun;
    const reusedKeys = new Set(reused.map(({ key }) => key));
    const missing = plan.candidates.filter(({ key }) => !reusedKeys.has(key));
    const onFit = (fit: StudyFit): void => {
      keep(fit);
      report([fit], 'computed');
    };
    // With fewer series left than workers, some would otherwise stand idle.
    const split = assignments.length - index < pool.size;
    await fitCandidates(missing, split, { pool, plan, signal: failed, onFit });
    finish?.();
  }

  progress({ done, total });
  // The extra lane has the next series ready when a worker comes free.
  await inLanes(assignments.entries(), pool.size + 1, carryOut);
  return { ...tally, skipped: [...reasons].map(([{ name }, reason]) => ({ name, reason })) };
}
