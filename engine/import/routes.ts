import * as z from 'zod';
import { previewFile, readFile } from '../../importer/index.ts';
import type { Handlers } from '../runtime/handler.ts';
import type { ImportApi, ImportOptions, ImportResult, InputFile } from './api.ts';
import { importOptionsSchema, textSchema } from './schemas.ts';

const input = z.object({
  file: z.object({ name: textSchema, bytes: z.instanceof(Uint8Array), folder: z.string().optional() }),
  options: importOptionsSchema.optional(),
});

function located<Result extends ImportResult>(
  result: Result,
  { folder }: InputFile,
  options: ImportOptions = {},
): Result {
  if (folder === undefined) return result;
  return {
    ...result,
    series: result.series.map((data) => ({ ...data, readFrom: { folder, options, name: data.name } })),
  };
}

export const handlers: Handlers<ImportApi> = {
  'import.read': { input, run: async ({ file, options }) => located(await readFile(file, options), file, options) },
  'import.preview': {
    input,
    run: async ({ file, options }) => located(await previewFile(file, options), file, options),
  },
};
