import type { DecimalMark } from '../types.ts';
import { borrowCodes, type Codes } from './codes.ts';

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

const CURRENCY =
  /(?:US|AU|CA|HK|NZ|NT|[ACRS])?\p{Sc}|(?<![a-z])(?:USD|EUR|GB[PXp]|JPY|CHF|CNY|RMB|CAD|AUD|NZD|HKD|SGD|SEK|NOK|DKK|PLN|CZK|HUF|RUB|TRY|TL|INR|BRL|MXN|ZAR|KRW|Rs\.?|kr\.?|Fr\.|zł|Kč)(?![a-z])|[円元원]/u;

/** Powers of ten, by the word that follows a number. */
const MAGNITUDES = new Map(
  Object.entries({ k: 3, tsd: 3, m: 6, mn: 6, mio: 6, b: 9, bn: 9, mrd: 9, t: 12, 万: 4, 亿: 8, 億: 8, p: 0, '*': 0 }),
);

/** Groups are of three digits, or of two and then three as in India. */
function numberPattern(group: string, mark: string): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}(?:[${group} ']\\d{3})+|[1-9]\\d?(?:[${group}]\\d{2})+[${group}]\\d{3}`;
  return new RegExp(`^(${whole})(?:[${mark}](\\d*))?(?:e([+-]?\\d{1,3}))?(?: ?([a-z万亿億*]{1,3})\\.?)?$`, 'i');
}

const PATTERNS: Record<DecimalMark, RegExp> = { point: numberPattern(',', '.'), comma: numberPattern('.', ',') };

const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/**
 * Reads digits with a sign, groups of three and a decimal mark straight from part of a text, and gives NaN for anything
 * more. Up to 15 digits over a power of ten is exact, and many times faster than the general way.
 */
export function plainNumber(codes: Codes, from: number, to: number, mark: DecimalMark): number {
  const markCode = mark === 'point' ? POINT : COMMA;
  const start = codes[from] === MINUS ? from + 1 : from;
  let mantissa = 0;
  let digits = 0;
  let markAt = to;
  let groupAt = -1;
  for (let at = start; at < to; at++) {
    const code = codes[at];
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (markAt < to) return Number.NaN;
    else if (code === markCode) markAt = at;
    else if (code !== POINT + COMMA - markCode) return Number.NaN;
    else if (groupAt < 0 ? digits > 3 || mantissa === 0 || codes[start] === ZERO : at - groupAt !== 4)
      return Number.NaN;
    else groupAt = at;
  }
  if (digits === 0 || digits > 300 || (groupAt >= 0 && (markAt - groupAt !== 4 || digits > 15))) return Number.NaN;
  if (digits > 15) return Number(String.fromCharCode(...codes.subarray(from, to)).replace(',', '.'));
  const value = markAt < to ? mantissa / POWERS_OF_TEN[to - markAt - 1] : mantissa;
  return start > from ? -value : value;
}

function dressedNumber(original: string, mark: DecimalMark): number {
  let text = original;
  if (/[^ -~]/.test(text)) {
    text = text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(/[−–‐▲△]/g, '-')
      .replace(/’/g, "'");
  }
  if (/[^\d.,%-]/.test(text)) text = text.replace(CURRENCY, '');
  text = text.replace('%', '').trim();
  const negative = /^(?:\((.*)\)|-(.*)|(.*)-)$/.exec(text);
  text = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text.replace(/^\+/, '');
  const match = PATTERNS[mark].exec(text.trim());
  if (!match) return Number.NaN;
  const [, whole, fraction, exponent = '0', suffix] = match;
  const magnitude = suffix === undefined ? 0 : MAGNITUDES.get(suffix.toLowerCase());
  // A code such as 7203.T is no number.
  if (magnitude === undefined || !(whole || fraction) || (suffix && fraction === '')) return Number.NaN;
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction ?? ''}0e${Number(exponent) + magnitude}`);
  if (!Number.isFinite(value)) return Number.NaN;
  return negative ? -value : value;
}

/** NaN unless the text is a number under that decimal mark. "1.5%" gives 1.5. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const plain = plainNumber(borrowCodes(text), 0, text.length, mark);
  if (!Number.isNaN(plain)) return plain;
  return text.length <= 48 && /[\d０-９]/.test(text) ? dressedNumber(text, mark) : Number.NaN;
}
