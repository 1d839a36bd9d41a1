import type { Scale } from '../likelihood/updates.ts';
import { mean } from '../numeric/statistics.ts';
import { calendarOf, monthOf, weekdayOf } from '../preprocess/calendar.ts';
import type { Anchors, Sample, TermAnchor } from '../types.ts';
import { type CalendarTerm, isVarianceMeasure, type PlacedTerm, readsData, type Term } from './terms.ts';

/** From a sample to the columns that the likelihood reads. */

/** As a share of a measure's mean. It keeps the logarithm of a zero range finite. */
export const LOG_OFFSET = 0.02;

const sourceOf = ({ regressors = {} }: Sample, name: string): Float64Array | undefined =>
  Object.hasOwn(regressors, name) ? regressors[name] : undefined;

/** For the return at `date`, which followed one at `previous`. */
export function calendarValue({ kind, value }: CalendarTerm, date: number, previous: number): number {
  if (kind === 'weekday') return Number(weekdayOf(date) === value);
  if (kind === 'month') return Number(((monthOf(date) % 12) + 12) % 12 === value);
  return Number(date >= value && (kind === 'step' || previous < value));
}

/** A term's value in each return's own row, before any lag. Undefined where the sample lacks what it needs. */
export function ownValues(term: Term, sample: Sample): Float64Array | undefined {
  if (readsData(term)) return sourceOf(sample, term.source);
  const { dates } = sample;
  // A pulse from before the sample belongs to a return that is not in it.
  const before = dates ? dates[0] - (dates[1] - dates[0]) : 0;
  return dates?.map((date, t) => calendarValue(term, date, t > 0 ? dates[t - 1] : before));
}

function isDummy(term: Term, sample: Sample): boolean {
  if (!readsData(term)) return true;
  return term.kind === 'column' && !!sourceOf(sample, term.source)?.every((value) => value === 0 || value === 1);
}

/** A dummy acts in its own row, and anything else one row later. */
export function lagOf(term: Term, sample?: Sample): number {
  if (!readsData(term)) return 0;
  return term.lag ?? (sample && isDummy(term, sample) ? 0 : 1);
}

/** The values that the returns from `condition` on use. */
export function usedValues(term: Term, sample: Sample, condition: number, lag = lagOf(term, sample)): Float64Array {
  const own = ownValues(term, sample);
  if (!own) throw new RangeError(`The sample lacks the regressor ${term.text}.`);
  return own.subarray(condition - lag, own.length - lag);
}

function expectedValue(term: Term, used: Float64Array, own: Float64Array | undefined, dummy: boolean): number {
  if (term.kind === 'step' || term.kind === 'pulse') return Number(term.kind === 'step');
  if (term.kind !== 'column' || !dummy || !own) return mean(used);
  const changes = own.reduce((count, value, t) => count + Number(t > 0 && value !== own[t - 1]), 0);
  return changes <= 1 ? own[own.length - 1] : mean(used);
}

/** A dummy column that changed only once keeps whatever value it last had. */
export const keepsLastValue = (term: Term, { dummy, given, future, mean }: TermAnchor): boolean =>
  term.kind === 'column' && dummy && !given && future !== mean;

/** What the sample settles about each term. */
export function anchorTerms(
  terms: PlacedTerm[],
  sample: Sample,
  condition: number,
): Pick<Anchors, 'terms' | 'calendar'> {
  if (terms.length === 0) return {};
  const anchored = terms.map((term): TermAnchor => {
    const [dummy, lag] = [isDummy(term, sample), lagOf(term, sample)];
    const used = usedValues(term, sample, condition, lag);
    return {
      term: term.text,
      lag,
      dummy,
      eitherSign: term.equation === 'mean' || dummy || used.some((value) => value < 0),
      mean: mean(used),
      future: expectedValue(term, used, ownValues(term, sample), dummy),
    };
  });
  const { dates } = sample;
  return { terms: anchored, ...(dates && !terms.every(readsData) && { calendar: calendarOf(dates) }) };
}

/** Whether some variance regressor can take the variance down to zero. */
export const mayLowerVariance = (terms: PlacedTerm[], anchors: TermAnchor[] = []): boolean =>
  anchors.some(({ eitherSign }, index) => eitherSign && terms[index].equation === 'variance');

/** A value as its equation reads it. A measure enters on the state's scale, where that has the variance to `power`. */
export function transformOf(term: PlacedTerm, anchor: TermAnchor, scale: Scale, power = 1): (x: number) => number {
  if (!isVarianceMeasure(term) || scale === 'variance') return (x) => x;
  if (scale === 'log') return (x) => Math.log(x + LOG_OFFSET * anchor.mean);
  return scale === 'deviation' ? Math.sqrt : (x) => x ** power;
}

/** Row t is what return t reads, in the user's units. */
export function termColumns(
  { terms, scale }: { terms: PlacedTerm[]; scale: Scale },
  sample: Sample,
  condition: number,
  anchors: TermAnchor[] = [],
): Record<string, Float64Array> {
  const entries = terms.map((term, index) => {
    const column = new Float64Array(sample.returns.length);
    const used = usedValues(term, sample, condition, anchors[index].lag);
    const transform = transformOf(term, anchors[index], scale);
    for (let t = 0; t < used.length; t++) column[condition + t] = transform(used[t]);
    return [term.column, column];
  });
  return Object.fromEntries(entries);
}

/** What a column is divided by for the search. Nested models on other scales then share their coefficients. */
export function columnScale(term: PlacedTerm, anchor: TermAnchor, scale: Scale, scored: Float64Array): number {
  if (anchor.dummy) return 1;
  if (!isVarianceMeasure(term)) return mean(scored.map(Math.abs)) || 1;
  return (scale === 'log' ? 1 : transformOf(term, anchor, scale)(anchor.mean)) || 1;
}

/** Each term's value in the row of return t, for a process that is run over data. */
export function termRows(terms: Term[], sample: Sample): (t: number) => number[] | undefined {
  const columns = terms.map((term) => ownValues(term, sample));
  return (t) => (terms.length > 0 ? columns.map((column) => column?.[t] ?? Number.NaN) : undefined);
}
