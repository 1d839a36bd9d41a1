import * as z from 'zod';
import { distributionSchema, modelSettings, namedEquationSchema, regionSchema } from '../model/schemas.ts';
import { lagsSchema, nameSchema } from '../runtime/schemas.ts';
import { sampleOptionsSchema } from '../series/schemas.ts';
import type { Study, StudyChange } from './types.ts';

export const studySchema = z.object({
  name: nameSchema,
  description: z.string().optional(),
  grids: z
    .array(
      z.object({
        models: z.array(z.string()).min(1, 'must name a model'),
        dists: z.array(distributionSchema).min(1, 'must name a distribution'),
        means: z.array(z.string()).min(1, 'must name a mean'),
        ...modelSettings,
      }),
    )
    .min(1, 'must hold a candidate'),
  equations: z.array(namedEquationSchema).optional(),
  sample: sampleOptionsSchema,
  region: regionSchema,
  lags: lagsSchema.optional(),
  layout: z.enum(['standard', 'engle-ng', 'hagerud', 'campbell-hentschel', 'li-yang', 'jalili-kanaani']).optional(),
}) satisfies z.ZodType<Study>;

export const studyChangeSchema: z.ZodType<StudyChange> = z.object({
  models: z.array(z.string()).min(1).optional(),
  equations: z.array(namedEquationSchema).optional(),
  addModels: z.array(z.string()).optional(),
  tryVarianceX: z.string().optional(),
  dists: z.array(distributionSchema).min(1).optional(),
  means: z.array(z.string()).min(1).optional(),
  ...modelSettings,
  sample: sampleOptionsSchema.optional(),
  region: regionSchema.optional(),
  lags: lagsSchema.optional(),
});
