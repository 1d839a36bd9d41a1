import * as z from 'zod';
import { estimatedFit } from '../model/estimated.ts';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema } from '../runtime/schemas.ts';
import type { AssessmentApi } from './api.ts';
import { assess } from './assess.ts';

export const handlers: Handlers<AssessmentApi> = {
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
};
