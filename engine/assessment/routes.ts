import * as z from 'zod';
import type { StudyApi } from '../api/study.ts';
import { estimatedFit } from '../find-fit.ts';
import type { Handlers } from '../handlers/handler.ts';
import { analysisSourceSchema, criterionSchema, idSchema } from '../handlers/schemas.ts';
import { assess } from './assess.ts';

export const handlers: Handlers<Pick<StudyApi, 'study.assess' | 'series.applySplits'>> = {
  'study.assess': {
    input: z.object({ source: analysisSourceSchema, by: criterionSchema.optional(), fitKey: z.string().optional() }),
    async run({ source, by = 'bic', fitKey }, context) {
      if ('seriesId' in source && by === 'bic' && fitKey === undefined) {
        const { keptAssessment } = await import('../store/results.ts');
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
      const { applySplits } = await import('../store/splits.ts');
      return { applied: applySplits(await portfolio(), id) };
    },
  },
};
