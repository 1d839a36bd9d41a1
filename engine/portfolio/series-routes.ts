import * as z from 'zod';
import type { Portfolio } from '../../db/open.ts';
import { findSeries, listDeleted } from '../../db/series.ts';
import { reading, writing } from '../../db/sql.ts';
import { afterUpdate, updatedIds } from '../routine/after-update.ts';
import type { Context } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handler.ts';
import { idSchema, nameSchema } from '../runtime/schemas.ts';
import { seriesDataSchema } from '../series/schemas.ts';
import { credited } from '../series/sources.ts';
import { loadSeries } from '../series/stored.ts';
import type { PortfolioApi } from './api.ts';
import { readExamples } from './examples.ts';
import { previewImport, storeImport } from './importing.ts';
import { applySplits } from './splits.ts';
import { summarise } from './summaries.ts';
import { deleteSeries, forgetRun, renameSeries, restoreSeries, tagSeries } from './upkeep.ts';

const ids = z.array(idSchema);
const series = z.array(seriesDataSchema);
const tags = z.array(nameSchema).optional();

/** Runs an edit as one transaction. */
function edit<Input>(change: (db: Portfolio, input: Input) => void): (input: Input, context: Context) => Promise<null> {
  return async (input, { portfolio }) => {
    const db = await portfolio();
    writing(db, () => change(db, input));
    return null;
  };
}

export const handlers: Handlers<Omit<PortfolioApi, `portfolio.${string}`>> = {
  'series.list': { input: z.null(), run: async (_, { portfolio }) => summarise(await portfolio()) },

  'series.get': {
    input: z.object({ id: idSchema }),
    async run({ id }, { portfolio }) {
      const db = await portfolio();
      return reading(db, () => {
        const { row, data } = loadSeries(db, id);
        return { data: credited(db, id, row.versionId, data), summary: summarise(db, id)[0] };
      });
    },
  },

  'series.changes': {
    input: z.object({ series }),
    run: async (input, { portfolio }) => previewImport(await portfolio(), input.series),
  },

  'series.store': {
    input: z.object({ series, replace: z.boolean().optional(), tags }),
    async run(input, context) {
      const changes = storeImport(await context.portfolio(), input);
      await afterUpdate({ ids: updatedIds(changes), refit: false }, context);
      return changes;
    },
  },

  'series.addExamples': {
    input: z.null(),
    async run(_, { portfolio, call }) {
      const db = await portfolio();
      // Example data must never be joined to a user's own series of the same name.
      const fresh = (await readExamples(call)).filter(({ name }) => !findSeries(db, name));
      return { ids: storeImport(db, { series: fresh }).map(({ id }) => id) };
    },
  },

  'series.rename': { input: z.object({ id: idSchema, name: nameSchema }), run: edit(renameSeries) },
  'series.tag': { input: z.object({ ids, add: tags, remove: tags }), run: edit(tagSeries) },
  'series.delete': { input: z.object({ ids }), run: edit(deleteSeries) },
  'series.deleted': { input: z.null(), run: async (_, { portfolio }) => listDeleted(await portfolio()) },
  'series.restore': { input: z.object({ ids }), run: edit(restoreSeries) },
  'series.applySplits': {
    input: z.object({ id: idSchema }),
    run: async ({ id }, { portfolio }) => ({ applied: applySplits(await portfolio(), id) }),
  },
  'study.forget': { input: z.object({ seriesId: idSchema, study: z.string() }), run: edit(forgetRun) },
};
