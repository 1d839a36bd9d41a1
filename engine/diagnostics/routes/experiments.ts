import * as z from 'zod';
import { likelihoodRatio } from '../../../core/diagnostics/likelihood-ratio.ts';
import { checkLags, DEFAULT_LAGS } from '../../../core/diagnostics/settings.ts';
import { InputError } from '../../../core/errors.ts';
import { MIN_RETURNS } from '../../../core/estimation/fit.ts';
import { bootstrapP, criticalValues } from '../../../core/experiments/bootstrap.ts';
import { type Batch, batches, joinBatches, type Replicated } from '../../../core/experiments/replication.ts';
import { rejectionRates, type SizePowerDesign, trueProcess } from '../../../core/experiments/size-power.ts';
import { estimatedFit } from '../../model/estimated.ts';
import { analysisSourceSchema, specInputSchema } from '../../model/schemas.ts';
import type { Context } from '../../runtime/context.ts';
import type { Handlers } from '../../runtime/handler.ts';
import { eitherBy, lagsSchema, seedSchema } from '../../runtime/schemas.ts';
import { limitWork } from '../../runtime/work-limit.ts';
import type { DiagnosticsApi } from '../api.ts';
import { bootstrapBlocks } from '../tables/likelihood-ratios.ts';
import { sizePowerSections } from '../tables/size-power.ts';

const MOST_REPLICATIONS = 100_000;
const MOST_RETURNS = 1_000_000;
/** With fewer draws no p-value can fall below 5%. */
const LEAST_DRAWS = 20;
/** Simulated returns a batch: enough to outweigh the message, and few enough for steady progress. */
const RETURNS_PER_BATCH = 25_000;

/** Shares the replications out over the pool. If none succeeds, the first one's reason is the error. */
async function replicateOnPool<Result>(
  context: Context,
  { n, replications, seed }: { n: number; replications: number; seed: number },
  run: (parts: Batch[], onResult: (_: unknown, index: number) => void) => Promise<Replicated<Result>[]>,
): Promise<Replicated<Result>> {
  const size = Math.ceil(Math.min(RETURNS_PER_BATCH / n, replications / (4 * context.pool.size)));
  const parts = batches(seed, replications, size);
  let done = 0;
  context.progress({ done, total: replications });
  const outcome = joinBatches(
    await run(parts, (_, index) => {
      done += parts[index].count;
      context.progress({ done, total: replications });
    }),
  );
  if (outcome.results.length === 0) throw new InputError(`Every replication failed. ${outcome.failures[0].reason}`);
  return outcome;
}

export const handlers: Handlers<Pick<DiagnosticsApi, 'fits.bootstrap' | 'lab.montecarlo'>> = {
  'fits.bootstrap': {
    input: z.object({
      source: analysisSourceSchema,
      smallerKey: z.string(),
      largerKey: z.string(),
      replications: z.int().min(LEAST_DRAWS, `must be at least ${LEAST_DRAWS}`).max(MOST_REPLICATIONS),
      seed: seedSchema,
    }),
    async run({ source, smallerKey, largerKey, replications, seed }, context) {
      const analysis = await context.resolveAnalysis(source);
      const [smaller, larger] = [smallerKey, largerKey].map((key) => estimatedFit(analysis, key));
      const ratio = likelihoodRatio(smaller, larger);
      if (!ratio) throw new InputError(`${smaller.label} is not a special case of ${larger.label}.`);
      const degenerate = [smaller, larger].find((fit) => fit.degenerate);
      if (degenerate)
        throw new InputError(
          `${degenerate.label} is degenerate, so it cannot be tested. ${degenerate.notes[0].message}`,
        );
      limitWork('fitted', { replications, returns: smaller.n });
      const design = { sample: analysis.sample, smaller, larger };
      const draws = await replicateOnPool(context, { n: smaller.n, replications, seed }, (parts, onResult) =>
        context.pool.map(
          'bootstrap',
          parts.map((batch) => ({ design, batch })),
          { onResult },
        ),
      );
      const p = bootstrapP(ratio.statistic, draws.results);
      const blocks = bootstrapBlocks({ smaller, larger, ...ratio }, draws, p, seed);
      const sections = [{ id: 'bootstrap', title: 'Bootstrap', blocks }];
      return {
        ...ratio,
        p,
        chiSquareP: ratio.p,
        criticalValues: criticalValues(draws.results),
        failed: draws.failures.length,
        sections,
      };
    },
  },
  'lab.montecarlo': {
    input: z.object({
      process: eitherBy(
        'spec',
        z.object({ spec: specInputSchema }),
        z.object({ source: analysisSourceSchema, fitKey: z.string() }),
      ),
      n: z.int().min(MIN_RETURNS, `must be at least ${MIN_RETURNS} returns`).max(MOST_RETURNS),
      replications: z.int().min(1).max(MOST_REPLICATIONS),
      seed: seedSchema,
      lags: lagsSchema.optional(),
    }),
    async run({ process: asked, n, replications, seed, lags = DEFAULT_LAGS }, context) {
      limitWork('fitted', { replications, returns: n });
      checkLags(lags, n);
      const truth =
        'spec' in asked ? asked : { fit: estimatedFit(await context.resolveAnalysis(asked.source), asked.fitKey) };
      const design: SizePowerDesign = { truth, n, lags };
      const process = trueProcess(design);
      const outcome = await replicateOnPool(context, { n, replications, seed }, (parts, onResult) =>
        context.pool.map(
          'sizePower',
          parts.map((batch) => ({ design, batch })),
          { onResult },
        ),
      );
      const rejections = rejectionRates(outcome.results);
      const sections = sizePowerSections({ process, n, seed, lags, outcome, rejections });
      return { replications, failed: outcome.failures.length, rejections, sections };
    },
  },
};
