import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { MIN_RETURNS } from '../../core/estimation/fit.ts';
import { POSITIONS } from '../../core/forecast/position.ts';
import type { Portfolio } from '../../db/open.ts';
import { readSeriesRow } from '../../db/series.ts';
import { levelsSchema, shockSourceSchema } from '../forecast/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { idSchema, seedSchema } from '../runtime/schemas.ts';
import { sharedProgress } from '../runtime/shared-progress.ts';
import { seriesSourceSchema } from '../series/schemas.ts';
import { loadRun } from '../study/analyses.ts';
import { studySchema } from '../study/schemas.ts';
import type { Backtest, BacktestApi, BacktestRanks, BacktestRequest } from './api.ts';
import { planBacktest } from './plan.ts';
import { runBacktest } from './run.ts';
import { readStored, storeBacktest, storedRequest } from './stored.ts';
import { forecastsTable } from './tables/rows.ts';
import { backtestSections } from './tables/sections.ts';

/** A year of days. */
const MOST_HORIZON = 252;

function usualRequest(db: Portfolio, id: number, mainStudy: string): BacktestRequest {
  const run = loadRun(db, id, mainStudy) ?? loadRun(db, id);
  if (!run) throw new InputError('It has no models to backtest. Run a study first.');
  return { source: { id }, study: run.study };
}

export const handlers: Handlers<BacktestApi> = {
  'backtest.run': {
    input: z.object({
      source: seriesSourceSchema,
      study: studySchema,
      window: z.int().min(MIN_RETURNS, `must be at least ${MIN_RETURNS} returns`).optional(),
      refit: z.int().min(1).optional(),
      growing: z.boolean().optional(),
      levels: levelsSchema.optional(),
      shocks: shockSourceSchema.optional(),
      realised: z.string().optional(),
      realisedScale: z.number().positive().optional(),
      horizon: z.int().min(1).max(MOST_HORIZON, `must be at most ${MOST_HORIZON} steps`).optional(),
      position: z.enum(POSITIONS).optional(),
      combine: z.boolean().optional(),
      seed: seedSchema.optional(),
    }),
    async run(request, context) {
      const { source, study } = request;
      const rateSource = study.sample.excessOver?.rate;
      if ('id' in source && rateSource && 'data' in rateSource) {
        throw new InputError('A stored backtest needs its rate in the portfolio. Import the rate first.');
      }
      const series = await context.resolveSeries(source);
      const rate = rateSource && (await context.resolveSeries(rateSource));
      const outcome = await runBacktest(planBacktest(series, rate, request), context);
      if ('id' in source) storeBacktest(await context.portfolio(), source.id, series, request, outcome);
      return { backtest: outcome.backtest, sections: backtestSections(outcome.backtest) };
    },
  },
  'backtest.runEach': {
    input: z.object({ ids: z.array(idSchema) }),
    async run({ ids }, context) {
      const db = await context.portfolio();
      const main = await context.call('routine.mainStudy', {});
      const report = sharedProgress(context, ids.length);
      const failed: { name: string; reason: string }[] = [];
      for (const [index, id] of ids.entries()) {
        const { name } = readSeriesRow(db, id);
        try {
          const request = storedRequest(db, id) ?? usualRequest(db, id, main.name);
          await context.call('backtest.run', request);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          failed.push({ name, reason: error.message });
        }
        report(1, index);
      }
      return { done: ids.length - failed.length, failed };
    },
  },
  'backtest.view': {
    input: z.object({ seriesId: idSchema, label: z.string().optional() }),
    async run({ seriesId, label }, context) {
      const db = await context.portfolio();
      const request = readStored<BacktestRequest>(db, seriesId, 'settings');
      const stored = readStored<Backtest>(db, seriesId, 'result');
      if (!request || !stored) return null;
      const labels = stored.value.models.map((model) => model.label);
      const { stale, staleReason } = stored;
      return { request: request.value, labels, stale, staleReason, sections: backtestSections(stored.value, label) };
    },
  },
  'backtest.forecasts': {
    input: z.object({ seriesId: idSchema }),
    async run({ seriesId }, context) {
      const stored = readStored<Backtest>(await context.portfolio(), seriesId, 'result');
      if (!stored) throw new InputError('This series has no stored backtest. Run one first.');
      return forecastsTable(stored.value);
    },
  },
  'backtest.ranks': {
    input: z.object({ seriesId: idSchema, study: z.string().optional() }),
    async run({ seriesId, study }, context) {
      const db = await context.portfolio();
      const stored = readStored<BacktestRanks>(db, seriesId, 'ranks');
      if (!stored || stored.stale) return {};
      const tested = readStored<BacktestRequest>(db, seriesId, 'settings')?.value.study;
      const fitted = loadRun(db, seriesId, study)?.study ?? tested;
      return fitted?.sample.resample === tested?.sample.resample ? stored.value : {};
    },
  },
};
