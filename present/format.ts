import type { Cell, Column, NumberCell, NumberFormat, Tone } from './report.ts';

/** `typeset` has true minus signs and powers of ten. `plain` is ASCII that any program reads back as a number. */
export type Notation = 'typeset' | 'plain';

/** A cell as a reader sees it. */
export interface CellText {
  text: string;
  /** Up to three asterisks. */
  stars: string;
  /** The standard error in parentheses, or empty. */
  error: string;
  /** The p-value in brackets, or empty. */
  p: string;
  numeric: boolean;
  best: boolean;
  tone?: Tone;
  why?: string;
  latex?: string;
}

export const MISSING = '–';
export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const DEFAULT_FORMAT: NumberFormat = { style: 'significant', digits: 4 };
const SMALLEST_P = 0.001;
const LARGEST_FIXED = 1e12;

export const fixed = (decimals: number): NumberFormat => ({ style: 'fixed', decimals });
export const significant = (digits: number): NumberFormat => ({ style: 'significant', digits });
export const percent = (decimals: number): NumberFormat => ({ style: 'percent', decimals });
export const INTEGER: NumberFormat = { style: 'integer' };
export const P_VALUE: NumberFormat = { style: 'p-value' };

export function isNumberCell(cell: Cell | undefined): cell is NumberCell {
  return typeof cell === 'object' && cell !== null && 'value' in cell;
}

export function isFiniteNumber(value: number | null | undefined): value is number {
  return Number.isFinite(value);
}

function withDecimals(value: number, decimals: number): string {
  if (Math.abs(value) >= LARGEST_FIXED) return value.toExponential(3);
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

function withDigits(value: number, digits: number): string {
  if (value === 0) return '0';
  const scientific = value.toExponential(digits - 1);
  const exponent = Number(scientific.split('e')[1]);
  return exponent < -3 || exponent > 6 ? scientific : value.toFixed(Math.max(0, digits - 1 - exponent));
}

function plainNumber(value: number, format: NumberFormat): string {
  switch (format.style) {
    case 'fixed':
      return withDecimals(value, format.decimals);
    case 'significant':
      return withDigits(value, format.digits);
    case 'percent':
      return `${withDecimals(100 * value, format.decimals)}%`;
    case 'integer':
      return withDecimals(value, 0);
    case 'p-value':
      return value < SMALLEST_P ? `<${SMALLEST_P}` : value.toFixed(3);
  }
}

function typeset(plain: string): string {
  const power = (_: string, sign: string, digits: string): string =>
    `×10${sign === '-' ? '⁻' : ''}${[...digits].map((digit) => SUPERSCRIPTS[Number(digit)]).join('')}`;
  return plain.replace(/e([+-])(\d+)/, power).replace('-', '−');
}

/** A number that does not exist shows as a dash. */
export function formatNumber(
  value: number | null | undefined,
  format: NumberFormat = DEFAULT_FORMAT,
  notation: Notation = 'typeset',
): string {
  if (!isFiniteNumber(value)) return MISSING;
  const plain = plainNumber(value, format);
  return notation === 'plain' ? plain : typeset(plain);
}

/** `2,528`. The first `toLocaleString` would cost a command 20 ms. */
export const groupDigits = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A count in a sentence: `2,528 returns`, `1 fit`. */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${groupDigits(count)} ${count === 1 ? singular : plural}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function formatList(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** YYYY-MM-DD in UTC, with the clock time where there is one. */
export function formatDate(time: number): string {
  const [day, clock] = new Date(time).toISOString().split('T');
  return clock.startsWith('00:00:00') ? day : `${day} ${clock.slice(0, clock.slice(6, 8) === '00' ? 5 : 8)}`;
}

/** Significance at 10%, 5% and 1%. */
export function starsFor(p: number | null | undefined): 0 | 1 | 2 | 3 {
  if (!isFiniteNumber(p) || p >= 0.1) return 0;
  return p < 0.01 ? 3 : p < 0.05 ? 2 : 1;
}

export function formatOf(cell: Cell | undefined, column?: Column): NumberFormat {
  const own = isNumberCell(cell) ? cell.format : undefined;
  return own ?? column?.format ?? (Number.isInteger(cell) ? INTEGER : DEFAULT_FORMAT);
}

/** An error keeps its estimate's decimals, unless they would show it as zero. */
export function errorFormat(error: number, format: NumberFormat): NumberFormat {
  const hidden = format.style === 'fixed' && error !== 0 && Number(error.toFixed(format.decimals)) === 0;
  return hidden ? significant(2) : format;
}

export function formatCell(cell: Cell | undefined, column?: Column, notation: Notation = 'typeset'): CellText {
  const blank: CellText = { text: '', stars: '', error: '', p: '', numeric: false, best: false };
  if (cell === null || cell === undefined) return blank;
  if (typeof cell === 'string') return { ...blank, text: cell };
  const format = formatOf(cell, column);
  if (typeof cell === 'number') return { ...blank, text: formatNumber(cell, format, notation), numeric: true };
  if (!isNumberCell(cell)) return { ...blank, ...cell, best: cell.best ?? false };
  const { value, error, p } = cell;
  const shown = isFiniteNumber(value);
  return {
    text: formatNumber(value, format, notation),
    stars: shown ? '*'.repeat(cell.stars ?? 0) : '',
    error: shown && error !== undefined ? `(${formatNumber(error, errorFormat(error ?? 0, format), notation)})` : '',
    p: shown && p !== undefined ? `[${formatNumber(p, P_VALUE, notation)}]` : '',
    numeric: true,
    best: cell.best ?? false,
    tone: cell.tone,
    why: cell.why,
  };
}

/** The two sides of a number's decimal point, which line up down a column: `(0.12)` gives `(0` and `.12)`. */
export function splitAtPoint(text: string): [whole: string, fraction: string] {
  const whole = /^[([<]*[-−]?[\d–]*/.exec(text)?.[0] ?? '';
  return [whole, text.slice(whole.length)];
}

/** Text on one line, without the characters that steer a terminal, reorder a line or are not allowed in XML. */
export function printable(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}

const HTML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => HTML_ESCAPES[character]);
}
