import { describe, expect, it } from 'vitest';
import { parseDate } from '../../importer/cells/date-text.ts';
import { parseNumber } from '../../importer/cells/number-text.ts';
import {
  bars,
  contents,
  expected,
  grouped,
  iso,
  lines,
  noteOf,
  preview,
  read,
  readOne,
  serial,
  spell,
} from './fixtures.ts';

const A = bars();
const dated = (rows, pattern, heading = 'Date') =>
  lines(
    `${heading};Close`,
    rows.map(({ t, c }) => `${spell(t, pattern)};${c}`),
  );
const monthly = (count, from = 2001) => bars(count).map((bar, at) => ({ ...bar, t: Date.UTC(from, at, 1) }));

describe('a number', () => {
  it.each([
    ['1,234.5', 'point', 1234.5],
    ['1.234,5', 'comma', 1234.5],
    ['1\u202f234,5', 'comma', 1234.5],
    ['1’234.50', 'point', 1234.5],
    ['7,91,73,815.60', 'point', 79173815.6],
    ['-$1.25', 'point', -1.25],
    ['($1.25)', 'point', -1.25],
    ['R$ 5,10', 'comma', 5.1],
    ['12,50 EUR', 'comma', 12.5],
    ['−0.55 %', 'point', -0.55],
    ['0.55-', 'point', -0.55],
    ['▲12', 'point', -12],
    ['1.2M', 'point', 1_200_000],
    ['1,07 Mrd.', 'comma', 1_070_000_000],
    ['3.5亿', 'point', 350_000_000],
    ['2.20E+12', 'point', 2.2e12],
    ['.5', 'point', 0.5],
    ['１２．５', 'point', 12.5],
    ['24.652256829472332', 'point', 24.652256829472332],
  ])('%s with a decimal %s is %d', (text, mark, value) => {
    expect(parseNumber(text, mark)).toBe(value);
  });

  it.each([
    '',
    '-',
    '.',
    '12,5',
    '0,123',
    '1,23,4',
    '1.2.3',
    '7203.T',
    '0x10',
    '1e999',
    'Infinity',
    '10Y',
    '1-2',
    '$',
    '%',
  ])('"%s" is none with a decimal point', (text) => expect(parseNumber(text, 'point')).toBeNaN());
});

describe('a date', () => {
  it.each([
    ['Friday, January 31st, 2020', 'mdy', '2020-01-31'],
    ['31JAN2020', 'mdy', '2020-01-31'],
    ['31 de março de 2020', 'dmy', '2020-03-31'],
    ['mardi 30 juin 2020', 'dmy', '2020-06-30'],
    ['Fr, 31.01.2020', 'dmy', '2020-01-31'],
    ['Fri Jan 31 16:00:00 EST 2020', 'mdy', '2020-01-31T16:00Z'],
    ['2020-01-31T23:30:00-05:00', 'ymd', '2020-01-31T23:30Z'],
    ['1/31/2020 12:05 AM', 'mdy', '2020-01-31T00:05Z'],
    ['20200131 093000', 'ymd', '2020-01-31T09:30Z'],
    ['令和2年1月31日(金)', 'ymd', '2020-01-31'],
    ['2020. 1. 31.', 'ymd', '2020-01-31'],
    ['109/01/31', 'ymd', '2020-01-31'],
    ['1580428800000000', 'unix', '2020-01-31'],
    ['43861,5', 'excel', '2020-01-31T12:00Z'],
    ['1871.1', 'year-month', '1871-10-01'],
    ['2020Q3', 'year-month', '2020-07-01'],
  ])('%s as %s is %s', (text, format, time) => expect(parseDate(text, format)).toBe(Date.parse(time)));

  it.each(['2021-02-29', '2020-04-31', '2020-13-01', '2020-01-31 25:00', 'Total 2020', '2020-01-00'])(
    '%s is none',
    (text) => expect(parseDate(text, 'ymd')).toBeNaN(),
  );
});

