import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../importer/limits.ts';
import { isDataFile } from '../../present/data-files.ts';
import { bars, contents, expected, fixture, iso, lines, noteOf, read, zipOf } from './fixtures.ts';

const [A, B] = [bars(40), bars(40, { seed: 2, start: 80 })];
const csv = (rows) =>
  lines(
    'Date,Close',
    rows.map(({ t, c }) => `${iso(t)},${c}`),
  );
const named = ({ series }) => Object.fromEntries(series.map((each) => [each.name, contents(each)]));

describe('an archive', () => {
  it.each([
    ['AAPL.csv.gz', gzipSync(csv(A))],
    [
      'download.zip',
      zipOf({ 'data/AAPL.csv': csv(A), '__MACOSX/data/._AAPL.csv': '\0\x05', 'README.txt': 'Read me, 2024' }),
    ],
    ['download.zip', zipOf({ 'AAPL.csv.gz': gzipSync(csv(A)) })],
    ['download.zip', zipOf({ AAPL: csv(A) })],
  ])('names its series after the file inside (case %#)', async (name, bytes) => {
    expect(isDataFile(name)).toBe(true);
    expect(named(await read(bytes, {}, name))).toEqual({ AAPL: expected(A) });
  });

  it('gives a series for each file, and names those that it leaves out', async () => {
    const zip = zipOf({ 'AA.csv': csv(A), 'BB.txt': csv(B), 'empty.csv': '', 'meta.csv': 'Code,Rows\nAA,40' });
    const result = await read(zip);
    expect(named(result)).toEqual({ AA: expected(A), BB: expected(B) });
    expect(result.notes.map(({ message }) => message).join()).toMatch(/empty\.csv.*meta\.csv/);
    expect(named(await read(zip, { sheet: 'BB.txt' }))).toEqual({ BB: expected(B) });
  });

  it('is refused beyond the limit, over all that it holds', async () => {
    const { unpackedBytes } = LIMITS;
    LIMITS.unpackedBytes = 1200;
    try {
      for (const bytes of [
        gzipSync(csv(A).repeat(2)),
        zipOf({ 'a.csv': csv(A), 'b.csv': csv(B) }),
        gzipSync(zipOf({ 'a.csv': csv(A).repeat(2) })),
      ])
        await expect(read(bytes)).rejects.toThrow(/unpacks to more/);
    } finally {
      Object.assign(LIMITS, { unpackedBytes });
    }
  });

  it('is refused when bytes are missing from its middle', async () => {
    const zip = readFileSync(fixture('factors_CSV.zip'));
    await expect(read(Buffer.concat([zip.subarray(0, 600), zip.subarray(634)]))).rejects.toThrow(/damaged/);
  });

  it.each([
    ['a false checksum', 16, 1, /damaged/],
    ['a false size', 24, 100, /damaged/],
    ['a password', 8, 0x80801, /password/],
  ])('is refused with %s', async (_, offset, value, cause) => {
    const zip = zipOf({ 'a.csv': csv(A) });
    zip.writeUInt32LE(value, zip.indexOf('PK\x01\x02') + offset);
    await expect(read(zip)).rejects.toThrow(cause);
  });
});

