import * as z from 'zod';
import type { Handlers } from '../runtime/handler.ts';
import { analysisSourceSchema, criterionSchema, idSchema } from '../runtime/schemas.ts';
import type { StudyApi } from '../study/api.ts';
import { estimatedFit } from '../study/find-fit.ts';
import { assess } from './assess.ts';

export const handlers: Handlers<Pick<StudyApi, 'study.assess' | 'series.applySplits'>> = {
  'study.assess': {
    input: z.object({ source: analysisSourceSchema, by: criterionSchema.optional(), fitKey: z.string().optional() }),
    async run({ source, by = 'bic', fitKey }, context) {
      if ('seriesId' in source && by === 'bic' && fitKey === undefined) {
        const { keptAssessment } = await import('../study/results.ts');
        const kept = keptAssessment(await context.portfolio(), source.seriesId, source.study);
        if (kept) return kept;
      }
      const analysis = await context.resolveAnalysis(source);
      return assess(analysis, by, fitKey === undefined ? undefined : estimatedFit(analysis, fitKey));
    },
  },

  'series.applySplits': {
    input: z.object({ id: idSchema }),
    async run({ id }, { portfolio }) {
      const { applySplits } = await import('../portfolio/splits.ts');
      return { applied: applySplits(await portfolio(), id) };
    },
  },
};