describe('a column of dates', () => {
  it.each([
    'dd/mm/yyyy',
    'mm/dd/yyyy',
    'dd-mm-yy',
    'yyyymm',
    'yyyy<M>mm',
    'MMM-yy',
    'MMMM yyyy',
    'yyyy-mm',
    'yyyy年m月',
  ])('reads months written as %s, where no day tells the order', async (pattern) =>
    expect(contents(await readOne(dated(monthly(40), pattern)))).toEqual(expected(monthly(40))),
  );

  it('is settled by one row at the very end', async () => {
    const rows = bars(10, { from: '2020-03-02' });
    expect(contents(await readOne(dated(rows, 'mm/dd/yyyy')))).toEqual(expected(rows));
  });

  it('asks where day and month could be either, and takes the answer', async () => {
    const rows = bars(8, { from: '2020-03-02' });
    const text = dated(rows, 'dd/mm/yyyy');
    await expect(read(text)).rejects.toThrow(/"02\/03\/2020".*--date-format dmy or --date-format mdy/);
    const { question, series } = await preview(text);
    expect([question.option, question.choices.map(({ value }) => value), series]).toEqual([
      'dateFormat',
      ['dmy', 'mdy'],
      [],
    ]);
    expect(contents(await readOne(text, { dateFormat: 'dmy' }))).toEqual(expected(rows));
  });

  it('refuses a column that mixes the two orders', async () => {
    const text = lines(
      'Date,Close',
      A.map(({ t, c }, at) => `${spell(t, at < 30 ? 'dd/mm/yyyy' : 'mm/dd/yyyy')},${c}`),
    );
    await expect(read(text)).rejects.toThrow(/Row \d+ has .* which is no date/);
  });

  it.each([iso, serial])('swaps back the dates that a spreadsheet of another country converted', async (write) => {
    const converted = (time) => write(Date.parse(spell(time, 'yyyy-dd-mm')));
    const cell = (time) => (new Date(time).getUTCDate() <= 12 ? converted(time) : spell(time, 'dd/mm/yyyy'));
    const series = await readOne(
      lines(
        'Date,Close',
        A.map(({ t, c }) => `${cell(t)},${c}`),
      ),
    );
    expect(contents(series)).toEqual(expected(A));
    expect(noteOf(series, 'swapped-dates')).toBeDefined();
  });

  it('carries two-digit years over more than a century', async () => {
    const rows = monthly(1300, 1910);
    expect(contents(await readOne(dated(rows, 'dd-MMM-yy')))).toEqual(expected(rows));
  });

  it('dates midnight in Tokyo by its own day', async () => {
    const series = await readOne(
      lines(
        'timestamp,close',
        A.map(({ t, c }) => `${t / 1000 - 9 * 3600},${c}`),
      ),
    );
    expect(contents(series)).toEqual(expected(A));
  });

  it("doubts Stata's day numbers", async () => {
    const series = await readOne(
      lines(
        'date,close',
        A.map(({ t, c }) => `${t / 86_400_000 + 3653},${c}`),
      ),
    );
    expect(noteOf(series, 'doubtful-dates')).toBeDefined();
  });

  it('refuses what is headed as dates and is not, unless told to do without', async () => {
    const text = lines(
      'Date,Close',
      A.map(({ c }, at) => `2020-W${at},${c}`),
    );
    await expect(read(text)).rejects.toThrow(/Row 2 has "2020-W0".*--date-column none/);
    const series = await readOne(text, { dateColumn: 'none', order: 'newest-first' });
    expect(contents(series)).toEqual({ dates: null, values: expected(A).values.toReversed() });
  });

  it.each(['Europe/London', 'Pacific/Kiritimati', 'America/Los_Angeles'])('stays put in %s', async (zone) => {
    const before = process.env.TZ;
    process.env.TZ = zone;
    try {
      expect(contents(await readOne(dated(A, 'MMM d, yyyy <00:00>')))).toEqual(expected(A));
    } finally {
      if (before === undefined) delete process.env.TZ;
      else process.env.TZ = before;
    }
  });
});

describe('a column in which 1.234 reads both ways', () => {
  const whole = (start) => bars(60, { start }).map((bar) => ({ ...bar, c: Math.round(bar.c) }));
  const written = (heading, separator, group, rows) =>
    lines(
      heading,
      rows.map(({ t, c }) => `${iso(t)}${separator}"${grouped(c, group, '', 0)}"`),
    );

  it('is settled where it crosses a thousand', async () => {
    const rows = whole(1000);
    expect(rows.some(({ c }) => c < 1000) && rows.some(({ c }) => c > 1000)).toBe(true);
    expect(contents(await readOne(written('Date,Close', ',', '.', rows)))).toEqual(expected(rows));
  });

  it.each([
    ['Data;Fechamento', ';', '.'],
    ['Date,Close', ',', ','],
  ])('follows the custom of %s, and says so', async (heading, separator, group) => {
    const series = await readOne(written(heading, separator, group, whole(119_380)));
    expect(contents(series)).toEqual(expected(whole(119_380)));
    expect(noteOf(series, 'assumed-decimal')).toMatch(/was read as 1\d{5},/);
  });

  it.each([
    ['Date;Close', ';', '.', 'comma'],
    ['Date\tClose', '\t', ',', 'point'],
  ])('is a question under %s', async (heading, separator, group, decimal) => {
    const text = written(heading, separator, group, whole(5000));
    await expect(read(text)).rejects.toThrow(/--decimal point or --decimal comma/);
    expect(contents(await readOne(text, { decimal }))).toEqual(expected(whole(5000)));
  });
});

describe('columns that cannot be told apart', () => {
  it.each([
    [
      'unquoted thousands',
      lines(
        'Date,Close',
        A.map(({ t, c }) => `${iso(t)},${grouped(c)}`),
      ),
    ],
    [
      'unquoted decimal commas',
      lines(
        'Tag,Wert',
        A.map(({ t, c }) => `${iso(t)},${grouped(c, '', ',')}`),
      ),
    ],
    [
      'one unquoted thousand',
      lines(
        'Date,Open,Close',
        A.map(({ t }, at) => `${iso(t)},${at === 9 ? '1,001.5' : 999},998`),
      ),
    ],
    [
      'a blank between spaces',
      lines(
        'Date AA BB',
        A.map(({ t, c }, at) => `${iso(t)} ${at === 9 ? '' : c} 12`),
      ),
    ],
  ])('refuses %s', (_, text) => expect(read(text)).rejects.toThrow(/Row \d+ has \d cells where \d are expected/));

  it('refuses a file that changes its separator', async () => {
    const text = lines(
      'Date,Close',
      A.map(({ t, c }, at) => `${iso(t)}${at < 30 ? ',' : ';'}${c}`),
    );
    await expect(read(text)).rejects.toThrow(/parted in another way in rows 2–31/);
  });

  it('refuses a close that is no number, and does not take the open in its place', async () => {
    const text = lines(
      'Date,Open,Close',
      A.map(({ t, o, c }) => `${iso(t)},${o},${c} pts`),
    );
    await expect(read(text)).rejects.toThrow(/Row 2 has ".* pts" under "Close"/);
  });
});
