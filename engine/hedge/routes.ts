import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { batches } from '../../core/experiments/replication.ts';
import { type SizePowerDesign, trueProcess } from '../../core/experiments/size-power.ts';
import { planForecast } from '../../core/forecast/variance.ts';
import { summariseProfits } from '../../core/hedging/profits.ts';
import { TRADING_DAYS } from '../../core/preprocess/calendar.ts';
import { equations } from '../../core/spec/equation.ts';
import { specLabel } from '../../core/spec/spec.ts';
import { DEFAULT_SEED } from '../forecast/schemas.ts';
import { estimatedFit } from '../model/estimated.ts';
import { analysisSourceSchema, specInputSchema } from '../model/schemas.ts';
import type { Context } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handler.ts';
import { eitherBy, seedSchema } from '../runtime/schemas.ts';
import { sharedProgress } from '../runtime/shared-progress.ts';
import { limitWork } from '../runtime/work-limit.ts';
import type { Hedge, HedgeApi, ProcessSource } from './api.ts';
import { type HedgedProcess, hedgeSections } from './tables.ts';

/** A typed process is of daily returns in percent. */
const TYPED_SCALE: HedgedProcess['scale'] = {
  periodsPerYear: TRADING_DAYS,
  dates: new Float64Array(),
  unit: 'percent',
};

async function resolveProcess(
  asked: ProcessSource,
  context: Context,
): Promise<{ truth: SizePowerDesign['truth']; scale: HedgedProcess['scale'] }> {
  if ('spec' in asked) return { truth: asked, scale: TYPED_SCALE };
  const analysis = await context.resolveAnalysis(asked.source);
  if (analysis.sample.unit === 'points') throw new InputError('Hedging needs returns, and this fit is of differences.');
  return { truth: { fit: estimatedFit(analysis, asked.fitKey) }, scale: analysis.sample };
}

export const handlers: Handlers<HedgeApi> = {
  'lab.hedge': {
    input: z.object({
      process: eitherBy(
        'spec',
        z.object({ spec: specInputSchema }),
        z.object({ source: analysisSourceSchema, fitKey: z.string() }),
      ),
      days: z.int().min(1).max(2520),
      paths: z.int().min(2).max(1_000_000),
      moneyness: z.number().min(0.1).max(10, 'must be the strike over the price, such as 1.1').optional(),
      hedgesPerDay: z.int().min(1).max(1440).optional(),
      seed: seedSchema.optional(),
    }),
    async run({ process: asked, days, paths, moneyness = 1, hedgesPerDay = 4, seed = DEFAULT_SEED }, context) {
      limitWork('drawn', { paths, days, 'hedges a day': hedgesPerDay });
      const { truth, scale } = await resolveProcess(asked, context);
      const process = trueProcess({ truth });
      const label = specLabel({ ...process.spec, fixed: undefined });
      const hasLongRun = process.longRunVariance !== null;
      const longMemory = process.memoryWeights !== undefined;
      if ('spec' in truth && !hasLongRun && !longMemory) {
        throw new InputError(
          `With these parameters ${label} has no long-run variance to start from. It needs omega above 0 and persistence below 1.`,
        );
      }

      const report = sharedProgress(context, paths);
      const settings = { days, moneyness, hedgesPerDay, paths, seed };
      const implied = await context.pool.run('implied', { truth, seed });
      const returnUnit = scale.unit === 'percent' ? 0.01 : 1;
      const experiment = { ...settings, returnUnit, constantVariance: implied.variance };
      const parts = batches(seed, paths, Math.ceil(paths / context.pool.size));
      const results = await context.pool.map(
        'hedge',
        parts.map((batch) => ({ truth, experiment, batch })),
        { onPartial: report, onResult: (outcomes, part) => report(outcomes.length, part) },
      );

      const outcomes = results.flat();
      const hedge: Hedge = {
        ...summariseProfits(outcomes.map(({ varying }) => varying)),
        constantVariance: summariseProfits(outcomes.map(({ constant }) => constant)),
        implied,
        settings,
      };
      const forecastMethod = planForecast(process, days).method;
      // The mean is left out, because the price is given no drift.
      const lines = equations(process.spec, process.params).slice(1);
      const described = {
        label,
        scale,
        equations: lines,
        persistence: process.persistence,
        hasLongRun,
        longMemory,
        forecastMethod,
      };
      return { ...hedge, sections: hedgeSections(hedge, outcomes, described) };
    },
  },
};
