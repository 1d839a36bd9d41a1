import * as z from 'zod';
import type { Handlers } from '../runtime/handler.ts';
import { errorKindSchema } from '../runtime/schemas.ts';
import type { ModelApi } from './api.ts';
import { estimatedFit } from './estimated.ts';
import { newsImpactFigure } from './figures/news-impact.ts';
import { volatilityOverlay } from './figures/volatility.ts';
import { fittedSeries, fittedTable } from './fitted.ts';
import { analysisSourceSchema } from './schemas.ts';
import { modelSections } from './sections.ts';

export const handlers: Handlers<Pick<ModelApi, 'view.model' | 'view.overlay' | 'view.fitted'>> = {
  'view.model': {
    input: z.object({ source: analysisSourceSchema, fitKey: z.string(), errors: errorKindSchema }),
    async run({ source, fitKey, errors }, context) {
      const analysis = await context.resolveAnalysis(source);
      return modelSections(analysis, estimatedFit(analysis, fitKey), errors);
    },
  },

  'view.fitted': {
    input: z.object({ source: analysisSourceSchema, fitKey: z.string() }),
    async run({ source, fitKey }, context) {
      const analysis = await context.resolveAnalysis(source);
      const fit = estimatedFit(analysis, fitKey);
      const fitted = fittedSeries(analysis.sample, fit);
      return { fitted, table: fittedTable(analysis.sample, fit, fitted) };
    },
  },

  'view.overlay': {
    input: z.object({ source: analysisSourceSchema, fitKeys: z.array(z.string()) }),
    async run({ source, fitKeys }, context) {
      const analysis = await context.resolveAnalysis(source);
      const fits = [...new Set(fitKeys)].map((key) => estimatedFit(analysis, key));
      return fits.length ? [newsImpactFigure(analysis.sample, fits), volatilityOverlay(analysis.sample, fits)] : [];
    },
  },
};
