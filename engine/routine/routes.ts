import * as z from 'zod';
import { readSeriesRow } from '../../db/series.ts';
import { specInputSchema } from '../model/schemas.ts';
import type { Context } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handler.ts';
import { fullPath } from '../runtime/home.ts';
import type { InputOf } from '../runtime/protocol.ts';
import { daySchema, idSchema, nameSchema } from '../runtime/schemas.ts';
import { seriesDataSchema } from '../series/schemas.ts';
import { filesOf } from '../series/sources.ts';
import { loadSeries } from '../series/stored.ts';
import type { FinishedFits } from '../study/api.ts';
import { studyChangeSchema } from '../study/schemas.ts';
import { adopt, clearAdoption, setMainStudy } from './adopt.ts';
import { afterUpdate } from './after-update.ts';
import type { RoutineApi, UpdateOutcome } from './api.ts';
import { mainStudyOf } from './choice.ts';
import { readFolders, rememberedFolders } from './folders.ts';
import { readRecord } from './record.ts';
import { statusRows } from './status.ts';
import { recordTables } from './tables/record.ts';

const one = z.object({ id: idSchema });
const refit = z.boolean().optional();

async function update(
  { refit = false, ...files }: InputOf<'routine.update'>,
  context: Context<FinishedFits>,
): Promise<UpdateOutcome> {
  const db = await context.portfolio();
  const changes = await context.call('series.store', files);
  const outcome = refit ? await context.call('study.refit', {}, { onProgress: context.progress }) : undefined;
  const series = statusRows(db);
  if (refit) await afterUpdate({ ids: series.map(({ id }) => id), refit }, context);
  return { series, changes, skipped: [], ...(outcome && { refit: outcome }) };
}

export const handlers: Handlers<RoutineApi> = {
  'routine.status': {
    input: z.object({ ids: z.array(idSchema).optional() }),
    run: async ({ ids }, { portfolio }) => statusRows(await portfolio(), ids),
  },

  'routine.summary': {
    input: one.extend({ medium: z.enum(['terminal', 'document']).optional() }),
    run: async (input, context) => (await import('./outlook.ts')).outlookOf(input, context),
  },

  'routine.update': {
    input: z.object({
      series: z.array(seriesDataSchema),
      replace: z.boolean().optional(),
      tags: z.array(nameSchema).optional(),
      refit,
    }),
    run: update,
  },

  'routine.readFolders': {
    input: z.object({ folder: z.string().trim().min(1, 'must not be empty').transform(fullPath).optional(), refit }),
    async run({ folder, refit }, context) {
      const { series, skipped } = await readFolders(folder, context);
      return { ...(await update({ series, refit }, context)), skipped };
    },
  },

  'routine.folders': { input: z.null(), run: async (_, { portfolio }) => rememberedFolders(await portfolio()) },

  'routine.files': {
    input: one,
    async run({ id }, { portfolio }) {
      const db = await portfolio();
      const { origin, values } = loadSeries(db, id).data;
      const files = filesOf(db, id);
      return files.length > 0 ? files : [{ name: origin, folder: null, importedAt: null, rows: values.length }];
    },
  },

  'routine.adopt': {
    input: one.extend({
      study: nameSchema.optional(),
      change: studyChangeSchema.optional(),
      fitKey: z.string().optional(),
      spec: specInputSchema.optional(),
      note: z.string().trim().max(2000).optional(),
    }),
    async run(request, context) {
      await adopt(request, context);
      return statusRows(await context.portfolio(), [request.id])[0];
    },
  },

  'routine.clearAdoption': {
    input: one,
    async run({ id }, { portfolio }) {
      const db = await portfolio();
      clearAdoption(db, id);
      return statusRows(db, [id])[0];
    },
  },

  'routine.mainStudy': {
    input: z.object({ name: nameSchema.optional() }),
    async run({ name }, context) {
      if (name !== undefined) await setMainStudy(name, context);
      return { name: mainStudyOf(await context.portfolio()) };
    },
  },

  'routine.record': {
    input: one.extend({ on: daySchema.optional() }),
    async run({ id, on }, { portfolio }) {
      const db = await portfolio();
      const { name } = readSeriesRow(db, id);
      const forecasts = readRecord(db, id, on);
      return { forecasts, tables: recordTables(name, forecasts) };
    },
  },
};
