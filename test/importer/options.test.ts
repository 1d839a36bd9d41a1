import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../importer/limits.ts';
import { MOST_FILE_BYTES } from '../../present/data-files.ts';
import { bars, contents, encode, expected, iso, lines, preview, read, readOne } from './fixtures.ts';

const [A, B] = [bars(), bars(60, { seed: 2, start: 40 })];
const table = (heading, write) =>
  lines(
    heading,
    A.map((a, at) => [iso(a.t), ...write(a, B[at])].join(',')),
  );
const SINGLE = table('Date,Open,Close,Adj Close,Vol.', (a, b) => [a.o, a.c, b.c, a.v]);
const WIDE = table('Date,AA,BB,CC', (a, b) => [a.c, b.c, a.o]);
const FIELDS = table('Date,AA.Open,AA.Close,BB.Open,BB.Close', (a, b) => [a.o, a.c, b.o, b.c]);
const LONG = lines(
  'Date,Ticker,Sector,Close',
  ...[A, B].map((rows, at) => rows.map(({ t, c }) => `${iso(t)},T${at},S${at},${c}`)),
);
const names = async (text, options) => (await read(text, options)).series.map(({ name }) => name);

describe('overrides', () => {
  it.each(['Close', 'close', '3'])('takes the column "%s"', async (column) => {
    expect(contents(await readOne(SINGLE, { column }))).toEqual(expected(A));
  });

  it('takes a field of every security, and one column of a wide file', async () => {
    expect((await read(FIELDS, { column: 'open' })).series.map(contents)).toEqual([expected(A, 'o'), expected(B, 'o')]);
    expect(await names(WIDE, { column: 'bb' })).toEqual(['BB']);
  });

  it('finds a regressor by what its heading means', async () => {
    const { regressors } = await readOne(SINGLE, { regressor: 'volume' });
    expect([...regressors.find(({ name }) => name === 'volume').values]).toEqual(expected(A, 'v').values);
  });

  it('makes a column of a wide file the regressor of the others', async () => {
    const { series } = await read(WIDE, { regressor: 'BB' });
    const regressors = [{ name: 'BB', values: Float64Array.from(expected(B).values) }];
    expect(series).toMatchObject([
      { name: 'AA', regressors },
      { name: 'CC', regressors },
    ]);
  });

  it('changes the layout, the names, the rows and the encoding', async () => {
    expect(await names(SINGLE, { layout: 'wide' })).toEqual(['Open', 'Close', 'Adj Close', 'Vol.']);
    expect(await names(WIDE, { layout: 'single' })).toEqual(['prices']);
    expect(await names(LONG, { nameColumn: 'Sector' })).toEqual(['S0', 'S1']);
    expect(await names(WIDE, { series: ['cc', 'AA'] })).toEqual(['CC', 'AA']);
    expect(await names(`${SINGLE}\n${WIDE}`, { table: 2 })).toEqual(['AA', 'BB', 'CC']);
    expect(await names(`Date,X,Y,Z\n${WIDE}`, { headerRow: 1 })).toEqual(['X', 'Y', 'Z']);
    expect(await names(encode(WIDE.replace('AA', 'Łódź'), 'windows-1250'), { encoding: 'windows-1250' })).toContain(
      'Łódź',
    );
  });

  it.each([SINGLE, WIDE, FIELDS, LONG])('gives the same series when every guess is fed back', async (text) => {
    const { series, guesses } = await read(text);
    const again = await read(text, Object.fromEntries(guesses.map(({ option, value }) => [option, value])));
    expect(again.series).toEqual(series);
    expect(again.guesses.map(({ reason }) => reason)).toEqual(guesses.map(() => null));
    for (const { value, choices } of guesses) expect(choices.map((choice) => choice.value)).toContain(value);
  });

  it.each([
    [{ column: 'Bid' }, /no column "Bid". The columns are "Date", "Open"/],
    [{ column: 'Date' }, /"Date" holds no values/],
    [{ series: ['X'] }, /no series "X". The file has "prices"/],
    [{ regressor: 'Date' }, /does not hold numbers/],
    [{ table: 3 }, /no table 3/],
    [{ headerRow: 500 }, /below row 500/],
    [{ encoding: 'klingon' }, /no known encoding/],
    [{ dateFormat: 'unix' }, /Row 2 has "2019-11-04"/],
    [{ layout: 'long' }, /not long form/],
  ])('refuses %o', (options, message) => expect(read(SINGLE, options)).rejects.toThrow(message));

  it('previews a refusal with the guesses that led to it', async () => {
    const { problem, guesses, excerpt } = await preview(SINGLE, { dateFormat: 'unix' });
    expect(problem).toMatch(/^Row 2/);
    expect(guesses.find(({ option }) => option === 'dateFormat')).toMatchObject({ value: 'unix', reason: null });
    expect(excerpt.rows[0]).toEqual({
      number: 1,
      use: 'heading',
      cells: ['Date', 'Open', 'Close', 'Adj Close', 'Vol.'],
    });
  });
});

describe('kind and unit', () => {
  it.each([
    ['AA', ({ r }) => [r], ['return percent']],
    ['AA', ({ r }) => [r / 100], ['return decimal']],
    ['Close', ({ r }) => [r / 100], ['return decimal']],
    ['AA', ({ r }) => [`${r / 100}%`], ['return percent']],
    ['Total Return', ({ c }) => [c], ['price percent']],
    ['Mkt,RF', ({ r, c }) => [r, c / 1e5], ['return percent', 'return percent']],
    ['vwretd,spindx', ({ r, c }) => [r / 100, c], ['return decimal', 'price percent']],
  ])('reads "%s" (case %#)', async (heading, write, kinds) => {
    const { series } = await read(table(`Date,${heading}`, write));
    expect(series.map(({ kind, unit }) => `${kind} ${unit}`)).toEqual(kinds);
  });

  it('asks about a level that goes below zero, and does as it is told', async () => {
    const text = table('Date,Spread', ({ c }) => [c - A[30].c + 0.005]);
    await expect(read(text)).rejects.toThrow(/--kind price or --kind return/);
    expect(await readOne(text, { kind: 'return', unit: 'decimal' })).toMatchObject({ kind: 'return', unit: 'decimal' });
  });
});

describe('a file that holds no series', () => {
  it.each([
    ['', /^prices.csv: The file is empty.$/],
    ['\uFEFF \r\n,,,\r\n', /empty/],
    ['Date,Close\n', /No rows of numbers/],
    ['Date,Close\n2020-01-02,\n2020-01-03,null\n', /No rows of numbers/],
    ['{"Information": "rate limit"}', /JSON/],
    ['<!DOCTYPE html><p>Not found</p>', /web page/],
    ['%PDF-1.7', /PDF/],
    [Uint8Array.from({ length: 999 }, (_, at) => (at * 37) % 251), /neither text nor a workbook/],
    ['PK\x03\x04 cut short', /damaged/],
  ])('is refused with its cause (case %#)', (content, cause) => expect(read(content)).rejects.toThrow(cause));

  it.each([
    ['200 MB', () => new Uint8Array(MOST_FILE_BYTES + 1)],
    ['10,000 columns', () => `${'1,'.repeat(LIMITS.columns)}1\n`.repeat(2)],
    ['5,000,000 rows', () => '1\n'.repeat(LIMITS.rows + 1)],
  ])('is refused beyond %s', (limit, content) => expect(read(content())).rejects.toThrow(limit));
});
