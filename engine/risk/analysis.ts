import { type Alignment, align } from '../../core/correlation/align.ts';
import { commonWhole } from '../../core/correlation/assets.ts';
import type { PortfolioRisk } from '../../core/correlation/portfolio.ts';
import type { CorrelationEstimate } from '../../core/correlation/types.ts';
import { USUAL_SIMULATION } from '../../core/forecast/headline.ts';
import { formatDate } from '../../present/format.ts';
import type { SampleUnit } from '../../present/units.ts';
import type { Context } from '../runtime/context.ts';
import { limitWork } from '../runtime/work-limit.ts';
import type { RiskSettings } from './api.ts';
import type { Member } from './members.ts';

export const USUAL_SETTINGS: RiskSettings = {
  correlation: 'auto',
  horizon: 1,
  levels: [0.01, 0.025, 0.05],
  ...USUAL_SIMULATION,
};

/** Weights whose sizes add up to more than this are amounts of money. */
const MOST_LEVERAGE = 10;

/** The holdings on their shared rows, and how their figures are read. */
export interface Book {
  members: Member[];
  alignment: Alignment;
  dates: Float64Array | null;
  unit: SampleUnit;
  periodsPerYear: number;
  /** What percentages are of: 1 for weights, and the sum of the positions' sizes for amounts. */
  base: number;
}

export interface RiskAnalysis extends Book {
  settings: RiskSettings;
  risk: PortfolioRisk;
}

export function settingsOf(given: Partial<RiskSettings>, usual = USUAL_SETTINGS): RiskSettings {
  const { correlation = usual.correlation, horizon = usual.horizon, levels = usual.levels } = given;
  return { correlation, horizon, levels, paths: given.paths ?? usual.paths, seed: given.seed ?? usual.seed };
}

export function checkWork({ paths, horizon }: RiskSettings, series: number): void {
  if (horizon > 1) limitWork('drawn', { paths, steps: horizon, series });
}

/** `conditions` are the leading returns of each series to leave out: by default, those that its fit conditions on. */
export function bookOf(members: Member[], conditions = members.map(({ fit }) => fit.condition)): Book {
  const alignment = align(
    members.map(({ name, sample: { dates, returns } }, i) => ({
      name,
      dates,
      length: returns.length,
      condition: conditions[i],
    })),
  );
  const relativeUnit = commonWhole(members) === 100 ? 'percent' : 'decimal';
  const unit = members[0].sample.unit === 'points' ? 'points' : relativeUnit;
  const gross = members.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
  return {
    members,
    alignment,
    dates: alignment.dates,
    unit,
    periodsPerYear: Math.min(...members.map(({ sample }) => sample.periodsPerYear)),
    base: unit !== 'points' && gross > MOST_LEVERAGE ? gross : 1,
  };
}

/** The date of a shared row. Null where the series are undated. */
export function dateAt({ dates }: Book, row: number): string | null {
  const date = dates?.at(row);
  return date === undefined ? null : formatDate(date);
}

/** With `estimate`, the correlations are carried forward from it, and nothing is estimated. */
export async function analyse(
  book: Book,
  settings: RiskSettings,
  context: Context,
  estimate?: CorrelationEstimate,
): Promise<RiskAnalysis> {
  const assets = book.members.map(({ name, sample, fit, weight, scale }, i) => ({
    ...{ name, sample, fit, weight, scale },
    rows: book.alignment.rows[i],
  }));
  const risk = await context.pool.run(
    'portfolioRisk',
    { assets, settings: { ...settings, correlation: estimate ?? settings.correlation } },
    { onPartial: (done) => context.progress({ done, total: 100 }) },
  );
  return { ...book, settings, risk };
}
