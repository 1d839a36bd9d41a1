import * as z from 'zod';
import { RETURN_FORMS } from '../../core/preprocess/returns.ts';
import type { SeriesData } from '../../importer/types.ts';
import { importOptionsSchema } from '../import/schemas.ts';
import { daySchema, eitherBy, idSchema, nameSchema } from '../runtime/schemas.ts';
import type { SampleOptions, SeriesSource } from './types.ts';

export const columnSchema = z.instanceof(Float64Array) as z.ZodType<Float64Array>;

function hasEvenColumns({ values, dates, dividends, splits, bars, regressors }: SeriesData): boolean {
  const columns = [
    dates,
    dividends,
    splits,
    ...Object.values(bars ?? {}),
    ...regressors.map((regressor) => regressor.values),
  ];
  return columns.every((column) => !column || column.length === values.length);
}

// Plain loops, since a typed array's `every` takes several times as long over millions of rows.

function allFinite(column: Float64Array): boolean {
  for (let row = 0; row < column.length; row++) if (!Number.isFinite(column[row])) return false;
  return true;
}

function rising(column: Float64Array): boolean {
  for (let row = 1; row < column.length; row++) if (column[row] <= column[row - 1]) return false;
  return true;
}

export const seriesDataSchema: z.ZodType<SeriesData> = z
  .object({
    name: nameSchema,
    column: z.string().nullable(),
    origin: z.string(),
    readFrom: z.object({ folder: z.string(), options: importOptionsSchema, name: z.string() }).optional(),
    kind: z.enum(['price', 'return']),
    unit: z.enum(['percent', 'decimal']),
    dates: columnSchema.nullable(),
    values: columnSchema,
    dividends: columnSchema.optional(),
    splits: columnSchema.optional(),
    splitsKnown: z.boolean().optional(),
    bars: z
      .object({ open: columnSchema.optional(), high: columnSchema, low: columnSchema, close: columnSchema.optional() })
      .optional(),
    regressors: z.array(z.object({ name: z.string(), values: columnSchema })),
    notes: z.array(z.looseObject({ code: z.string(), message: z.string() })),
  })
  .refine(hasEvenColumns, 'has columns of different lengths')
  .refine(({ values }) => allFinite(values), 'has a value that is not a number')
  .refine(({ dates }) => !dates || (allFinite(dates) && rising(dates)), 'must have one row a date, oldest first');

export const seriesSourceSchema: z.ZodType<SeriesSource> = eitherBy(
  'data',
  z.object({ data: seriesDataSchema }),
  z.object({ id: idSchema }),
);

export const sampleOptionsSchema: z.ZodType<SampleOptions> = z.object({
  from: daySchema.optional(),
  to: daySchema.optional(),
  exclude: z.array(daySchema).optional(),
  returns: z.enum(RETURN_FORMS).optional(),
  resample: z.enum(['weekly', 'monthly']).optional(),
  adjust: z.literal('engle-ng').optional(),
  excessOver: z.object({ rate: seriesSourceSchema, quoted: z.enum(['yearly-percent', 'per-period']) }).optional(),
  regressor: z.string().optional(),
  periodsPerYear: z.number().min(0.01).max(1e8).optional(),
});
