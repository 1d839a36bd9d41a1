import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { USUAL_SIMULATION } from '../../core/forecast/headline.ts';
import { POSITIONS } from '../../core/forecast/position.ts';
import { estimatedFit } from '../model/estimated.ts';
import { analysisSourceSchema } from '../model/schemas.ts';
import type { Handlers } from '../runtime/handler.ts';
import { seedSchema } from '../runtime/schemas.ts';
import type { ForecastApi } from './api.ts';
import { levelsSchema, shockSourceSchema } from './schemas.ts';
import { describeForecast, forecastSections } from './tables/sections.ts';

const LONGEST_HORIZON = 10_000;
/** A long horizon takes fewer paths by default, so that the answer still comes within seconds. */
const DEFAULT_STEPS = 5_000_000;
const MOST_STEPS = 1_000_000_000;

export const handlers: Handlers<ForecastApi> = {
  'fit.forecast': {
    input: z.object({
      source: analysisSourceSchema,
      fitKey: z.string(),
      horizon: z.int().min(1).max(LONGEST_HORIZON),
      paths: z.int().min(100).max(1_000_000).optional(),
      seed: seedSchema.optional(),
      bands: shockSourceSchema.optional(),
      levels: levelsSchema.optional(),
      position: z.enum(POSITIONS).optional(),
      future: z.record(z.string(), z.number()).optional(),
      latest: z.boolean().optional(),
    }),
    async run({ source, fitKey, horizon, latest, ...asked }, context) {
      const analysis = await context.resolveAnalysis(source);
      const fit = estimatedFit(analysis, fitKey);
      // On demand, so that a forecast from a file loads none of the portfolio's code.
      const grown = latest ? await (await import('./latest.ts')).grownSample(analysis, fit, context) : null;
      const sample = grown ?? analysis.sample;
      const {
        paths = Math.min(USUAL_SIMULATION.paths, 1000 * Math.ceil(DEFAULT_STEPS / horizon / 1000)),
        seed = USUAL_SIMULATION.seed,
        bands = 'fitted',
        levels = [0.01, 0.025, 0.05],
        position = 'long',
      } = asked;
      if (paths * horizon > MOST_STEPS) {
        throw new InputError(`A horizon of ${horizon} allows at most ${Math.floor(MOST_STEPS / horizon)} paths.`);
      }
      const settings = { horizon, paths, seed, bands, levels, position, future: asked.future };
      const scale = { form: analysis.study.sample.returns ?? 'log', whole: sample.unit === 'percent' ? 100 : 1 };
      const result = await context.pool.run('forecast', { sample, fit, settings, scale });
      const forecast = describeForecast(sample, fit, settings, result);
      const sections = forecastSections({ sample, fit, settings, scale, forecast });
      return {
        ...forecast,
        ...(grown && { newReturns: grown.returns.length - analysis.sample.returns.length }),
        sections,
      };
    },
  },
};
