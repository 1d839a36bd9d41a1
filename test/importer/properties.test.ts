import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { fixedChoices, OPTIONS } from '../../importer/options.ts';
import { bars, contents, encode, expected, grouped, read, serial, spell } from './fixtures.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 200);
const oneOf = fc.constantFrom;

const DATES = [
  ...['yyyy-mm-dd', 'yyyy/m/d', 'yyyymmdd', 'dd/mm/yyyy', 'm/d/yyyy', 'mm/dd/yy', 'dd-mm-yy', 'dd.mm.yyyy', 'd.m.yy'],
  ...['dd-MMM-yy', 'MMM d, yyyy', 'd MMMM yyyy', 'yyyy-mm-dd <00:00:00+09:00>', 'm/d/yyyy <4:00 PM>', 'ddmmyyyy'],
]
  .map((pattern) => (time) => spell(time, pattern))
  .concat(serial, (time) => time / 1000, String);

const dialects = fc.record({
  seed: fc.nat(1e6),
  count: fc.integer({ min: 35, max: 90 }),
  start: oneOf(4, 55, 990, 48_000),
  from: oneOf('1987-09-01', '1999-11-15', '2008-02-04', '2021-12-06'),
  layout: oneOf('close', 'bars', 'wide', 'long'),
  headings: oneOf(['Date', 'Open', 'Close'], ['Datum', 'Eröffnung', 'Schluss'], ['<DATE>', '<OPEN>', '<CLOSE>']),
  date: fc.nat(DATES.length - 1),
  marks: oneOf(['', '.'], [',', '.'], ["'", '.'], ['', ','], ['.', ','], [' ', ','], ['\u00a0', ',']),
  currency: oneOf('#', '#', '$#', '# €'),
  separator: oneOf(',', ';', '\t', '|', ', '),
  quoteAll: fc.boolean(),
  newestFirst: fc.boolean(),
  missing: oneOf('', 'NA', '#N/A', '.', 'null', '-'),
  holes: fc.uniqueArray(fc.nat(34), { maxLength: 3 }),
  above: oneOf([], ['Prices, daily; 2024'], ['Export', '', 'Created: 2024-01-05 10:00', 'Rows 1 to 90', '']),
  below: oneOf([], ['', 'Source: a vendor, 2024'], ['', '', '']),
  trailing: fc.boolean(),
  lineEnd: oneOf('\n', '\r\n', '\r', '\r\r\n'),
  encoding: oneOf('utf-8', 'utf-8 marked', 'utf-16 marked', 'utf-16', 'utf-16be', 'windows-1252'),
});

