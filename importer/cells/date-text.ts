import { DAY, weekdayOf } from '../../core/preprocess/calendar.ts';
import type { DateFormat } from '../types.ts';
import { clockTime, matchedTime, parseCompactTime, TIME_IN_DATE } from './time-text.ts';

const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
/** MATLAB's number for the day that is 0 in Excel. */
const MATLAB_OFFSET = 693_960;
const NEXT_YEAR = new Date().getUTCFullYear() + 1;

/** English, German, French, Spanish, Portuguese, Italian, Dutch, Nordic, Polish, Turkish and Russian, unaccented. */
const MONTHS = [
  'jan|ene|gen|sty|oca|янв',
  'feb|fev|lut|sub|фев',
  'mar|mrz|mrt|maa|mae|мар',
  'apr|avr|abr|kwi|nis|апр',
  'may|mai|mag|mei|maj|ма',
  'jun|juin|giu|cze|haz|июн',
  'jul|juil|lug|lip|tem|июл',
  'aug|aou|ago|sie|agu|авг',
  'sep|set|wrz|eyl|сен',
  'oct|okt|out|ott|paz|eki|окт',
  'nov|lis|kas|ноя',
  'dec|dez|dic|des|gru|ara|дек',
].map((starts) => new RegExp(`^(?:${starts})`));

const WEEKDAY_OR_FILLER =
  /^(?:mon|tue|wed|thu|fri|sat|sun|die|mit|don|fre|sam|son|lun|mardi|martes|marted|mer|jeu|ven|dim|mie|jue|vie|sab|dom|seg|ter|qua|qui|sex|feira|gio|(?:mo|di|mi|do|fr|sa|so|de|of|st|nd|rd|th|er|г)$)/;

/** Formats whose fraction may follow a decimal comma. */
const COUNTED: DateFormat[] = ['excel', 'matlab', 'decimal-year'];

const ERA_STARTS = new Map(Object.entries({ S: 1925, 昭和: 1925, H: 1988, 平成: 1988, R: 2018, 令和: 2018 }));

/** What most files have, and so worth a short cut: three numbers, and perhaps a time. */
export const COMMON_SHAPE =
  /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2})(?:[ T]\d\d?:\d\d(?::\d\d)?(?:Z|[+-]\d\d:\d\d)?)?$/;

/** The next most common: 31-Jan-2020. */
const NAMED_MONTH = /^(\d\d?)[- ]?([A-Za-z]{3})[- ]?(\d{2,4})$/;

/** From 1, or 0 for another word. */
export function monthNamed(word: string): number {
  const lower = word.toLowerCase();
  return MONTHS.findIndex((pattern) => pattern.test(lower)) + 1;
}

const [FIRST_YEAR, LAST_YEAR] = [1600, 2200];
const monthStarts = new Float64Array(12 * (LAST_YEAR - FIRST_YEAR + 1) + 1);

/** Counts months from January of the first year. It remembers, since `Date.UTC` is slow for a million rows. */
function monthStart(months: number): number {
  monthStarts[months] ||= Date.UTC(FIRST_YEAR, months);
  return monthStarts[months];
}

function calendarDay(year: number, month: number, day: number): number {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12 && day >= 1)) return Number.NaN;
  const months = 12 * (year - FIRST_YEAR) + month - 1;
  const time = monthStart(months) + (day - 1) * DAY;
  return time < monthStart(months + 1) ? time : Number.NaN;
}

/** A year of two digits is the latest one that is not beyond next year. */
function inCentury(year: number): number {
  return year < 100 ? NEXT_YEAR - ((NEXT_YEAR - year) % 100) : year;
}

export function fullYear(digits: string): number {
  if (digits.length === 2) return inCentury(Number(digits));
  // Taiwan counts from 1912.
  if (/^1[0-4]\d$/.test(digits)) return 1911 + Number(digits);
  return digits.length === 4 ? Number(digits) : Number.NaN;
}

const fields = new Int32Array(6);

/** Makes no strings on the way, which a million rows would feel. */
function fromCommonShape(text: string, format: DateFormat): number {
  fields.fill(0);
  let firstLength = 0;
  for (let at = 0, field = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) fields[field] = fields[field] * 10 + digit;
    else if (field >= 4 && text[at] !== ':') break;
    else if (field++ === 0) firstLength = at;
  }
  const yearFirst = firstLength === 4 || format === 'ymd';
  if (format !== 'dmy' && format !== 'mdy' && !(format === 'ymd' && firstLength > 1)) return Number.NaN;
  const year = firstLength === 4 ? fields[0] : inCentury(fields[yearFirst ? 0 : 2]);
  const monthFirst = !yearFirst && format === 'mdy';
  const day = calendarDay(year, fields[monthFirst ? 0 : 1], fields[yearFirst ? 2 : monthFirst ? 1 : 0]);
  return day + clockTime(fields[3], fields[4], fields[5]);
}

