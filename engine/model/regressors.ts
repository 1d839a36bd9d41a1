import { keepsLastValue } from '../../core/regressors/columns.ts';
import { followsVariance } from '../../core/regressors/measures.ts';
import { type PlacedTerm, readsData, termsOf } from '../../core/regressors/terms.ts';
import type { EstimatedFit, TermAnchor } from '../../core/types.ts';
import { formatCount, formatList, formatNumber, significant } from '../../present/format.ts';

/** A fit's regressors in words. */

const RANGES: Record<string, string> = {
  parkinson: 'Parkinson’s variance from the high and low, in percent squared',
  'garman-klass': 'Garman and Klass’s variance from the open, high, low and close, in percent squared',
};

/** Each term once, though it be in both equations. */
function anchored(fit: EstimatedFit): [PlacedTerm, TermAnchor][] {
  const pairs = termsOf(fit).flatMap((term, index): [PlacedTerm, TermAnchor][] =>
    fit.anchors.terms ? [[term, fit.anchors.terms[index]]] : [],
  );
  return [...new Map(pairs.map((pair) => [pair[0].text, pair])).values()];
}

function meaningOf(term: PlacedTerm, { lag, dummy }: TermAnchor): string {
  if (!readsData(term)) {
    if (term.kind === 'step') return '1 from that date on';
    return term.kind === 'pulse' ? '1 for the first return on or after that date' : '1 for the returns dated then';
  }
  const when = lag === 0 ? 'the return’s own row' : `${formatCount(lag, 'row')} before the return`;
  if (term.kind === 'column') return `${dummy ? 'a dummy, read' : 'read'} from ${when}`;
  return `${RANGES[term.source] ?? 'a realised variance'}, ${when}`;
}

/** What each regressor is. Undefined without any. */
export function regressorLegend(fit: EstimatedFit): string | undefined {
  const parts = anchored(fit).map(([term, anchor]) => `${term.text} is ${meaningOf(term, anchor)}`);
  return parts.length > 0 ? `Regressors: ${parts.join('; ')}.` : undefined;
}

/** What a forecast assumes of the regressors. */
export function futureNotes(fit: EstimatedFit): string[] {
  const terms = anchored(fit);
  const number = (value: number): string =>
    Number.isInteger(value) ? `${value}` : formatNumber(value, significant(3));
  const notes = terms.flatMap(([term, anchor]) => {
    const { lag, given, future } = anchor;
    if (!readsData(term)) return [];
    const opening =
      lag === 0 ? term.text : `${term.text} is known for ${lag === 1 ? 'step 1' : `steps 1 to ${lag}`}, and then`;
    if (given) return `${opening} is set to ${number(future)}.`;
    if (followsVariance(term, anchor))
      return `${opening} moves in proportion to the variance, as it did in the sample.`;
    if (keepsLastValue(term, anchor))
      return `${opening} stays at its last value, ${future}, since it changed only once.`;
    return `${opening} is taken at its sample mean, ${number(future)}.`;
  });
  const dated = terms.flatMap(([{ kind, text }]) => (kind === 'weekday' || kind === 'month' ? text : []));
  if (dated.length > 0) notes.push(`The calendar, without holidays, gives ${formatList(dated)}.`);
  if (terms.some(([{ kind }]) => kind === 'step')) notes.push('Each step stays in force.');
  return notes;
}