describe('JSON', () => {
  const keyed = (key, value, rows = A) => Object.fromEntries(rows.map((bar) => [key(bar.t), value(bar)]));
  const list = (field) => A.map((bar) => bar[field]);
  const records = (rows) =>
    rows.map(({ t, o, h, l, c, v }) => ({ t: new Date(t).toISOString(), o, h, l, c, v, n: 5, vw: o }));
  const seconds = A.map(({ t }) => t / 1000 + 52_200);

  it.each(
    Object.entries({
      'Alpha Vantage': {
        'Meta Data': { '2. Symbol': 'IBM' },
        'Time Series (Daily)': keyed(iso, ({ o, c }) => ({ '1. open': `${o}`, '4. close': `${c}` }), A.toReversed()),
      },
      Yahoo: {
        chart: {
          result: [
            {
              meta: { symbol: 'IBM', regularMarketPrice: 3, validRanges: ['1d', '5d', '1y'] },
              timestamp: seconds,
              events: { dividends: { 1573000000: { amount: 1, date: 1573000000 } } },
              indicators: {
                quote: [{ open: list('o'), close: list('h'), volume: list('v') }],
                adjclose: [{ adjclose: list('c') }],
              },
            },
          ],
          error: null,
        },
      },
      FRED: {
        count: 40,
        observations: A.map(({ t, c }) => ({
          realtime_start: '2024-01-01',
          realtime_end: '2024-01-01',
          date: iso(t),
          value: `${c}`,
        })),
      },
      Polygon: { ticker: 'IBM', results: A.map(({ t, o, h, l, c, v }) => ({ v, vw: o, o, c, h, l, t, n: 7 })) },
      Finnhub: { c: list('c'), h: list('h'), l: list('l'), o: list('o'), s: 'ok', t: seconds, v: list('v') },
      'Nasdaq Data Link': {
        dataset: { column_names: ['Date', 'Open', 'Close'], data: A.map(({ t, o, c }) => [iso(t), o, c]) },
      },
      Binance: A.map(({ t, o, h, l, c, v }) => [
        t,
        `${o}`,
        `${h}`,
        `${l}`,
        `${c}`,
        `${v}`,
        t + 86_399_999,
        '1.5',
        3,
        '0',
      ]),
      Coinbase: A.toReversed().map(({ t, o, h, l, c, v }) => [t / 1000, l, h, o, c, v]),
      CoinGecko: {
        prices: A.map(({ t, c }) => [t, c]),
        market_caps: A.map(({ t, c }) => [t, 1e6 * c]),
        total_volumes: A.map(({ t, v }) => [t, v]),
      },
      Frankfurter: { base: 'EUR', rates: keyed(iso, ({ c }) => ({ USD: c })) },
      'Bank of Canada': {
        seriesDetail: { FXUSDCAD: { label: 'USD/CAD' } },
        observations: A.map(({ t, c }) => ({ d: iso(t), FXUSDCAD: { v: `${c}` } })),
      },
      'World Bank': [
        { page: 1, total: 40 },
        A.map(({ t, c }) => ({
          indicator: { id: 'X', value: 'An index' },
          country: { id: 'US', value: 'United States' },
          date: iso(t),
          value: c,
          decimal: 1,
        })),
      ],
      OANDA: {
        instrument: 'EUR_USD',
        candles: A.map(({ t, o, h, l, c, v }) => ({
          complete: true,
          volume: v,
          time: `${iso(t)}T00:00:00.000000000Z`,
          mid: { o, h, l, c },
        })),
      },
      Eastmoney: { data: { code: '600519', klines: A.map(({ t, o, h, l, c, v }) => [iso(t), o, c, h, l, v].join()) } },
      'pandas, by columns': { Open: keyed(String, ({ o }) => o), Close: keyed(String, ({ c }) => c) },
      'pandas, with row numbers': { Date: { ...list('t') }, Close: { ...list('c') } },
      'pandas, by index': keyed(String, ({ o, c }) => ({ Open: o, Close: c })),
      'pandas, split': { columns: ['Open', 'Close'], index: list('t'), data: A.map(({ o, c }) => [o, c]) },
      'pandas, table': {
        schema: { fields: [{ name: 'Date' }, { name: 'Close' }], primaryKey: ['Date'] },
        data: A.map(({ t, c }) => ({ Date: `${iso(t)}T00:00:00.000`, Close: c })),
      },
      'dates and values': keyed(iso, ({ c }) => c),
      '.NET': A.map(({ t, c }) => ({ Date: `/Date(${t})/`, Price: c })),
    }),
  )('reads the layout of %s', async (_, document) => {
    expect((await read(JSON.stringify(document))).series.map(contents)).toEqual([expected(A)]);
  });

  it('reads it inside the fence of a code block', async () => {
    const text = lines('```json', JSON.stringify(records(A), null, 1), '```');
    expect((await read(text)).series.map(contents)).toEqual([expected(A)]);
  });

  it('reads a record to a line, with the NaN of Python', async () => {
    const text = lines(A.map(({ t, c }, at) => `{"date": "${iso(t)}", "close": ${at === 5 ? 'NaN' : c}}`));
    expect((await read(text)).series.map(contents)).toEqual([expected(A.toSpliced(5, 1))]);
  });

  it.each([
    [{ bars: { AA: records(A), BB: records(B) } }],
    [
      {
        list: [
          { symbol: 'AA', historical: records(A) },
          { symbol: 'BB', historical: records(B) },
        ],
      },
    ],
    [{ AA: { meta: { symbol: 'AA' }, values: records(A) }, BB: { meta: { symbol: 'BB' }, values: records(B) } }],
    [{ AA: { date: list('t'), close: list('c') }, BB: { date: list('t'), close: B.map(({ c }) => c) } }],
  ])('names several securities (case %#)', async (document) => {
    expect(named(await read(JSON.stringify(document)))).toEqual({ AA: expected(A), BB: expected(B) });
  });

  it.each([
    ['{"Note": "Call frequency exceeded"}', /It says: "Call frequency exceeded"/],
    ['[{"date": "2020-01-02", "close": 1', /damaged or cut short/],
    ['{"header": {}, "dataSets": [{"series": {"0": {"observations": {"0": [1.1]}}}}]}', /SDMX-JSON/],
  ])('refuses %s', (text, cause) => expect(read(text)).rejects.toThrow(cause));
});

