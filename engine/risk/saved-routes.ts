import * as z from 'zod';
import { InputError } from '../../core/errors.ts';
import { readHoldingRows, readRiskDocument, saveRiskDocument } from '../../db/holdings.ts';
import type { Section } from '../../present/report.ts';
import type { Context } from '../runtime/context.ts';
import type { Handlers } from '../runtime/handler.ts';
import { nameSchema } from '../runtime/schemas.ts';
import type { Book } from './analysis.ts';
import type { RiskApi, RiskBacktest, RiskStatus } from './api.ts';
import { runBacktest } from './backtest.ts';
import { isWarning } from './notes.ts';
import { recordedBreaches } from './record.ts';
import { resultOf, volatilityOf } from './result.ts';
import { backtestBasis, save, savedAnalysis, savedBook, savedHoldings, savedSettings } from './saved.ts';
import { backtestSchema, questionsSchema, settingsSchema, weightSchema } from './schemas.ts';
import { answersTo, describe, viewOf } from './sections.ts';
import { backtestSection } from './tables/backtest.ts';
import { headline } from './tables/overview.ts';

interface StoredBacktest extends Pick<Book, 'unit' | 'base'> {
  basis: string;
  backtest: RiskBacktest;
}

async function statusOf(context: Context): Promise<RiskStatus> {
  const analysis = await savedAnalysis(context, false);
  const result = resultOf(analysis);
  const { breaches, warnings } = recordedBreaches(await context.portfolio(), analysis);
  return {
    last: result.last,
    volatility: result.volatility,
    previousVolatility: volatilityOf(analysis, analysis.risk.variances[result.n - 1]),
    risk: result.risk[0],
    breaches,
    summary: headline(analysis, result).text,
    warnings: [...warnings, ...result.notes.filter(isWarning).map(({ message }) => message)],
  };
}

export const handlers: Handlers<Omit<RiskApi, 'risk.readHoldings' | 'risk.analyse'>> = {
  'risk.holdings': { input: z.null(), run: async (_, { portfolio }) => savedHoldings(await portfolio()) },

  'risk.save': {
    input: z.object({
      holdings: z.array(z.object({ name: nameSchema, weight: weightSchema })).optional(),
      settings: settingsSchema.optional(),
      refit: z.boolean().optional(),
    }),
    async run(change, { portfolio }) {
      const db = await portfolio();
      save(db, change);
      return savedHoldings(db);
    },
  },

  'risk.view': {
    input: z.null(),
    async run(_, context) {
      const analysis = await savedAnalysis(context);
      const view = viewOf(analysis);
      return {
        ...view,
        warnings: [...recordedBreaches(await context.portfolio(), analysis).warnings, ...view.warnings],
      };
    },
  },

  'risk.explore': {
    input: questionsSchema,
    run: async (questions, context): Promise<Section[]> =>
      answersTo(await savedAnalysis(context), questions).map(({ section }) => section),
  },

  'risk.describe': {
    input: questionsSchema,
    run: async (questions, context) => describe(await savedAnalysis(context), questions),
  },

  'risk.backtest': {
    input: backtestSchema,
    async run(asked, context) {
      const db = await context.portfolio();
      const book = await savedBook(context);
      const basis = backtestBasis(db);
      const backtest = await runBacktest(book, savedSettings(db), asked, context);
      saveRiskDocument(db, 'backtest', { basis, unit: book.unit, base: book.base, backtest } satisfies StoredBacktest);
      return { backtest, section: backtestSection(book, backtest) };
    },
  },

  'risk.backtestView': {
    input: z.null(),
    async run(_, { portfolio }) {
      const db = await portfolio();
      const stored = readRiskDocument<StoredBacktest>(db, 'backtest');
      if (!stored) return null;
      const { window, refit } = stored.backtest;
      const stale = stored.basis !== backtestBasis(db);
      return { settings: { window, refit }, stale, section: backtestSection(stored, stored.backtest) };
    },
  },

  'risk.status': {
    input: z.null(),
    async run(_, context) {
      if (readHoldingRows(await context.portfolio()).length === 0) return null;
      return statusOf(context).catch((error) => {
        if (error instanceof InputError) return { problem: error.message };
        throw error;
      });
    },
  },
};
