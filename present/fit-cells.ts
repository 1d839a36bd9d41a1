import type { Criterion, EstimatedFit, Fit } from '../core/types.ts';
import { fixed } from './format.ts';
import { halfLifeOf } from './grades.ts';
import type { Cell, NumberCell } from './report.ts';
import { because, CRITERION_NAMES } from './terms.ts';

const DERIVED_NAMES = {
  persistence: 'persistence',
  halfLife: 'half-life',
  longRunVariance: 'long-run volatility',
  varianceAutocorrelation: 'autocorrelation',
  asymmetry: 'asymmetry',
};

type Derived = keyof typeof DERIVED_NAMES;

export function derivedCell(
  fit: EstimatedFit,
  key: Derived,
  decimals: number,
  show = (value: number): number => value,
): NumberCell {
  const value = fit[key];
  return value === null
    ? { value, why: because(`No ${DERIVED_NAMES[key]}`, fit.missing[key]) }
    : { value: show(value), format: fixed(decimals) };
}

export const persistenceCell = (fit: EstimatedFit): NumberCell => derivedCell(fit, 'persistence', 4);

export const halfLifeCell = (fit: EstimatedFit): Cell =>
  fit.halfLife === null ? derivedCell(fit, 'halfLife', 1) : halfLifeOf(fit);

export function statusCell(fit: Fit): Cell {
  if (fit.status === 'failed') return { text: 'failed', tone: 'bad' };
  if (fit.degenerate) return { text: 'degenerate', tone: 'bad' };
  return fit.status === 'ok' ? 'ok' : { text: 'warning', tone: 'warn' };
}

export const deltaName = (by: Criterion): string => `Δ${by === 'loglik' ? 'logLik' : CRITERION_NAMES[by]}`;

/** Without each fit's own persistence, so that one note serves for them all. */
const NOT_STATIONARY = 'Shocks do not die out, and there is no long-run variance.';

/** Each distinct note once, after the fits that carry it. */
export function fitNotes(fits: (Fit & { label: string })[]): string[] {
  const labels = new Map<string, string[]>();
  for (const { label, notes } of fits) {
    for (const { code, message } of notes) {
      const text = code === 'not-stationary' ? NOT_STATIONARY : message;
      labels.set(text, [...(labels.get(text) ?? []), label]);
    }
  }
  return [...labels].map(([message, holders]) => {
    const subject = holders.length === fits.length && fits.length > 1 ? 'Every model' : holders.join('; ');
    return `${subject}: ${message}`;
  });
}
