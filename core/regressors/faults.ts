import { type Basis, extendBasis, ones } from '../numeric/least-squares.ts';
import { dayText } from '../preprocess/calendar.ts';
import { readMean } from '../spec/names.ts';
import type { Note, Sample, Spec } from '../types.ts';
import { ownValues, usedValues } from './columns.ts';
import { isRange, type PlacedTerm, readsData, termsOf } from './terms.ts';

/** Why a sample cannot estimate a specification's regressors. */

const unusable = (message: string): Note => ({ code: 'bad-regressor', message });

function lacking(term: PlacedTerm, sample: Sample): Note | undefined {
  const own = ownValues(term, sample);
  if (!own) {
    const need = !readsData(term) ? 'dates' : isRange(term.source) ? 'highs and lows' : `the column "${term.source}"`;
    return { code: 'no-regressor', message: `The regressor ${term.text} needs ${need}, which the series lacks.` };
  }
  if (!own.every(Number.isFinite)) return unusable(`The regressor ${term.text} has gaps.`);
  if (term.kind !== 'measure' || own.every((value) => value >= 0)) return undefined;
  return unusable(`${term.text} has negative values, so it is no variance. Leave out "realised:" to use it as it is.`);
}

function whyConstant(term: PlacedTerm, { dates }: Sample, condition: number, value: number): string {
  if (readsData(term) || !dates) return `it is always ${value}`;
  if (term.kind === 'weekday' || term.kind === 'month') return `${value ? 'every' : 'no'} return falls then`;
  return `the scored returns run from ${dayText(dates[condition])} to ${dayText(dates[dates.length - 1])}`;
}

/** The one row in which a column is not zero, if there is just one. */
function loneRow(values: Float64Array): number | undefined {
  const first = values.findIndex((value) => value !== 0);
  return first >= 0 && first === values.findLastIndex((value) => value !== 0) ? first : undefined;
}

const isEstimated = ({ fixed }: Spec, { coefficient }: PlacedTerm): boolean => fixed?.[coefficient] === undefined;

/** The estimated terms that add nothing to the intercept and the terms before them, each with the reason. */
function redundantTerms(spec: Spec, sample: Sample, condition: number): { term: PlacedTerm; reason: string }[] {
  const intercept = extendBasis([], [ones(sample.returns.length - condition)]);
  const bases: Record<PlacedTerm['equation'], Basis> = {
    mean: readMean(spec.mean).hasMu ? intercept : [],
    variance: intercept,
  };
  return termsOf(spec).flatMap((term) => {
    if (!isEstimated(spec, term)) return [];
    const used = usedValues(term, sample, condition);
    if (used.every((value) => value === used[0]))
      return { term, reason: `is constant: ${whyConstant(term, sample, condition, used[0])}` };
    const earlier = bases[term.equation];
    bases[term.equation] = extendBasis(earlier, [used]);
    if (bases[term.equation].length > earlier.length) return [];
    return { term, reason: `is spanned by the intercept and the other terms of the ${term.equation}. Leave one out` };
  });
}

/** The coefficients that rest on one return, with its row among the scored ones. */
export function loneTerms(spec: Spec, sample: Sample, condition: number): { term: PlacedTerm; row: number }[] {
  return termsOf(spec).flatMap((term) => {
    const row = isEstimated(spec, term) ? loneRow(usedValues(term, sample, condition)) : undefined;
    return row === undefined ? [] : { term, row };
  });
}

export function regressorFault(spec: Spec, sample: Sample, condition: number): Note | undefined {
  const terms = termsOf(spec);
  if (terms.length === 0) return undefined;
  const absent = terms.map((term) => lacking(term, sample)).find(Boolean);
  if (absent) return absent;
  const [redundant] = redundantTerms(spec, sample, condition);
  if (redundant) return unusable(`The regressor ${redundant.term.text} ${redundant.reason}.`);
  const lone = loneTerms(spec, sample, condition);
  const shared = lone.find(({ row }, index) => lone.findIndex((other) => other.row === row) < index);
  if (!shared) return undefined;
  return unusable(
    `${shared.term.text} singles out the same return in the mean and the variance. The mean would fit it exactly, and its variance would fall to zero: keep one.`,
  );
}

/** For a part of a sample: holds at zero the coefficients that it cannot estimate, as of a step that lies outside it. */
export function withIdleTermsHeld(spec: Spec, sample: Sample, condition: number): Spec {
  const terms = termsOf(spec);
  if (terms.length === 0 || terms.some((term) => lacking(term, sample))) return spec;
  const held = redundantTerms(spec, sample, condition).map(({ term }) => [term.coefficient, 0]);
  return held.length > 0 ? { ...spec, fixed: { ...spec.fixed, ...Object.fromEntries(held) } } : spec;
}
