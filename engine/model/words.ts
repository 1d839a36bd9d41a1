import type { Criterion, ErrorKind, EstimatedFit, Fit } from '../../core/types.ts';
import { fixed, formatNumber, significant } from '../../present/format.ts';
import type { PreparedSample, StudyFit } from '../types.ts';

export type EstimatedStudyFit = StudyFit & EstimatedFit;

export const isEstimated = <F extends Fit>(fit: F): fit is F & EstimatedFit => fit.status !== 'failed';

export const CRITERION_NAMES: Record<Criterion, string> = {
  bic: 'BIC',
  aic: 'AIC',
  hq: 'HQ',
  loglik: 'log-likelihood',
};

export const ERROR_NAMES: Record<ErrorKind, string> = {
  sandwich: 'Robust (sandwich) standard errors',
  hessian: 'Standard errors from the Hessian',
  opg: 'Standard errors from the outer product of the scores',
  bollerslevWooldridge: 'Bollerslev–Wooldridge robust standard errors',
};

export const STARS_NOTE = '*, ** and *** mark estimates that differ from zero at the 10%, 5% and 1% levels.';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `No half-life: shocks do not die out.` */
export const because = (lack: string, cause = ''): string =>
  cause ? `${lack}: ${cause[0].toLowerCase()}${cause.slice(1)}` : `${lack}.`;

type InUnit = Pick<PreparedSample, 'unit'>;

/** For an axis: `%`, `decimal` or `points`. */
export const returnUnit = ({ unit }: InUnit): string => (unit === 'percent' ? '%' : unit);

/** What people read a return in: percent, or the points of a difference. */
export const shownUnit = ({ unit }: InUnit): string => (unit === 'points' ? unit : '%');

/** Takes a return to `shownUnit`. */
export const toShownUnit = ({ unit }: InUnit): number => (unit === 'decimal' ? 100 : 1);

/** The unit of `annualised`. */
export const yearlyUnit = (sample: InUnit): string => `${shownUnit(sample)} a year`;

/** What a half-life is counted in. */
export function periodName({ periodsPerYear, dates }: Pick<PreparedSample, 'periodsPerYear' | 'dates'>): string {
  if (!dates || periodsPerYear > 366) return 'periods';
  if (periodsPerYear >= 200) return 'days';
  return { 52: 'weeks', 12: 'months', 4: 'quarters', 1: 'years' }[periodsPerYear] ?? 'periods';
}

/** A variance per period as a volatility in `yearlyUnit`. */
export function annualised(
  variance: number,
  { periodsPerYear, unit }: Pick<PreparedSample, 'periodsPerYear' | 'unit'>,
): number {
  return Math.sqrt(variance * periodsPerYear) * toShownUnit({ unit });
}

/** A volatility that is already annualised, for a sentence: `18.3%`, or `0.42 points`. */
export function annualText(volatility: number, sample: InUnit): string {
  const text = formatNumber(volatility, volatility < 1 ? significant(2) : fixed(1));
  return sample.unit === 'points' ? `${text} points` : `${text}%`;
}

/** A variance per period, for a sentence: `18.3% a year`. */
export function volatilityText(variance: number, sample: Pick<PreparedSample, 'periodsPerYear' | 'unit'>): string {
  return `${annualText(annualised(variance, sample), sample)} a year`;
}
