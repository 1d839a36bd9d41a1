import * as z from 'zod';
import { DISTRIBUTION_NAMES } from '../../core/distributions/index.ts';
import { SETTINGS, type SettingInput, type SettingName, type Settings } from '../../core/spec/settings.ts';
import type { SpecInput } from '../../core/types.ts';
import { eitherBy, idSchema } from '../runtime/schemas.ts';
import { columnSchema } from '../series/schemas.ts';
import type { Analysis, AnalysisSource } from '../study/types.ts';

export const distributionSchema = z.enum(DISTRIBUTION_NAMES);

export const regionSchema = z.enum(['positive', 'free', 'stationary']);

function schemaOf(input: SettingInput): z.ZodType {
  switch (input.kind) {
    case 'choice':
      return z.enum(Object.keys(input.choices));
    case 'number':
      return z.number();
    case 'count':
      return z.int();
    case 'text':
      return z.string();
    case 'list':
      return z.array(z.string());
    case 'values':
      return z.record(z.string(), z.number());
  }
}

export const modelSettings = Object.fromEntries(
  SETTINGS.map(([name, { input }]) => [name, schemaOf(input).optional()]),
) as { [Name in SettingName]: z.ZodOptional<z.ZodType<Settings[Name]>> };

/** Only text crosses a route. The parser checks it, and a `definition` is never taken. */
export const typedEquationSchema = z.object({
  equation: z.string(),
  constraints: z.string().optional(),
  start: z.record(z.string(), z.number()).optional(),
});

export const namedEquationSchema = typedEquationSchema.extend({ name: z.string() });

export const specInputSchema: z.ZodType<SpecInput> = z.object({
  model: z.string(),
  dist: distributionSchema.optional(),
  mean: z.string().optional(),
  region: regionSchema.optional(),
  ...modelSettings,
  ...typedEquationSchema.partial().shape,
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
