import { setImmediate } from 'node:timers/promises';
import * as z from 'zod';
import { readSeriesRow } from '../../db/series.ts';
import type { Handlers } from '../runtime/handler.ts';
import { criterionSchema, idSchema } from '../runtime/schemas.ts';
import { isStale, loadRun } from '../study/analyses.ts';
import type { CompareApi } from './api.ts';
import { compareSections, type Results } from './sections.ts';

export const handlers: Handlers<CompareApi> = {
  'view.compare': {
    input: z.object({ ids: z.array(idSchema), study: z.string().optional(), by: criterionSchema }),
    async run({ ids, study, by }, context) {
      const db = await context.portfolio();
      const results: Results[] = [];
      const unfitted: string[] = [];
      for (const seriesId of new Set(ids)) {
        const { name } = readSeriesRow(db, seriesId);
        const stored = loadRun(db, seriesId, study);
        if (stored?.fits.length) results.push({ seriesId, name, fits: stored.fits, stale: isStale(stored.run) });
        else unfitted.push(name);
        // A thousand securities take a second to read, in which other calls and a cancel must get through.
        await setImmediate();
        context.signal.throwIfAborted();
      }
      return compareSections(results, unfitted, by);
    },
  },
};
