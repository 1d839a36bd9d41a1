import type { PortfolioTail } from '../../core/correlation/portfolio.ts';
import type { TailRisk } from '../../core/forecast/risk.ts';
import { annualised, toShownUnit } from '../../present/units.ts';
import { type Book, dateAt, type RiskAnalysis } from './analysis.ts';
import type { RiskResult, RiskRow } from './api.ts';
import { notesOf } from './notes.ts';

type Reading = Pick<Book, 'unit' | 'base'>;

/** A gain or loss as people read it: in percent of the holdings, or in points. */
export const shown = (book: Reading, value: number): number => (value * toShownUnit(book)) / book.base;

/** The same in the money of the amounts. */
export const asAmount = (book: Reading, value: number): number => (value * toShownUnit(book)) / 100;

export const volatilityOf = (book: Book, variance: number): number => annualised(variance, book) / book.base;

export function riskRow(book: Book, tail: PortfolioTail): RiskRow {
  const converted = (convert: typeof shown): TailRisk => ({
    valueAtRisk: convert(book, tail.valueAtRisk),
    expectedShortfall: convert(book, tail.expectedShortfall),
  });
  return {
    ...tail,
    positionLoss: book.unit === 'points' ? null : converted(shown),
    ...(book.base > 1 && { amount: converted(asAmount) }),
  };
}

export function resultOf(analysis: RiskAnalysis): RiskResult {
  const { members, alignment, unit, base, settings, risk } = analysis;
  const { chosen, se, fits, method, shrinkage, constancy, n } = risk.estimate;
  const own = <Value>({ g, ...symmetric }: { a: Value; b: Value; g: Value }): { a: Value; b: Value; g?: Value } =>
    chosen.model === 'adcc' ? { ...symmetric, g } : symmetric;
  const rowsOver = (horizon: number): RiskRow[] =>
    risk.risk.filter(({ steps }) => steps === horizon).map((tail) => riskRow(analysis, tail));
  return {
    series: members.map(({ name, weight, fit: { model, dist, label }, assessment: { grade } }, i) => ({
      ...{ name, model, dist, label, weight, grade },
      volatility: annualised(risk.nextSd[i] ** 2, { unit, periodsPerYear: members[i].sample.periodsPerYear }),
    })),
    n: alignment.rows[0].length,
    first: dateAt(analysis, 0),
    last: dateAt(analysis, -1),
    unit,
    base,
    notes: notesOf(analysis),
    correlation: {
      model: chosen.model,
      params: own(chosen.params),
      se: own(se),
      logLik: chosen.logLik,
      cccLogLik: (fits.find(({ model }) => model === 'ccc') ?? chosen).logLik,
      bic: chosen.bic,
      method,
      shrinkage,
      ranking: fits,
      engleSheppard: constancy,
      estimatedOn: dateAt(analysis, n - 1),
      next: risk.nextCorrelation,
    },
    nextVariance: risk.nextVariance,
    volatility: volatilityOf(analysis, risk.nextVariance),
    contributions: risk.contributions,
    risk: rowsOver(settings.horizon),
    nextRisk: rowsOver(1),
  };
}
