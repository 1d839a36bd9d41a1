import * as z from 'zod';
import { previewFile, readFile } from '../../importer/index.ts';
import type { Handlers } from '../runtime/handler.ts';
import type { ImportApi } from './api.ts';

const text = z.string().max(1000);
const action = z.enum(['apply', 'ignore']);

const optionsSchema = z
  .object({
    encoding: text,
    separator: z.enum(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none']),
    sheet: text,
    table: z.int().min(1),
    headerRow: z.int().min(0),
    dateColumn: text,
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
    missing: z.array(text),
    layout: z.enum(['single', 'wide', 'long']),
    nameColumn: text,
    column: text,
    kind: z.enum(['price', 'return']),
    unit: z.enum(['percent', 'decimal']),
    dividends: action,
    splits: action,
    repeats: z.enum(['last', 'first']),
    series: z.array(text),
    regressor: text,
    regressors: z.array(z.string()).optional(),
  })
  .partial();

const input = z.object({
  file: z.object({ name: text, bytes: z.instanceof(Uint8Array) }),
  options: optionsSchema.optional(),
});

export const handlers: Handlers<ImportApi> = {
  'import.read': { input, run: ({ file, options }) => readFile(file, options) },
  'import.preview': { input, run: ({ file, options }) => previewFile(file, options) },
};
