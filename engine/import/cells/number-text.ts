import type { DecimalMark } from '../../api/import.ts';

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

/** Up to 15 digits over a power of ten is exact, and several times faster than the general way. */
function plainNumber(text: string, markCode: number): number {
  const negative = text.charCodeAt(0) === 45;
  let mantissa = 0;
  let digits = 0;
  let digitsBeforeMark = -1;
  for (let at = negative ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      mantissa = mantissa * 10 + (code - 48);
      digits++;
    } else if (code === markCode && digitsBeforeMark < 0) digitsBeforeMark = digits;
    else return Number.NaN;
  }
  if (digits === 0 || digits > 300) return Number.NaN;
  if (digits > 15) return Number(markCode === 44 ? text.replace(',', '.') : text);
  const value = digitsBeforeMark < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - digitsBeforeMark];
  return negative ? -value : value;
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
  const plain = plainNumber(text, mark === 'point' ? 46 : 44);
  if (!Number.isNaN(plain)) return plain;
  return text.length <= 48 && /[\d０-９]/.test(text) ? dressedNumber(text, mark) : Number.NaN;
}
