import * as z from 'zod';
import { startingPoints } from '../../core/equations/templates.ts';
import { FormulaError } from '../../core/expression/parser.ts';
import { typedEquationSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import type { EquationsApi } from './api.ts';
import { previewOf } from './preview.ts';

/** The routes that store nothing. */
export const handlers: Handlers<Pick<EquationsApi, 'equations.startingPoints' | 'equations.preview'>> = {
  'equations.startingPoints': { input: z.null(), run: startingPoints },

  'equations.preview': {
    input: typedEquationSchema,
    run(typed) {
      try {
        return previewOf(typed);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        return { mistake: { ...error.mistake, field: error.subject === 'constraints' ? 'constraints' : 'equation' } };
      }
    },
  },
};
