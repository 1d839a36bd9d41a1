import * as z from 'zod';
import { MAX_LAGS } from '../../core/diagnostics/settings.ts';
import { DISTRIBUTION_NAMES } from '../../core/distributions/index.ts';
import { RETURN_FORMS } from '../../core/preprocess/returns.ts';
import type { SpecInput } from '../../core/types.ts';
import type {
  Analysis,
  AnalysisSource,
  SampleOptions,
  SeriesData,
  SeriesSource,
  Study,
  StudyChange,
} from '../types.ts';

export const idSchema = z.int().positive();
export const seedSchema = z.int().nonnegative();
export const lagsSchema = z.int().min(1).max(MAX_LAGS);
export const nameSchema = z.string().trim().min(1, 'must not be empty').max(500);
export const daySchema = z.iso.date('must be a date written YYYY-MM-DD');
export const criterionSchema = z.enum(['bic', 'aic', 'hq', 'loglik']);
export const errorKindSchema = z.enum(['sandwich', 'hessian', 'opg', 'bollerslevWooldridge']);
const distributionSchema = z.enum(DISTRIBUTION_NAMES);

export const regionSchema = z.enum(['positive', 'free', 'stationary']);
const columnSchema = z.instanceof(Float64Array) as z.ZodType<Float64Array>;

const modelSettings = {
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

/** Chooses by key where a union would not say which field is wrong. */
export function eitherBy<With, Without>(
  key: string,
  withKey: z.ZodType<With>,
  without: z.ZodType<Without>,
): z.ZodType<With | Without> {
  return z.unknown().transform((value, context) => {
    const result = (typeof value === 'object' && value !== null && key in value ? withKey : without).safeParse(value, {
      jitless: true,
    });
    if (result.success) return result.data;
    for (const { message, path } of result.error.issues) context.addIssue({ code: 'custom', message, path });
    return z.NEVER;
  });
}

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

export const studySchema: z.ZodType<Study> = z.object({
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
  sample: sampleOptionsSchema,
  region: regionSchema,
  lags: lagsSchema.optional(),
  layout: z.enum(['standard', 'engle-ng', 'hagerud', 'campbell-hentschel', 'li-yang', 'jalili-kanaani']).optional(),
});

export const studyChangeSchema: z.ZodType<StudyChange> = z.object({
  models: z.array(z.string()).min(1).optional(),
  addModels: z.array(z.string()).optional(),
  dists: z.array(distributionSchema).min(1).optional(),
  means: z.array(z.string()).min(1).optional(),
  ...modelSettings,
  sample: sampleOptionsSchema.optional(),
  region: regionSchema.optional(),
  lags: lagsSchema.optional(),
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
