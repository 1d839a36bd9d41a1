import * as z from 'zod';
import { DEFAULT_LAGS } from '../../../core/diagnostics/settings.ts';
import { InputError } from '../../../core/errors.ts';
import { regionSchema } from '../../model/schemas.ts';
import type { Context } from '../../runtime/context.ts';
import type { Handlers } from '../../runtime/handler.ts';
import { TaskFault } from '../../runtime/pool/job.ts';
import { inLanes } from '../../runtime/pool/lanes.ts';
import { lagsSchema } from '../../runtime/schemas.ts';
import { sampleOptionsSchema, seriesSourceSchema } from '../../series/schemas.ts';
import type { PreparedSample, SampleOptions, SeriesSource } from '../../series/types.ts';
import type { DiagnosticsApi, GuidedSelection } from '../api.ts';
import { spansOf } from '../tables/breaks.ts';
import { descriptionsTable, overviewSections } from '../tables/overview.ts';
import { selectionSections, selectionsTable } from '../tables/selection.ts';
import { disagreement, type SeriesSelection, selectionSteps } from '../tables/selection-steps.ts';
import { runBySize } from './run-by-size.ts';

type Routes = 'series.describe' | 'series.describeMany' | 'series.select' | 'series.selectMany';

const common = { sample: sampleOptionsSchema.optional(), lags: lagsSchema.optional() };
const one = { ...common, source: seriesSourceSchema };
const many = { ...common, sources: z.array(seriesSourceSchema).min(1, 'must name a series') };
const describing = { mean: z.string().optional() };
const LEVEL_RANGE = 'must be above 0 and at most 0.5, such as 0.05';
const selecting = {
  level: z.number().gt(0, LEVEL_RANGE).max(0.5, LEVEL_RANGE).optional(),
  region: regionSchema.optional(),
};

/** Works through the series side by side, in their order. One that cannot be used is skipped, with the reason. */
async function forEachSeries<Result>(
  { sources, sample: options }: { sources: SeriesSource[]; sample?: SampleOptions },
  context: Context,
  work: (name: string, sample: PreparedSample) => Promise<Result>,
): Promise<{ results: Result[]; skipped: { name: string; reason: string }[] }> {
  const results: Result[] = [];
  const skipped: { name: string; reason: string }[] = [];
  let done = 0;
  context.progress({ done, total: sources.length });
  await inLanes(sources.keys(), context.pool.size, async (index) => {
    const data = await context.resolveSeries(sources[index]);
    try {
      results[index] = await work(data.name, (await context.resolveSample({ data }, options)).sample);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof TaskFault)) throw error;
      skipped[index] = { name: data.name, reason: error.message };
    }
    context.progress({ done: ++done, total: sources.length });
  });
  // Flattening drops the holes.
  return { results: results.flatMap((result) => [result]), skipped: skipped.flat() };
}

function outcomeOf(name: string, selection: SeriesSelection): Omit<GuidedSelection, 'sections'> {
  const { arOrder, verdict, fits, standing = null } = selection;
  return {
    name,
    arOrder,
    verdict,
    steps: selectionSteps(selection),
    fits,
    disagreement: disagreement(selection),
    standing,
  };
}

export const handlers: Handlers<Pick<DiagnosticsApi, Routes>> = {
  'series.describe': {
    input: z.object({ ...one, ...describing }),
    async run({ source, sample: options, mean = 'constant', lags = DEFAULT_LAGS }, context) {
      const { series, sample } = await context.resolveSample(source, options);
      const { returns } = sample;
      const found = await runBySize(context, 'describe', { returns, mean, lags }, returns.length, lags);
      const description = { name: series.name, ...found };
      return {
        ...description,
        spans: spansOf(sample, found.breaks),
        sections: overviewSections(series, sample, description),
      };
    },
  },
  'series.describeMany': {
    input: z.object({ ...many, ...describing }),
    async run({ mean = 'constant', lags = DEFAULT_LAGS, ...request }, context) {
      const { results: series, skipped } = await forEachSeries(request, context, async (name, { returns }) => ({
        name,
        ...(await context.pool.run('describe', { returns, mean, lags }, { batch: true })),
      }));
      return { series, skipped, table: series.length > 0 ? descriptionsTable(series) : null };
    },
  },
  'series.select': {
    input: z.object({ ...one, ...selecting }),
    async run({ source, sample: sampleOptions, ...options }, context) {
      const { series, sample } = await context.resolveSample(source, sampleOptions);
      const selection = await context.pool.run('select', { sample, options });
      return { ...outcomeOf(series.name, selection), sections: selectionSections(selection) };
    },
  },
  'series.selectMany': {
    input: z.object({ ...many, ...selecting }),
    async run({ lags, level, region, ...request }, context) {
      const { results, skipped } = await forEachSeries(request, context, async (name, sample) => ({
        name,
        selection: await context.pool.run('select', { sample, options: { lags, level, region } }, { batch: true }),
      }));
      const series = results.map(({ name, selection }) => outcomeOf(name, selection));
      return { series, skipped, table: results.length > 0 ? selectionsTable(results) : null };
    },
  },
};
