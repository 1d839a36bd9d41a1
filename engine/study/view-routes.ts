import * as z from 'zod';
import { assess } from '../assessment/assess.ts';
import { conclusion } from '../assessment/conclusion.ts';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema } from '../runtime/schemas.ts';
import type { StudyApi } from './api.ts';
import { rankingTable } from './tables/ranking.ts';

export const handlers: Handlers<Pick<StudyApi, 'view.ranking'>> = {
  'view.ranking': {
    input: z.object({ source: analysisSourceSchema, by: criterionSchema }),
    async run({ source, by }, context) {
      const analysis = await context.resolveAnalysis(source);
      const assessment = assess(analysis, by);
      return { conclusion: conclusion(analysis, by, assessment), assessment, table: rankingTable(analysis, by) };
    },
  },
};
