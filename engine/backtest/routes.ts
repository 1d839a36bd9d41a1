import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { MIN_RETURNS } from '../../core/estimation/fit.ts';
import { POSITIONS } from '../../core/forecast/position.ts';
import { levelsSchema, shockSourceSchema } from '../forecast/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { idSchema, seedSchema } from '../runtime/schemas.ts';
import { seriesSourceSchema } from '../series/schemas.ts';
import { loadRun } from '../study/analyses.ts';
import { studySchema } from '../study/schemas.ts';
import type { Backtest, BacktestApi, BacktestRanks, BacktestRequest } from './api.ts';
import { planBacktest } from './plan.ts';
import { runBacktest } from './run.ts';
import { readStored, storeBacktest } from './stored.ts';
import { forecastsTable } from './tables/rows.ts';
import { backtestSections } from './tables/sections.ts';

/** A year of days. */
const MOST_HORIZON = 252;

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
