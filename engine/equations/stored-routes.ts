import { existsSync } from 'node:fs';
import * as z from 'zod';
import { isUnnamed } from '../../core/equations/names.ts';
import { InputError } from '../../core/errors.ts';
import { parseSpec } from '../../core/spec/spec.ts';
import { equationOf } from '../../core/spec/typed.ts';
import { deleteEquation, listEquations, saveEquation } from '../../db/equations.ts';
import { writing } from '../../db/sql.ts';
import { listStudies, saveStudy } from '../../db/studies.ts';
import { namedEquationSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { checkStudy } from '../study/candidates.ts';
import type { Study } from '../study/types.ts';
import type { EquationsApi } from './api.ts';

function checkStillRuns(study: Study): void {
  try {
    checkStudy(study);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `The study "${study.name}" uses this equation, and could not run with the change. ${error.message}`,
    );
  }
}

export const handlers: Handlers<Pick<EquationsApi, 'equations.list' | 'equations.save' | 'equations.delete'>> = {
  'equations.list': {
    input: z.null(),
    run: async (_, { portfolio, workspace }) => (existsSync(workspace.path()) ? listEquations(await portfolio()) : []),
  },

  'equations.save': {
    input: z.object({ equation: namedEquationSchema }),
    async run({ equation: { name, ...typed } }, { portfolio }) {
      if (isUnnamed(name))
        throw new InputError(`${name} is kept for an equation that is not saved. Choose another name.`);
      parseSpec({ model: name, ...typed });
      const saved = { name, equation: typed.equation, ...equationOf(typed) };
      const db = await portfolio();
      return writing(db, () => {
        const earlier = listEquations(db).find((other) => other.name.toLowerCase() === name.toLowerCase());
        if (earlier && earlier.name !== name)
          throw new InputError(`There is an equation ${earlier.name} already. Choose another name.`);
        saveEquation(db, saved);
        for (const study of listStudies<Study>(db)) {
          const at = study.equations?.findIndex((other) => other.name === name) ?? -1;
          if (at < 0) continue;
          const changed = { ...study, equations: study.equations?.with(at, saved) };
          checkStillRuns(changed);
          saveStudy(db, changed);
        }
        return { replaced: earlier !== undefined };
      });
    },
  },

  'equations.delete': {
    input: z.object({ name: z.string() }),
    async run({ name }, { portfolio }) {
      if (!deleteEquation(await portfolio(), name)) throw new InputError(`There is no saved equation "${name}".`);
      return null;
    },
  },
};
