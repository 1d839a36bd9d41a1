import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { rankFits } from '../../core/selection/ranking.ts';
import { specTitle } from '../../core/spec/title.ts';
import { deleteStudy, listStudies, saveStudy } from '../../db/studies.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema, idSchema } from '../runtime/schemas.ts';
import { isOutdated, isStale, loadRun } from './analyses.ts';
import type { StudyApi } from './api.ts';
import { storedRateOf } from './assignments.ts';
import { BUILT_IN_STUDIES } from './built-in.ts';
import { checkStudy } from './candidates.ts';
import { studySchema } from './schemas.ts';
import type { Study } from './types.ts';

type Routes = 'study.list' | 'study.save' | 'study.delete' | 'study.ranking';

function refuseBuiltIn(name: string, remedy: string): void {
  if (BUILT_IN_STUDIES.some((study) => study.name === name.toLowerCase())) {
    throw new InputError(`"${name}" is a built-in study. ${remedy}`);
  }
}

export const handlers: Handlers<Pick<StudyApi, Routes>> = {
  'study.list': {
    input: z.null(),
    run: async (_, { portfolio }) => ({ builtIn: BUILT_IN_STUDIES, saved: listStudies<Study>(await portfolio()) }),
  },

  'study.save': {
    input: z.object({ study: studySchema }),
    async run({ study }, { portfolio }) {
      refuseBuiltIn(study.name, 'Save yours under another name.');
      checkStudy(study);
      storedRateOf(study);
      saveStudy(await portfolio(), study);
      return null;
    },
  },

  'study.delete': {
    input: z.object({ name: z.string() }),
    async run({ name }, { portfolio }) {
      refuseBuiltIn(name, 'It cannot be deleted.');
      if (!deleteStudy(await portfolio(), name)) throw new InputError(`There is no saved study "${name}".`);
      return null;
    },
  },

  'study.ranking': {
    input: z.object({ seriesId: idSchema, study: z.string().optional(), by: criterionSchema }),
    async run({ seriesId, study, by }, { portfolio }) {
      const stored = loadRun(await portfolio(), seriesId, study);
      if (!stored) return null;
      const { run, fits, pending } = stored;
      const titles = Object.fromEntries(fits.map((fit) => [fit.key, specTitle(fit)]));
      return {
        study: stored.study,
        stale: isStale(run),
        outdated: isOutdated(run),
        pending,
        rows: rankFits(fits, by),
        titles,
      };
    },
  },
};
