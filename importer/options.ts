import type { Choice, GuessName } from './types.ts';

interface OptionInfo {
  title: string;
  /** The fixed choices, by value. Absent where they come from the file. */
  labels?: Record<string, string>;
}

/** Every guess that the reader makes, in the order that it shows them. */
export const OPTIONS: Record<GuessName, OptionInfo> = {
  layout: { title: 'Layout', labels: { single: 'One security', wide: 'A column per security', long: 'Long form' } },
  nameColumn: { title: 'Names' },
  column: { title: 'Values' },
  regressor: { title: 'Regressor' },
  kind: { title: 'Kind', labels: { price: 'Prices', return: 'Returns' } },
  unit: { title: 'Unit', labels: { percent: 'Percent (1.5)', decimal: 'Decimal (0.015)' } },
  dividends: { title: 'Dividends', labels: { apply: 'Apply', ignore: 'Do not apply' } },
  splits: { title: 'Splits', labels: { apply: 'Apply', ignore: 'Do not apply' } },
  dateColumn: { title: 'Dates' },
  dateFormat: {
    title: 'Date format',
    labels: {
      ymd: 'Year, month, day',
      dmy: 'Day, month, year',
      mdy: 'Month, day, year',
      'year-month': 'Year and month',
      'year-quarter': 'Year and quarter',
      year: 'Year',
      'decimal-year': 'Decimal year',
      excel: 'Excel serial number',
      matlab: 'MATLAB day number',
      unix: 'Unix time',
    },
  },
  order: { title: 'Order', labels: { 'oldest-first': 'Oldest first', 'newest-first': 'Newest first' } },
  repeats: { title: 'Repeated dates', labels: { last: 'Keep the last', first: 'Keep the first' } },
  decimal: { title: 'Decimal mark', labels: { point: 'Point (1,234.5)', comma: 'Comma (1.234,5)' } },
  sheet: { title: 'Sheet' },
  table: { title: 'Table' },
  headerRow: { title: 'Headings' },
  separator: {
    title: 'Separator',
    labels: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Pipe', space: 'Spaces', none: 'None' },
  },
  encoding: {
    title: 'Encoding',
    labels: {
      'utf-8': 'UTF-8',
      'utf-16le': 'UTF-16',
      'utf-16be': 'UTF-16, big-endian',
      'windows-1252': 'Windows-1252 (Western)',
      'windows-1250': 'Windows-1250 (Central European)',
      'windows-1251': 'Windows-1251 (Cyrillic)',
      macintosh: 'Mac Roman',
      gbk: 'GBK (Chinese)',
      big5: 'Big5 (Chinese)',
      shift_jis: 'Shift-JIS (Japanese)',
      'euc-kr': 'EUC-KR (Korean)',
    },
  },
};

export function fixedChoices(option: GuessName): Choice[] {
  return Object.entries(OPTIONS[option].labels ?? {}).map(([value, label]) => ({ value, label }));
}

export function flagOf(option: GuessName): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** For the window, where each flag is a setting with a title. */
export function withTitlesForFlags(message: string): string {
  const titles = new Map(
    (Object.keys(OPTIONS) as GuessName[]).map((option) => [flagOf(option), OPTIONS[option].title]),
  );
  titles.set('--missing', 'Also missing');
  return message.replace(/--[a-z-]+/g, (flag) => (titles.has(flag) ? `“${titles.get(flag)}”` : flag));
}
