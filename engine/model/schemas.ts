import * as z from 'zod';
import { DISTRIBUTION_NAMES } from '../../core/distributions/index.ts';
import type { SpecInput } from '../../core/types.ts';
import { eitherBy, idSchema } from '../runtime/schemas.ts';
import { columnSchema } from '../series/schemas.ts';
import type { Analysis, AnalysisSource } from '../study/types.ts';

export const distributionSchema = z.enum(DISTRIBUTION_NAMES);

export const regionSchema = z.enum(['positive', 'free', 'stationary']);

export const modelSettings = {
  inMean: z.enum(['variance', 'sd']).optional(),
  fixed: z.record(z.string(), z.number()).optional(),
  rho: z.number().optional(),
  knots: z.int().optional(),
  knotsAt: z.enum(['deviations', 'quantiles']).optional(),
};

export const specInputSchema: z.ZodType<SpecInput> = z.object({
  model: z.string(),
  dist: distributionSchema.optional(),
  mean: z.string().optional(),
  region: regionSchema.optional(),
  ...modelSettings,
});

/** An analysis is the engine's own output coming back, so only its outline is checked. */
const analysisSchema = z.custom<Analysis>(
  (value) =>
    z
      .object({ sample: z.object({ returns: columnSchema }), fits: z.array(z.unknown()) })
      .safeParse(value, { jitless: true }).success,
  'is not an analysis',
);

export const analysisSourceSchema: z.ZodType<AnalysisSource> = eitherBy(
  'analysis',
  z.object({ analysis: analysisSchema }),
  z.object({ seriesId: idSchema, study: z.string().optional() }),
);
