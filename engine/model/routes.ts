import * as z from 'zod';
import { distributionCatalogue } from '../../core/distributions/index.ts';
import { typicalParameters } from '../../core/experiments/typical.ts';
import { catalogue } from '../../core/models/index.ts';
import { parseSpec } from '../../core/spec/spec.ts';
import type { Handlers } from '../runtime/handler.ts';
import { seedSchema } from '../runtime/schemas.ts';
import type { ModelApi } from './api.ts';
import { specInputSchema } from './schemas.ts';

const MOST_SIMULATED = 5_000_000;

const anchorsSchema = z.object({
  variance: z.number().positive(),
  regressorMean: z.number().optional(),
  constants: z.record(z.string(), z.number()).optional(),
  terms: z
    .array(
      z.object({
        term: z.string(),
        lag: z.int().min(0),
        dummy: z.boolean(),
        eitherSign: z.boolean(),
        mean: z.number(),
        future: z.number(),
        given: z.boolean().optional(),
        ratio: z.number().optional(),
        spread: z.number().optional(),
      }),
    )
    .optional(),
  calendar: z
    .object({
      last: z.number(),
      months: z.int().min(0),
      gap: z.number().positive(),
      weekdays: z.array(z.int().min(0).max(6)).min(1),
      session: z.tuple([z.number(), z.number()]).optional(),
    })
    .optional(),
});

export const handlers: Handlers<Omit<ModelApi, `view.${string}`>> = {
  'models.list': { input: z.null(), run: catalogue },

  'distributions.list': { input: z.null(), run: distributionCatalogue },

  'lab.parameters': {
    input: z.object({ spec: specInputSchema }),
    run: ({ spec }) => typicalParameters(parseSpec(spec)),
  },

  'model.simulate': {
    input: z.object({
      spec: specInputSchema,
      n: z.int().min(1).max(MOST_SIMULATED),
      seed: seedSchema,
      anchors: anchorsSchema.optional(),
    }),
    run: (input, { pool }) => pool.run('simulate', input),
  },
};
