import * as z from 'zod';
import { assess } from '../assessment/assess.ts';
import { conclusion } from '../assessment/conclusion.ts';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema } from '../runtime/schemas.ts';
import { hasRanges } from '../series/terms.ts';
import type { StudyApi } from './api.ts';
import { rankingTable } from './tables/ranking.ts';
import type { Analysis } from './types.ts';

function rangeHint({ study, series }: Analysis): string | undefined {
  if (study.name !== 'standard' || !hasRanges(series)) return undefined;
  return 'The extended study may do better, since it also reads this series’ highs and lows.';
}

export const handlers: Handlers<Pick<StudyApi, 'view.ranking'>> = {
  'view.ranking': {
    input: z.object({ source: analysisSourceSchema, by: criterionSchema }),
    async run({ source, by }, context) {
      const analysis = await context.resolveAnalysis(source);
      const assessment = assess(analysis, by);
      const text = [conclusion(analysis, by, assessment), rangeHint(analysis)].filter(Boolean).join(' ');
      return { conclusion: text, assessment, table: rankingTable(analysis, by) };
    },
  },
};
