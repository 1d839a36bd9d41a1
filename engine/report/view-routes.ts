import { setImmediate } from 'node:timers/promises';
import * as z from 'zod';
import { assess } from '../assessment/assess.ts';
import { conclusion } from '../assessment/conclusion.ts';
import { newsImpactFigure } from '../model/figures/news-impact.ts';
import { volatilityOverlay } from '../model/figures/volatility.ts';
import { modelSections } from '../model/sections.ts';
import type { Handlers } from '../runtime/handler.ts';
import { analysisSourceSchema, criterionSchema, errorKindSchema, idSchema } from '../runtime/schemas.ts';
import { estimatedFit } from '../study/find-fit.ts';
import { compareSections, type Results } from '../study/tables/compare.ts';
import { rankingTable } from '../study/tables/ranking.ts';
import type { ReportApi } from './api.ts';

export const handlers: Handlers<Omit<ReportApi, `report.${string}`>> = {
  'view.ranking': {
    input: z.object({ source: analysisSourceSchema, by: criterionSchema }),
    async run({ source, by }, context) {
      const analysis = await context.resolveAnalysis(source);
      const assessment = assess(analysis, by);
      return { conclusion: conclusion(analysis, by, assessment), assessment, table: rankingTable(analysis, by) };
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
  'view.model': {
    input: z.object({ source: analysisSourceSchema, fitKey: z.string(), errors: errorKindSchema }),
    async run({ source, fitKey, errors }, context) {
      const analysis = await context.resolveAnalysis(source);
      return modelSections(analysis, estimatedFit(analysis, fitKey), errors);
    },
  },
  'view.paper': {
    input: z.object({
      sources: z.array(analysisSourceSchema).min(1, 'must name a series'),
      figures: z.boolean().optional(),
    }),
    async run({ sources, figures = false }, context) {
      const { paperSections } = await import('../papers/index.ts');
      const analyses = await Promise.all(sources.map(context.resolveAnalysis));
      const pause = async (): Promise<void> => {
        await setImmediate();
        context.signal.throwIfAborted();
      };
      return paperSections(analyses, { errors: 'sandwich', context, pause }, figures);
    },
  },
  'view.compare': {
    input: z.object({ ids: z.array(idSchema), study: z.string().optional(), by: criterionSchema }),
    async run({ ids, study, by }, context) {
      const [db, { isStale, loadRun }, { readSeriesRow }] = await Promise.all([
        context.portfolio(),
        import('../study/analyses.ts'),
        import('../../db/series.ts'),
      ]);
      const results: Results[] = [];
      const unfitted: string[] = [];
      for (const seriesId of new Set(ids)) {
        const { name } = readSeriesRow(db, seriesId);
        const stored = loadRun(db, seriesId, study);
        if (stored?.fits.length) results.push({ seriesId, name, fits: stored.fits, stale: isStale(stored.run) });
        else unfitted.push(name);
        // A thousand securities take a second to read, in which other calls and a cancel must get through.
        await setImmediate();
        context.signal.throwIfAborted();
      }
      return compareSections(results, unfitted, by);
    },
  },
};
