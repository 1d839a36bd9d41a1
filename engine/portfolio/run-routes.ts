import * as z from 'zod';
import type { Portfolio } from '../../db/open.ts';
import { listSeries } from '../../db/series.ts';
import { dropUnusedVersions } from '../../db/versions.ts';
import { keepStatus } from '../routine/keep.ts';
import type { Context } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handler.ts';
import { idSchema } from '../runtime/schemas.ts';
import type { FinishedFits, RunOutcome, StudyApi } from '../study/api.ts';
import { refitAssignments, storedAssignment, storedRateOf } from '../study/assignments.ts';
import { type Assignment, runAssignments } from '../study/run.ts';
import { studySchema } from '../study/schemas.ts';

function keepingStatus(db: Portfolio, assignment: Assignment): Assignment {
  const { seriesId } = assignment;
  if (seriesId === null) return assignment;
  const begin: Assignment['begin'] = () => {
    // What the series shows before this run, which a portfolio of format 1 has not kept.
    keepStatus(db, seriesId);
    const begun = assignment.begin();
    const finish = (): void => {
      begun.finish?.();
      keepStatus(db, seriesId);
    };
    return { ...begun, finish };
  };
  return { ...assignment, begin };
}

async function runAndTidy(
  db: Portfolio,
  assignments: Assignment[],
  context: Context<FinishedFits>,
): Promise<RunOutcome> {
  const outcome = await runAssignments(
    assignments.map((assignment) => keepingStatus(db, assignment)),
    context,
  );
  dropUnusedVersions(db);
  return outcome;
}

export const handlers: Handlers<Pick<StudyApi, 'study.run' | 'study.refit'>> = {
  'study.run': {
    input: z.object({ ids: z.array(idSchema), study: studySchema }),
    async run({ ids, study }, context) {
      const db = await context.portfolio();
      const rateId = storedRateOf(study);
      // "Every series" includes the rate, which has no excess over itself.
      const wanted = [...new Set(ids)].filter((id) => id !== rateId || ids.length === 1);
      const assignments = wanted.map((id) => storedAssignment(db, id, study));
      return runAndTidy(db, assignments, context);
    },
  },

  'study.refit': {
    input: z.object({ ids: z.array(idSchema).optional() }),
    async run({ ids }, context) {
      const db = await context.portfolio();
      const wanted = new Set(ids ?? listSeries(db, null).map(({ id }) => id));
      const assignments = [...wanted].flatMap((id) => refitAssignments(db, id));
      return runAndTidy(db, assignments, context);
    },
  },
};