function fromParts(year: string, month: string | number, day: string): number {
  return day.length > 2 ? Number.NaN : calendarDay(fullYear(year), Number(month), Number(day));
}

function inOrder(a: string, b: string, c: string, format: DateFormat): number {
  if (format === 'dmy') return fromParts(c, b, a);
  if (format === 'mdy') return fromParts(c, a, b);
  return format === 'ymd' ? fromParts(a, b, c) : Number.NaN;
}

function fromDigits(digits: string, format: DateFormat): number {
  if (digits.length === 12 || digits.length === 14) {
    return fromDigits(digits.slice(0, 8), format) + parseCompactTime(digits.slice(8), 4);
  }
  if (digits.length < 5 || digits.length > 8) return Number.NaN;
  // A spreadsheet drops the leading zero.
  const padded = digits.padStart(digits.length > 6 ? 8 : 6, '0');
  const first = format === 'ymd' ? padded.length - 4 : 2;
  return inOrder(padded.slice(0, first), padded.slice(first, first + 2), padded.slice(first + 2), format);
}

export function fromExcelSerial(serial: number): number {
  return EXCEL_EPOCH + Math.round(serial * 86_400) * 1000;
}

function fromNumber(text: string, format: DateFormat): number {
  const value = Number(text);
  switch (format) {
    case 'excel':
      return value >= 61 && value < 110_000 ? fromExcelSerial(value) : Number.NaN;
    case 'matlab':
      return value > 620_000 && value < 800_000 ? fromExcelSerial(value - MATLAB_OFFSET) : Number.NaN;
    case 'decimal-year': {
      const [start, end] = [0, 1].map((ahead) => calendarDay(Math.floor(value) + ahead, 1, 1));
      // A quarter of a day allows for a fraction that was rounded down.
      return startOfDay(start + (value % 1) * (end - start) + DAY / 4);
    }
    case 'unix': {
      // Seconds, or thousandths, millionths or billionths of them: each row may differ.
      const size = Math.abs(value);
      const time = Math.round(value * (size < 1e10 ? 1000 : size < 1e13 ? 1 : size < 1e16 ? 1e-3 : 1e-6));
      return Math.abs(time) < 5e12 ? time : Number.NaN;
    }
    case 'year':
      return Number.isInteger(value) ? calendarDay(value, 1, 1) : Number.NaN;
    case 'year-month': {
      const compact = value < 10_000 ? Number((value * 100).toFixed(6)) : value;
      return Number.isInteger(compact) ? calendarDay(Math.floor(compact / 100), compact % 100, 1) : Number.NaN;
    }
    default:
      return Number.isInteger(value) && value > 0 ? fromDigits(text.replace(/\.0*$/, ''), format) : Number.NaN;
  }
}

function withMonthName(month: number, numbers: string[], format: DateFormat): number {
  const [a, b] = numbers;
  if (numbers.length === 1) return format === 'year-month' ? fromParts(a, month, '1') : Number.NaN;
  if (numbers.length !== 2 || !['ymd', 'dmy', 'mdy'].includes(format)) return Number.NaN;
  const yearFirst = a.length === 4 || (b.length !== 4 && format === 'ymd');
  return yearFirst ? fromParts(a, month, b) : fromParts(b, month, a);
}

