import * as z from 'zod';

export const DEFAULT_SEED = 1;

export const shockSourceSchema = z.enum(['fitted', 'residuals']);

const TAIL = 'must be a tail probability from 0.0001 to 0.25, such as 0.01';

/** Comes out lowest first. */
export const levelsSchema = z
  .array(z.number().min(0.0001, TAIL).max(0.25, TAIL))
  .min(1)
  .max(5)
  .transform((levels) => [...new Set(levels)].sort((a, b) => a - b));
