import type { CorrelationModel } from '../../../core/correlation/types.ts';
import { fixed, formatNumber, groupDigits, INTEGER, percent, significant } from '../../../present/format.ts';
import type { Axis, Column, Prose } from '../../../present/report.ts';
import { returnText } from '../../routine/alerts.ts';
import type { Book } from '../analysis.ts';
import { asAmount } from '../result.ts';

export const MODEL_NAMES: Record<CorrelationModel, string> = { ccc: 'CCC', dcc: 'DCC', adcc: 'Asymmetric DCC' };

export const prose = (id: string, text: string, tone?: Prose['tone']): Prose => ({ kind: 'prose', id, text, tone });

export const percentText = (book: Book, value: number): string => returnText(value / book.base, book.unit);

export const amountText = (book: Book, value: number): string => groupDigits(Math.round(asAmount(book, value)));

/** `2.31%`, and for amounts `2.31% (23,100)`. */
export function lossText(book: Book, value: number): string {
  return book.base > 1 ? `${percentText(book, value)} (${amountText(book, value)})` : percentText(book, value);
}

export function weightColumn({ base, unit }: Book, title?: string): Column {
  if (unit === 'points') return { title: title ?? 'Units', format: significant(4) };
  return base > 1
    ? { title: title ?? 'Amount', format: base < 1000 ? fixed(2) : INTEGER }
    : { title: title ?? 'Weight', format: percent(1) };
}

export function weightText(book: Book, weight: number): string {
  return book.base >= 1000 ? groupDigits(Math.round(weight)) : formatNumber(weight, weightColumn(book).format);
}

export const lossFormat = ({ unit }: Book): Column['format'] => (unit === 'points' ? significant(3) : fixed(2));

/** Where the shared rows lie in time. */
export function sharedAxis({ dates, alignment }: Book): { axis: Axis; x: Float64Array } {
  if (dates) return { axis: { label: 'Date', scale: 'time' }, x: dates };
  return { axis: { label: 'Observation' }, x: Float64Array.from(alignment.rows[0], (row) => row + 1) };
}