function encoded(text, encoding) {
  if (encoding === 'windows-1252') return encode(text, encoding);
  const bytes = Buffer.from(
    (encoding.endsWith('marked') ? '\uFEFF' : '') + text,
    encoding.includes('16') ? 'utf16le' : 'utf8',
  );
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function written(dialect) {
  const { seed, count, start, from, layout, headings, marks, separator, holes } = dialect;
  const [a, b] = [0, 1].map((shift) => bars(count, { seed: seed + shift, start: start * (1 + shift), from }));
  const number = (value) => dialect.currency.replace('#', () => grouped(value, ...marks));
  const close = (rows, at) => (holes.includes(at) ? dialect.missing : number(rows[at].c));
  const [heading, cellsAt] = {
    close: [[headings[2]], (at) => [[close(a, at)]]],
    bars: [headings.slice(1), (at) => [[number(a[at].o), close(a, at)]]],
    wide: [['AA', 'BB'], (at) => [[close(a, at), close(b, at)]]],
    long: [
      ['Ticker', headings[2]],
      (at) => [
        ['AA', close(a, at)],
        ['BB', close(b, at)],
      ],
    ],
  }[layout];
  const rows = a.flatMap(({ t }, at) => cellsAt(at).map((cells) => [DATES[dialect.date](t), ...cells]));
  const quote = (cell) => (dialect.quoteAll || String(cell).includes(separator[0]) ? `"${cell}"` : cell);
  const body = [[headings[0], ...heading], ...(dialect.newestFirst ? rows.toReversed() : rows)].map(
    (cells) => cells.map(quote).join(separator) + (dialect.trailing ? separator : ''),
  );
  const text = [...dialect.above, ...body, ...dialect.below].join(dialect.lineEnd);
  const sources = layout === 'wide' || layout === 'long' ? [a, b] : [a];
  return {
    bytes: encoded(text, dialect.encoding),
    series: sources.map((source) => expected(source.filter((_, at) => !holes.includes(at)))),
  };
}

it('reads back a series written in a random dialect', async () => {
  await fc.assert(
    fc.asyncProperty(dialects, async (dialect) => {
      const { bytes, series } = written(dialect);
      const found = (await read(bytes)).series.toSorted((x, y) => x.name.localeCompare(y.name));
      expect(found.map(contents)).toEqual(series);
    }),
    { seed: 5, numRuns: RUNS },
  );
});

/** Any input gives sound series, or one line that names a cause. */
async function expectSoundOrRefused(bytes, options) {
  const outcome = await read(bytes, options).catch((error) => error);
  if (outcome instanceof Error) {
    if (!(outcome instanceof InputError)) throw outcome;
    expect(outcome.message).toMatch(/^[^\p{Cc}]{20,900}$/u);
    return;
  }
  expect(outcome.series.length).toBeGreaterThan(0);
  for (const { name, values, dates, regressors } of outcome.series) {
    expect(name !== '' && values.length > 0 && values.every(Number.isFinite)).toBe(true);
    expect(dates?.every((time, at) => time > (dates[at - 1] ?? -Infinity)) ?? true).toBe(true);
    for (const other of [dates ?? values, ...regressors.map((each) => each.values)])
      expect(other.length).toBe(values.length);
  }
}

const TOKENS = [
  ...[
    ',',
    ',',
    ';',
    '\t',
    ' ',
    '\n',
    '\n',
    '\r',
    '"',
    '""',
    '.',
    '-',
    '%',
    'sep=',
    '\uFEFF',
    '\0',
    '__proto__',
    'constructor',
  ],
  ...[
    '0',
    '1',
    '12.5',
    '1,234',
    '-99.99',
    '1e308',
    '20200131',
    '43861',
    '1580428800',
    '2020-01-31',
    '01/02/03',
    '9:30',
    'Jan',
  ],
  ...['Date', 'Time', 'Close', 'Return', 'Ticker', 'Dividend', 'Split', 'Year', 'Month', 'NA', '終値'],
];

const anyOptions = fc.record(
  {
    ...Object.fromEntries(
      Object.keys(OPTIONS)
        .filter((option) => OPTIONS[option].labels)
        .map((option) => [
          option,
          fc.option(oneOf(...fixedChoices(option).map(({ value }) => value)), { nil: undefined, freq: 2 }),
        ]),
    ),
    ...Object.fromEntries(
      ['column', 'dateColumn', 'nameColumn', 'regressor'].map((option) => [option, oneOf('1', '2', 'Close')]),
    ),
    headerRow: fc.nat(8),
    table: fc.integer({ min: 1, max: 2 }),
  },
  { requiredKeys: [] },
);
const fewOptions = fc
  .tuple(anyOptions, fc.nat(30), fc.nat(2))
  .map(([all, from, count]) => Object.fromEntries(Object.entries(all).slice(from % 8, (from % 8) + count)));

it('gives sound series or a clear refusal for random tokens', async () => {
  const line = fc.array(oneOf(...TOKENS), { maxLength: 5 }).map((tokens) => tokens.join(','));
  const texts = fc.oneof(
    fc.array(oneOf(...TOKENS), { maxLength: 80, size: 'max' }).map((tokens) => tokens.join('')),
    fc.array(line, { maxLength: 12 }).map((rows) => rows.join('\n')),
    fc.uint8Array({ maxLength: 200, size: 'max' }),
  );
  await fc.assert(fc.asyncProperty(texts, fewOptions, expectSoundOrRefused), { seed: 6, numRuns: 4 * RUNS });
});

it('gives sound series or a clear refusal for a damaged file', async () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), oneOf('', ...TOKENS)), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(dialects, edits, fewOptions, (dialect, changes, options) => {
      let bytes = Buffer.from(written(dialect).bytes);
      for (const [place, length, token] of changes) {
        const at = place % bytes.length;
        bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(token), bytes.subarray(at + length)]);
      }
      return expectSoundOrRefused(bytes, options);
    }),
    { seed: 7, numRuns: RUNS },
  );
});
