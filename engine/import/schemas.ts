import * as z from 'zod';

export const textSchema = z.string().max(1000);
const action = z.enum(['apply', 'ignore']);

export const importOptionsSchema = z
  .object({
    encoding: textSchema,
    separator: z.enum(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none']),
    sheet: textSchema,
    table: z.int().min(1),
    headerRow: z.int().min(0),
    dateColumn: textSchema,
    dateFormat: z.enum([
      'ymd',
      'dmy',
      'mdy',
      'year-month',
      'year-quarter',
      'year',
      'decimal-year',
      'excel',
      'matlab',
      'unix',
    ]),
    order: z.enum(['oldest-first', 'newest-first']),
    decimal: z.enum(['point', 'comma']),
    missing: z.array(textSchema),
    layout: z.enum(['single', 'wide', 'long']),
    nameColumn: textSchema,
    column: textSchema,
    kind: z.enum(['price', 'return']),
    unit: z.enum(['percent', 'decimal']),
    dividends: action,
    splits: action,
    repeats: z.enum(['last', 'first']),
    series: z.array(textSchema),
    regressor: textSchema,
    regressors: z.array(z.string()),
  })
  .partial();
