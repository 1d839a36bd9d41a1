import * as z from 'zod';
import { LEAST_SHARED_ROWS } from '../../core/correlation/align.ts';
import { CORRELATION_CHOICES } from '../../core/correlation/types.ts';
import { levelsSchema } from '../forecast/schemas.ts';
import { daySchema, nameSchema, seedSchema } from '../runtime/schemas.ts';

const LONGEST_HORIZON = 1000;
const LARGEST_WEIGHT = 1e18;

export const weightSchema = z.number('must be a number').min(-LARGEST_WEIGHT).max(LARGEST_WEIGHT);

export const settingsSchema = z
  .object({
    correlation: z.enum(CORRELATION_CHOICES),
    horizon: z.int().min(1).max(LONGEST_HORIZON),
    levels: levelsSchema,
    paths: z.int().min(100).max(1_000_000),
    seed: seedSchema,
  })
  .partial();

export const questionsSchema = z
  .object({
    hedgeWith: nameSchema,
    pair: z.tuple([nameSchema, nameSchema]),
    replay: z
      .string()
      .refine(
        (day) => day === 'worst' || daySchema.safeParse(day).success,
        'must be a date written YYYY-MM-DD, or worst',
      ),
  })
  .partial();

export const backtestSchema = z
  .object({
    window: z.int().min(LEAST_SHARED_ROWS, `must be at least ${LEAST_SHARED_ROWS} returns`),
    refit: z.int().min(1),
  })
  .partial();
