import { InputError } from '../errors.ts';
import type { Anchors, EstimatedFit, Params } from '../types.ts';
import { readsData, sourcesOf, termsOf } from './terms.ts';

/** The fit with these values for its columns after the sample. A name is a column's or a whole term's. */
export function withFuture<Fit extends EstimatedFit>(fit: Fit, future: Params = {}): Fit {
  const terms = termsOf(fit);
  const anchors = [...(fit.anchors.terms ?? [])];
  for (const [name, value] of Object.entries(future)) {
    const isNamed = (text: string): boolean => text.toLowerCase() === name.toLowerCase();
    const named = terms.filter((term) => isNamed(term.text) || (readsData(term) && isNamed(term.source)));
    if (named.length === 0) {
      const columns = sourcesOf([fit]).join(', ');
      const choice = columns ? `Its columns are ${columns}.` : 'Add the column with --mean-x or --variance-x.';
      throw new InputError(`The model has no regressor "${name}" whose future could be set. ${choice}`);
    }
    for (const term of named) {
      if (!readsData(term)) throw new InputError(`${term.text} follows the calendar, so its future cannot be set.`);
      if (!Number.isFinite(value)) throw new InputError(`The future value of ${name} must be a number.`);
      if (term.kind === 'measure' && value < 0)
        throw new InputError(`${name} is a variance, so it cannot be negative.`);
      const index = terms.indexOf(term);
      anchors[index] = { ...anchors[index], future: value, given: true };
    }
  }
  return Object.keys(future).length > 0 ? { ...fit, anchors: { ...fit.anchors, terms: anchors } } : fit;
}

/** The terms that are read in their return's own row, and are not known before it. */
export function contemporaneousTerms({ anchors }: { anchors: Pick<Anchors, 'terms'> }): string[] {
  return (anchors.terms ?? []).flatMap(({ term, lag, dummy, given }) => (lag === 0 && !dummy && !given ? term : []));
}

/** Why the fit cannot forecast, if it cannot. */
export function forecastObstacle(fit: Pick<EstimatedFit, 'anchors'>): string | undefined {
  const [term] = contemporaneousTerms(fit);
  return term && `${term} is not known before its return, so this fit cannot forecast. Give it a lag of 1 or more.`;
}
