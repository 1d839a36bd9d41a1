const CLOCK = /(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?(?![a-z]))?/;
const ZONE = /(?: ?(?:z|[a-z]{1,4}t|utc|msk))?(?: ?[+-]\d{1,2}(?::?\d{2})?)?/;
/** US/Eastern, [Europe/Paris], (EST), Japan or Pacific Daylight Time, at the very end. */
const ZONE_NAME = /(?:(?: ?[([]| )[a-z][a-z_ .]*(?:\/[\w+-]+){0,2}[)\]]?$)?/;
export const TIME_IN_DATE = new RegExp(
  `(?:(?<=\\d)t|[ ,_:-]+)${CLOCK.source}${ZONE.source}${ZONE_NAME.source}(?= |$)`,
  'i',
);
const TIME_ALONE = new RegExp(`^${CLOCK.source}${ZONE.source}${ZONE_NAME.source}$`, 'i');

export function clockTime(hours: number, minutes: number, seconds: number): number {
  return hours > 24 || minutes > 59 || seconds > 60 ? Number.NaN : ((hours * 60 + minutes) * 60 + seconds) * 1000;
}

export function matchedTime([, hours, minutes, seconds = '0', fraction = '', half]: string[]): number {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return clockTime(hour, Number(minutes), Number(seconds)) + Number(fraction.padEnd(3, '0').slice(0, 3));
}

/** Milliseconds since midnight, or NaN. */
export function parseTime(text: string): number {
  const match = TIME_ALONE.exec(text);
  return match ? matchedTime(match) : Number.NaN;
}

/** 930, 0930 or 093000. */
export function parseCompactTime(digits: string, width: 4 | 6): number {
  return parseTime(digits.padStart(width, '0').replace(/(\d\d)(?=\d)/g, '$1:'));
}