function fromWords(text: string, format: DateFormat): number {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  if (/[^\p{L}\d ,./'-]/u.test(plain)) return Number.NaN;
  let month = 0;
  for (const word of plain.match(/\p{L}+/gu) ?? []) {
    if (WEEKDAY_OR_FILLER.test(word)) continue;
    month = monthNamed(word);
    if (month === 0) return Number.NaN;
  }
  const numbers = plain.match(/\d+/g) ?? [];
  if (month > 0) return withMonthName(month, numbers, format);
  return numbers.length === 3 ? fromThreeNumbers(numbers[0], numbers[1], numbers[2], format) : Number.NaN;
}

function fromThreeNumbers(a: string, b: string, c: string, format: DateFormat): number {
  const ordered = format === 'dmy' || format === 'mdy';
  return inOrder(a, b, c, ordered && a.length === 4 ? 'ymd' : format);
}

function fromPeriod(text: string): number {
  const month = /^(\d{4})(?:[-/: ]|[- ]?m)(\d{1,2})$/i.exec(text);
  if (month) return fromParts(month[1], month[2], '1');
  const monthFirst = /^(\d{1,2})[-/](\d{4})$/.exec(text);
  if (monthFirst) return fromParts(monthFirst[2], monthFirst[1], '1');
  return /q/i.test(text) ? fromQuarter(text) : Number.NaN;
}

/** 1960Q1, Q1 1960 and 1Q60, or with no letter, as in 19601, 1960.1 and 1960:01. */
function fromQuarter(text: string): number {
  const yearFirst = /^(\d{4})[-:./, ]?q?0?([1-4])$/i.exec(text) ?? /^(\d\d)[-: ]?q([1-4])$/i.exec(text);
  const yearLast = /^(?:q([1-4])|([1-4])q)[-/' ]?(\d{4}|\d\d)$/i.exec(text);
  const [year, quarter] = yearFirst ? [yearFirst[1], yearFirst[2]] : [yearLast?.[3], yearLast?.[1] ?? yearLast?.[2]];
  return year ? fromParts(year, 3 * Number(quarter) - 2, '1') : Number.NaN;
}

/** 2020年1月6日(月), 2020. 1. 6. and R2.1.6 become 2020-1-6. */
function westernised(text: string): string {
  return text
    .replace(/[(（].{1,3}[)）]|星期.|周.|.曜日/u, '')
    .replace(
      /^(昭和|平成|令和|[SHR])(\d{1,2}|元)(?=[.年/])/,
      (_, era, year) => `${(ERA_STARTS.get(era) ?? 0) + (Number(year) || 1)}`,
    )
    .replace(/[年月日년월일] ?|(?<=\d)\. (?=\d)/g, '-')
    .trim()
    .replace(/[-.,]$/, '');
}

function parseDay(text: string, format: DateFormat): number {
  if (format === 'year-quarter') return fromQuarter(text.replace(/^(\d\d)[., ]?(\d{3})(?:[.,]0+)?$/, '$1$2'));
  const three = /^(\d{1,4})[-/. _](\d{1,2})[-/. _](\d{1,4})$/.exec(text);
  if (three) return fromThreeNumbers(three[1], three[2], three[3], format);
  if (/^-?\d+(?:\.\d*)?$/.test(text)) return fromNumber(text, format);
  if (COUNTED.includes(format) && /^\d+,\d+$/.test(text)) return fromNumber(text.replace(',', '.'), format);
  const western = westernised(text);
  if (western !== text) return parseDay(western, format);
  const period = format === 'year-month' ? fromPeriod(text) : Number.NaN;
  return Number.isNaN(period) && /\p{L}/u.test(text) ? fromWords(text, format) : period;
}

/**
 * The clock time as written, read as UTC, or NaN. An offset or zone is dropped, since a trading day is a local one.
 * A text that shows its own order, such as 2020-01-31 or 31 Jan 2020, reads alike under ymd, dmy and mdy.
 */
export function parseDate(cell: string | number, format: DateFormat): number {
  let text = String(cell);
  if (COMMON_SHAPE.test(text)) return fromCommonShape(text, format);
  if (text.length > 80) return Number.NaN;
  const named = NAMED_MONTH.exec(text);
  const month = named ? monthNamed(named[2]) : 0;
  if (named && month > 0) return withMonthName(month, [named[1], named[3]], format);
  if (/[^ -~]/.test(text))
    text = text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(/[−–‐]/g, '-');
  if (text.length <= 10) return parseDay(text, format);
  const time = TIME_IN_DATE.exec(text);
  if (time) {
    const day = text.slice(0, time.index) + text.slice(time.index + time[0].length);
    return parseDay(day.trim(), format) + matchedTime(time);
  }
  const compact = /^(\d{8})[ T](\d{6})\d{0,3}(?:Z| [A-Z][\w/]+)?$/.exec(text);
  if (compact) return fromDigits(compact[1] + compact[2], format);
  return parseDay(
    text.replace(/(?<=-\d\d|^\d{8})(?:Z| [A-Z]{1,3}T| UTC| [A-Z]\w+\/[\w/]+|[+-]\d\d:\d\d)$/, ''),
    format,
  );
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** How many of the times fall on each day of the week, from Monday. */
export function weekdayCounts(times: Float64Array): number[] {
  const counts = Array(7).fill(0);
  for (const time of times) if (!Number.isNaN(time)) counts[weekdayOf(time)]++;
  return counts;
}

/** As `isoText`, but empty for a time that no calendar here holds. */
export function timeCell(time: number): string {
  return Math.abs(time) < 1e13 ? isoText(time) : '';
}

/** ISO 8601, with the time only where there is one. */
export function isoText(time: number): string {
  return new Date(time).toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}
