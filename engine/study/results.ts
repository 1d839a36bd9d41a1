import { testInfo } from '../../core/diagnostics/catalogue.ts';
import { checkOutcomes } from '../../core/diagnostics/checks.ts';
import { InputError } from '../../core/errors.ts';
import type { Portfolio } from '../../db/open.ts';
import { candidatesOfRun, findRun, type RunRow, saveRunResult } from '../../db/runs.ts';
import { writing } from '../../db/sql.ts';
import { lacksClustering } from '../../present/assessment.ts';
import { annualised } from '../../present/units.ts';
import { ASSESSMENT_VERSION, assess } from '../assessment/assess.ts';
import type { Assessment } from '../assessment/types.ts';
import { leaderOf } from '../model/scores.ts';
import type { BestModel } from '../portfolio/api.ts';
import { loadAnalysis } from './analyses.ts';
import type { Analysis } from './types.ts';

/** What a list of series shows of a run, by BIC. */
export interface RunResult {
  version: number;
  best: BestModel | null;
  assessment: Assessment;
}

function bestOf({ fits, sample, study }: Analysis, assessment: Assessment): BestModel | null {
  const leader = leaderOf(fits, 'bic');
  if (!leader) return null;
  const { fit, runnerUp } = leader;
  return {
    study: study.name,
    fitKey: fit.key,
    label: fit.label,
    lead: runnerUp?.lead ?? null,
    n: fit.n,
    volatilityNow: annualised(fit.nextVariance, sample),
    ...(sample.unit === 'points' && { inPoints: true }),
    volatilityDoubt: fit.notes.find(({ code }) => code === 'heavy-tails')?.message,
    halfLife: lacksClustering(assessment) ? null : fit.halfLife,
    asymmetry: fit.asymmetry,
    failedTests: checkOutcomes(fit.tests).flatMap(({ failed, decidedBy }) =>
      failed && decidedBy ? testInfo(decidedBy.test).title : [],
    ),
  };
}

/** Null where the run's data cannot be read, which must not hide the other series. */
function workOut(db: Portfolio, { seriesId, studyName }: RunRow): RunResult | null {
  try {
    const analysis = loadAnalysis(db, seriesId, studyName);
    const assessment = assess(analysis);
    return { version: ASSESSMENT_VERSION, best: bestOf(analysis, assessment), assessment };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Stores the result of a run that has just finished. */
export function keepResult(db: Portfolio, seriesId: number, studyName: string): void {
  writing(db, () => {
    const run = findRun(db, seriesId, studyName);
    if (run) saveRunResult(db, run.id, workOut(db, run));
  });
}

interface WorkedOut {
  state: string;
  result: RunResult | null;
}

/** Results that the file does not hold, by run and its state, so that a window works each out once. */
const workedOut = new WeakMap<Portfolio, Map<number, WorkedOut>>();

/** The stored result where it still holds. One of an unfinished run, or of an earlier release, is worked out. */
export function resultOf(db: Portfolio, run: RunRow, pending: number): RunResult | null {
  const stored: RunResult | null = pending === 0 && run.result ? JSON.parse(run.result) : null;
  if (stored?.version === ASSESSMENT_VERSION) return stored;
  const known = workedOut.get(db) ?? new Map<number, WorkedOut>();
  workedOut.set(db, known);
  const state = [run.versionId, run.estimator, pending, run.study].join();
  const earlier = known.get(run.id);
  if (earlier?.state === state) return earlier.result;
  const result = workOut(db, run);
  known.set(run.id, { state, result });
  return result;
}

/** That of a study's run on a series, or of its latest run. */
export function keptAssessment(db: Portfolio, seriesId: number, studyName?: string): Assessment | undefined {
  const run = findRun(db, seriesId, studyName);
  const pending = run ? candidatesOfRun(db, run).filter(({ standing }) => !standing).length : 0;
  return run && resultOf(db, run, pending)?.assessment;
}
