import { setImmediate } from 'node:timers/promises';
import * as z from 'zod';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import type { PapersApi } from './api.ts';
import { paperSections } from './index.ts';

export const handlers: Handlers<PapersApi> = {
  'view.paper': {
    input: z.object({
      sources: z.array(analysisSourceSchema).min(1, 'must name a series'),
      figures: z.boolean().optional(),
    }),
    async run({ sources, figures = false }, context) {
      const analyses = await Promise.all(sources.map(context.resolveAnalysis));
      const pause = async (): Promise<void> => {
        await setImmediate();
        context.signal.throwIfAborted();
      };
      return paperSections(analyses, { errors: 'sandwich', context, pause }, figures);
    },
  },
};