// Written by pandas: two securities over 35 weekdays, at 100.25 and 50.5 plus a tenth a day, with AA's sixth price missing.
describe('Parquet and Stata', () => {
  const days = bars(35, { from: '2021-03-01' });
  const rising = (start) => days.map(({ t }, at) => ({ t, c: Number((start + at / 10).toFixed(2)) }));
  const wanted = { AA: expected(rising(100.25).toSpliced(5, 1)), BB: expected(rising(50.5)) };

  it.each([
    'long-114.dta',
    'long-117.dta',
    'long-118-big-endian.dta',
    'long-119.dta',
    'long-zstd.parquet',
    'wide-tokyo.parquet',
  ])('reads %s, and refuses it cut short', async (name) => {
    const bytes = readFileSync(fixture(name));
    expect(named(await read(bytes, {}, name))).toEqual(wanted);
    await expect(read(bytes.subarray(0, bytes.length >> 1))).rejects.toThrow(/damaged or cut short/);
  });

  it("reads Stata's months, and days that have no format", async () => {
    const [monthly] = (await read(readFileSync(fixture('monthly.dta')))).series;
    expect([...monthly.dates.slice(0, 3)].map(iso)).toEqual(['1959-11-01', '1959-12-01', '1960-01-01']);
    const bytes = readFileSync(fixture('panel.dta'));
    bytes.write('%9g', bytes.indexOf('%td'));
    const [daily] = (await read(bytes)).series;
    expect([iso(daily.dates[0]), noteOf(daily, 'assumed-dates')]).toEqual([
      '2014-01-02',
      expect.stringContaining('1960'),
    ]);
  });
});

it.each([
  ['7z\xbc\xaf\x27\x1c', '7-Zip'],
  ['MATLAB 5.0 MAT-file', 'MATLAB'],
  ['ARROW1\0\0', 'Feather'],
  ['\x89HDF\r\n', 'HDF5'],
  ['$FL2@(#)', 'SPSS'],
  ['\x80\x04\x95', 'pickle'],
  [`${'\0'.repeat(12)}\xc2\xea\x81\x60`, 'SAS'],
  [gzipSync('RDX3\nX\n').toString('latin1'), 'R data'],
])('names a format that it does not read (case %#)', (start, name) =>
  expect(read(Buffer.from(start, 'latin1'))).rejects.toThrow(name),
);
