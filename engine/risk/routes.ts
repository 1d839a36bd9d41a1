import * as z from 'zod';
import { align, checkSeriesCount } from '../../core/correlation/align.ts';
import { InputError } from '../../core/errors.ts';
import { pickByName } from '../../present/names.ts';
import type { Context } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handler.ts';
import { seriesSourceSchema } from '../series/schemas.ts';
import { studySchema } from '../study/schemas.ts';
import type { Study } from '../study/types.ts';
import { analyse, bookOf, checkWork, settingsOf } from './analysis.ts';
import type { RiskApi, RiskRequest } from './api.ts';
import { runBacktest } from './backtest.ts';
import { fitNewcomers, fittedMembers, type Member, storedMembers } from './members.ts';
import { backtestSchema, questionsSchema, settingsSchema, weightSchema } from './schemas.ts';
import { describe } from './sections.ts';
import { backtestSection } from './tables/backtest.ts';

/** Fitting takes a while, so what would be refused afterwards is refused first. */
async function checkData(
  { holdings, hedgeWith, pair = ['', ''] }: RiskRequest,
  study: Study,
  context: Context,
): Promise<void> {
  const timelines = [];
  for (const { source } of holdings) {
    const { name } = await context.resolveSeries(source);
    const { sample } = await context.resolveSample(source, study.sample).catch((error) => {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    });
    timelines.push({ name, dates: sample.dates, length: sample.returns.length, condition: 0 });
  }
  align(timelines);
  pickByName(timelines, [hedgeWith ?? '', ...pair].filter(Boolean), 'the holdings');
}

async function membersOf(request: RiskRequest, context: Context): Promise<Member[]> {
  const { holdings } = request;
  const stored = holdings.flatMap(({ source, weight }) => ('id' in source ? { id: source.id, weight } : []));
  if (!request.study && stored.length === holdings.length) {
    await fitNewcomers(
      stored.map(({ id }) => id),
      context,
    );
    return storedMembers(await context.portfolio(), stored);
  }
  const study = request.study ?? (await context.call('study.find', { name: 'standard' }));
  await checkData(request, study, context);
  return fittedMembers(holdings, study, context);
}

export const handlers: Handlers<Pick<RiskApi, 'risk.readHoldings' | 'risk.analyse'>> = {
  'risk.readHoldings': {
    input: z.object({
      content: z.union([z.string(), z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })]),
      names: z.array(z.string()),
    }),
    run: async ({ content, names }) => (await import('./read-holdings.ts')).readHoldings(content, names),
  },

  'risk.analyse': {
    input: z.object({
      holdings: z.array(z.object({ source: seriesSourceSchema, weight: weightSchema })),
      study: studySchema.optional(),
      backtest: backtestSchema.optional(),
      ...settingsSchema.shape,
      ...questionsSchema.shape,
    }),
    async run(request, context) {
      const settings = settingsOf(request);
      checkSeriesCount(request.holdings.length);
      checkWork(settings, request.holdings.length);
      const book = bookOf(await membersOf(request, context));
      const { result, sections } = describe(await analyse(book, settings, context), request);
      if (!request.backtest) return { result, sections };
      const backtest = await runBacktest(book, settings, request.backtest, context);
      return { result: { ...result, backtest }, sections: [...sections, backtestSection(book, backtest)] };
    },
  },
};
