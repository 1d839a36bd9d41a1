import { fixed, formatCount, formatNumber, significant } from './format.ts';

/** Differences are in the points of the series itself. */
export type SampleUnit = 'percent' | 'decimal' | 'points';

interface InUnit {
  unit: SampleUnit;
}

interface Yearly extends InUnit {
  periodsPerYear: number;
}

interface Calendar {
  periodsPerYear: number;
  dates: Float64Array | null;
}

/** For an axis: `%`, `decimal` or `points`. */
export const returnUnit = ({ unit }: InUnit): string => (unit === 'percent' ? '%' : unit);

/** What people read a return in: percent, or the points of a difference. */
export const shownUnit = ({ unit }: InUnit): string => (unit === 'points' ? unit : '%');

/** Takes a return to `shownUnit`. */
export const toShownUnit = ({ unit }: InUnit): number => (unit === 'decimal' ? 100 : 1);

/** The unit of `annualised`. */
export const yearlyUnit = (sample: InUnit): string => `${shownUnit(sample)} a year`;

/** What a half-life is counted in. */
export function periodName({ periodsPerYear, dates }: Calendar): string {
  if (!dates || periodsPerYear > 366) return 'periods';
  if (periodsPerYear >= 200) return 'days';
  return { 52: 'weeks', 12: 'months', 4: 'quarters', 1: 'years' }[periodsPerYear] ?? 'periods';
}

/** A variance per period as a volatility in `yearlyUnit`. */
export function annualised(variance: number, { periodsPerYear, unit }: Yearly): number {
  return Math.sqrt(variance * periodsPerYear) * toShownUnit({ unit });
}

/** A volatility that is already annualised, for a sentence: `18.3%`, or `0.42 points`. */
export function annualText(volatility: number, sample: InUnit): string {
  const text = formatNumber(volatility, volatility < 1 ? significant(2) : fixed(1));
  return sample.unit === 'points' ? `${text} points` : `${text}%`;
}

/** A variance per period, for a sentence: `18.3% a year`. */
export function volatilityText(variance: number, sample: Yearly): string {
  return `${annualText(annualised(variance, sample), sample)} a year`;
}

export function varianceUnit(unit: SampleUnit): string {
  return `${returnUnit({ unit })}²`;
}

/** `1 day`, `21 days`. */
export function periodCount(count: number, sample: Calendar): string {
  return formatCount(count, periodName(sample).slice(0, -1));
}
