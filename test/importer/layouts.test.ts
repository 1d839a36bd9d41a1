import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { returnsFromPrices } from '../../core/preprocess/returns.ts';
import { bars, contents, expected, iso, lines, noteOf, read, readOne, serial, spell } from './fixtures.ts';

const [A, B] = [bars(60), bars(60, { seed: 2, start: 80 })];
const every = (months) => A.map((bar, at) => ({ ...bar, t: Date.UTC(1990, months * at) }));
const [MONTHLY, QUARTERLY] = [every(1), every(3)];
const WEEK = 7 * 86_400_000;
const WEEKLY = A.slice(0, 53).map((bar, at) => ({ ...bar, t: Date.UTC(2019, 11, 30) + at * WEEK }));
const year = (t) => new Date(t).getUTCFullYear();
const month = (t) => new Date(t).getUTCMonth();
const quarter = (t) => month(t) / 3 + 1;
const all = async (text, options) => (await read(text, options)).series.map(contents);
const names = async (text) => (await read(text)).series.map(({ name }) => name);

describe('dates', () => {
  const spelt = (pattern) => (t) => spell(t, pattern);

  it.each([
    ['YR,MO,DY', spelt('yy,m,d'), A],
    ['y,m,d', spelt('yyyy,mm,dd'), A],
    ['Tag,Monat,Jahr', spelt('d,m,yyyy'), A],
    ['Year,Month,Date', spelt('yyyy,MMM,d'), A],
    ['Year,Month,Day,Weekday', spelt('yyyy,MMMM,d,<Mon>'), A],
    ['年,月,日', spelt('yyyy,m,d'), A],
    ['year,doy', (t) => `${year(t)},${(t - Date.UTC(year(t), 0, 0)) / 86_400_000}`, A],
    ['Year,Week', (t) => `2020,${(t - Date.UTC(2019, 11, 23)) / WEEK}`, WEEKLY],
    ['V1,V2,V3', spelt('m,d,yyyy'), A],
    ['Year,Period', spelt('yyyy,<M>mm'), MONTHLY],
    ['Year,Month', (t) => spell(t, month(t) === 0 ? 'yyyy,MMM' : ',MMM'), MONTHLY],
    ['Year,Quarter', (t) => `${year(t)},Q${quarter(t)}`, QUARTERLY],
    ['year,qtr', (t) => `${year(t)},${quarter(t)}`, QUARTERLY],
    ['Year,Period', (t) => `${year(t)},${quarter(t)}`, QUARTERLY],
    ['date', (t) => `${year(t)}${quarter(t)}`, QUARTERLY],
    ['', (t) => `${year(t)}${quarter(t)}`, QUARTERLY],
    ['yyyyq', (t) => `${year(t)}${quarter(t)}.0`, QUARTERLY],
    ['yyyyqq', (t) => `${year(t)}0${quarter(t)}`, QUARTERLY],
    ['obs', (t) => `${year(t)}.${quarter(t)}`, QUARTERLY],
    ['Date', (t) => `${year(t)}:${quarter(t)}`, QUARTERLY],
    ['Date', (t) => `${year(t)}:0${quarter(t)}`, QUARTERLY],
    ['Quarter', (t) => `${quarter(t)}Q${spell(t, 'yy')}`, QUARTERLY],
    ['time', (t) => year(t) + month(t) / 12, QUARTERLY],
    ['Index', (t) => (year(t) + month(t) / 12).toFixed(3), MONTHLY],
    ['', (t) => year(t) + month(t) / 12, MONTHLY],
    ['Date', (t) => (year(t) + (month(t) + 0.5) / 12).toFixed(2), MONTHLY],
    ['Date', (t) => Number(spell(t, 'yyyy.mm')), MONTHLY],
    [
      'Date',
      (t) => (year(t) + (t - Date.UTC(year(t), 0)) / (Date.UTC(year(t) + 1, 0) - Date.UTC(year(t), 0))).toFixed(4),
      A,
    ],
    ['Date', (t) => t / 86_400_000 + 719_529, A],
    ['', (t) => t / 86_400_000 + 719_529, MONTHLY],
    ['Date', spelt('yymmdd'), bars(60, { from: '1973-01-02' })],
    ['Date', serial, A],
    ['Date', spelt('yyyymmdd <US/Eastern>'), A],
  ])('reads them under "%s" (case %#)', async (heading, write, rows) => {
    expect(
      await all(
        lines(
          `${heading},Close`,
          rows.map(({ t, c }) => `${write(t)},${c}`),
        ),
      ),
    ).toEqual([expected(rows)]);
  });

  it('reads their parts with no headings, and says that it guessed', async () => {
    const series = await readOne(lines(A.map(({ t, c }) => `${spell(t, 'yyyy m d')} ${c}`)));
    expect([contents(series), noteOf(series, 'assumed-dates')]).toEqual([
      expected(A),
      expect.stringContaining('2019-11-4'),
    ]);
  });

  it('keeps MO and HR as tickers', async () => {
    expect(
      await names(
        lines(
          'Date,MO,HR,Y',
          A.map(({ t, o, h, c }) => `${iso(t)},${o},${20 * h},${c}`),
        ),
      ),
    ).toEqual(['MO', 'HR', 'Y']);
  });

  const INTRADAY = A.map((bar, at) => ({ ...bar, t: Date.UTC(2023, 2, 6, 9, 30 + 5 * at) }));
  const clock = (t) => new Date(t).toISOString().slice(11, 19);

  it.each([
    ' America/New_York',
    ' America/Argentina/Buenos_Aires',
    ' Japan',
    ' CEST',
    ' (EST)',
    '+01:00[Europe/Paris]',
    ' Etc/GMT+5',
    ' Eastern Standard Time',
    ' GMT+0100 (Central European Time)',
    '-05:00 US/Eastern',
  ])('keeps the clock time before "%s"', async (zone) => {
    for (const day of ['20230306 ', '2023-03-06 ', '2023-03-06,']) {
      const text = lines(
        day.endsWith(',') ? 'Date,Time,Close' : 'Date,Close',
        INTRADAY.map(({ t, c }) => `${day}${clock(t)}${zone},${c}`),
      );
      expect(await all(text)).toEqual([expected(INTRADAY)]);
    }
  });

  it('reads hours and minutes in columns of their own', async () => {
    const text = lines(
      'year,month,day,hour,min,close',
      INTRADAY.map(({ t, c }) => `2023,3,6,${clock(t).slice(0, 5).replace(':', ',')},${c}`),
    );
    expect(await all(text)).toEqual([expected(INTRADAY)]);
  });
});

describe('a grid of years and months', () => {
  const MONTHS = MONTHLY.slice(0, 12).map(({ t }) => spell(t, 'MMM'));
  const years = (rows) =>
    [...Map.groupBy(rows, ({ t }) => year(t))].map(([key, own]) => [key, ...own.map(({ c }) => c)]);
  const text = (rows, separator = ',') => lines(rows.map((cells) => cells.join(separator)));
  const upright = [['Year', ...MONTHS], ...years(MONTHLY)];

  it.each([
    ['plain', text(upright), MONTHLY],
    [
      'with a title and totals, newest first',
      text([
        ['A fund'],
        [],
        ['', ...MONTHS, 'YTD'],
        ...years(MONTHLY)
          .reverse()
          .map((row) => [...row, 7]),
        ['Mean', 1, 2],
      ]),
      MONTHLY,
    ],
    ['with numbered months', text([['Jahr', ...MONTHS.map((_, at) => at + 1)], ...years(MONTHLY)], ';'), MONTHLY],
    ['turned over', text(upright[0].map((_, column) => upright.map((row) => row[column]))), MONTHLY],
    ['as R prints it', text([['', ...MONTHS], ...years(MONTHLY.slice(4, -3))], '  '), MONTHLY.slice(4, -3)],
    ['of quarters', text([['', 'Qtr1', 'Qtr2', 'Qtr3', 'Qtr4'], ...years(QUARTERLY)], ' '), QUARTERLY],
    ['with totals between its months', text(upright.map((row, at) => row.toSpliced(4, 0, at ? 7 : 'Q1'))), MONTHLY],
  ])('is one series: %s', async (_, file, rows) => expect(await all(file)).toEqual([expected(rows)]));

  it('is read in any order of its months and years', async () => {
    const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });
    const orders = [shuffled(MONTHS.map((_, at) => at + 1)), shuffled(years(MONTHLY)), fc.boolean()] as const;
    const property = fc.asyncProperty(...orders, async (months, rows, numbered) => {
      const heading = numbered ? ['Year', ...MONTHS.map((_, at) => at + 1)] : upright[0];
      const file = text([heading, ...rows].map((row) => [row[0], ...months.map((column) => row[column])]));
      expect(await all(file)).toEqual([expected(MONTHLY)]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it.each([
    [(first) => `${first}/${String(first + 1).slice(2)}`, false, false],
    [(first) => `${first}-${first + 1}`, true, false],
    [(first) => first, false, true],
    [(first) => `FY${first}`, true, true],
  ])(
    'follows a fiscal year past December, and says where its dates are a guess (case %#)',
    async (label, backwards, guessed) => {
      const fiscal = MONTHLY.slice(6, -6);
      const rows = [0, 1, 2, 3].map((at) => [
        label(1990 + at),
        ...fiscal.slice(12 * at, 12 * at + 12).map(({ c }) => c),
      ]);
      const table = [['Year', ...MONTHS.slice(6), ...MONTHS.slice(0, 6)], ...rows];
      const result = await read(text(table.map(([key, ...cells]) => [key, ...(backwards ? cells.reverse() : cells)])));
      expect(result.series.map(contents)).toEqual([expected(fiscal)]);
      expect(JSON.stringify(result).includes('was taken to start in 1990-07')).toBe(guessed);
    },
  );
});

describe('headings', () => {
  const one = (...above) =>
    lines(
      above,
      A.map(({ t, c }, at) => `${iso(t)},${c},${at % 9 === 0 ? 'Estimate' : ''}`),
    );
  const two = (...above) =>
    lines(
      above,
      A.map(({ t, c }, at) => `${iso(t)},${c},${B[at].c}`),
    );

  it.each([
    [
      one(
        ',BBEX3.D.USD.EUR,BBEX3.D.USD.EUR_FLAGS',
        ',Euro reference rate,',
        'Decimals,4,',
        'Time format code,P1D,',
        'category,WEDE,',
        'unit,USD,',
        'last update,2024-01-05 16:00,',
      ),
      ['BBEX3.D.USD.EUR'],
    ],
    [one(',Gold,', 'Rhythm,daily,'), ['Gold']],
    [one(',Gold,', 'Provider,A bank,', 'Observed,At noon,'), ['Gold']],
    [one('CÓDIGO DE LA SERIE,USDEUR,', 'DESCRIPCIÓN DE LAS UNIDADES,Dólares,'), ['USDEUR']],
    [
      lines(
        ',Gold,',
        A.map(({ t, c }) => `${iso(t)},${c},Final`),
      ),
      ['Gold'],
    ],
    [one('Frequency,Daily,'), ['prices']],
    [
      two('Title,Dollar,Yen', 'Frequency,Daily,Daily', 'Type,Indicative,Indicative', 'Series ID,FXRUSD,FXRJY'),
      ['FXRUSD', 'FXRJY'],
    ],
    [two(',Gold,Oil', ...Array(15).fill('Comment,Fixed,Spot')), ['Gold', 'Oil']],
    [two('Fund,Ours,', 'Owner,A bank,', 'Date,Gold,Oil'), ['Gold', 'Oil']],
    [two(',Prices,', ',At noon,', 'Date,Gold,Oil'), ['Gold', 'Oil']],
    [
      lines(
        'Made from our data, as of June',
        'Rates are from a bank, Inc.',
        ',Gold,Oil',
        A.map(({ t, o, c }) => `${spell(t, 'yyyymmdd')},${o},${c}`),
      ),
      ['Gold', 'Oil'],
    ],
    [two('Date,<b>x</b>,<y>'), ['<b>x</b>', 'y']],
    [two(',Long,', ',Bond,Stock', 'Date,Index,Index'), ['Long Bond Index', 'Stock Index']],
    [two(',Long,', ',Bond,Stock', '', 'Date,Index,Index'), ['Long Bond Index', 'Stock Index']],
    [two(',Our data,', '', ',Long,', ',Bond,Stock', 'Date,Index,Index'), ['Long Bond Index', 'Stock Index']],
    [two('Date,Gold,Gold', ',London,Zurich', ',Fix,'), ['Gold London Fix', 'Gold Zurich']],
  ])('name the series (case %#)', async (text, wanted) => expect(await names(text)).toEqual(wanted));

  it.each([[',,,Adjusted\n,Opening,Closing,Closing\nDate,Price,Price,Price'], [',,Previous,\nDate,Open,Close,Close']])(
    'are joined over rows to find the values: %j',
    async (heading) => {
      expect(
        await all(
          lines(
            heading,
            A.map(({ t, o, h, c }) => `${iso(t)},${o},${h},${c}`),
          ),
        ),
      ).toEqual([expected(A)]);
    },
  );
});

it('reads bars back whatever mixture of tabs and spaces parts them', async () => {
  const gaps = fc.array(fc.constantFrom('\t', ' ', '   ', ' \t', '\t\t'), { minLength: 1, maxLength: 7 });
  const property = fc.asyncProperty(gaps, gaps, async (inHeading, inRows) => {
    let count = 0;
    const join = (cells, between) => cells.reduce((line, cell) => line + between[count++ % between.length] + cell);
    const rows = A.map(({ t, o, h, l, c }) => join([iso(t), o, h, l, c], inRows));
    const { series } = await read(lines(join(['Date', 'Open', 'High', 'Low', 'Close'], inHeading), rows));
    expect(series.map((each) => [each.column, contents(each)])).toEqual([['Close', expected(A)]]);
  });
  await fc.assert(property, { seed: 8, numRuns: 60 });
});

it('reads long form back under any keys, in any order of columns and rows', async () => {
  const keys = fc
    .subarray(
      [
        ['Market', 'Spot', 'Forward'],
        ['Ticker', 'AA', 'BB'],
        ['Term', 1, 3],
      ],
      { minLength: 1 },
    )
    .filter((chosen) => chosen[0][0] !== 'Term');
  const dates = fc.constantFrom(['Date', 'yyyy-mm-dd'], ['Year,Mon,Day', 'yyyy,m,d']);
  const property = fc.asyncProperty(
    keys,
    dates,
    fc.boolean(),
    fc.boolean(),
    async (chosen, [heading, pattern], dateFirst, byDate) => {
      const securities = chosen.reduce(
        (made, [, ...values]) => made.flatMap((key) => values.map((value) => [...key, value])),
        [[]],
      );
      const sources = securities.map((key, at) => ({ key, rows: bars(32, { seed: at + 1 }) }));
      const line = (date, key, value) => (dateFirst ? [date, ...key, value] : [...key, date, value]).join();
      const rows = sources.flatMap(({ key, rows: own }) => own.map(({ t, c }) => [t, line(spell(t, pattern), key, c)]));
      if (byDate) rows.sort(([a], [b]) => a - b);
      const text = lines(
        line(
          heading,
          chosen.map(([name]) => name),
          'Value',
        ),
        rows.map(([, each]) => each),
      );
      const { series, guesses } = await read(text);
      const wanted = sources.map(({ key, rows: own }) => [key.join(' '), expected(own)]);
      expect(series.map((each) => [each.name, contents(each)])).toEqual(wanted);
      const nameColumn = guesses.find(({ option }) => option === 'nameColumn').value;
      expect(await all(text, { nameColumn })).toEqual(series.map(contents));
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 30 });
});

it('keeps only the close of long form with a row for each field', async () => {
  const rowsOf = (name, rows) =>
    rows.flatMap(({ t, o, c, v }) =>
      Object.entries({ open: o, close: c, volume: v }).map((field) => [iso(t), name, ...field].join()),
    );
  const { series } = await read(lines('date,ticker,field,value', rowsOf('AA', A), rowsOf('BB', B)));
  expect(series.map((each) => [each.name, contents(each)])).toEqual([
    ['AA', expected(A)],
    ['BB', expected(B)],
  ]);
  expect(noteOf(series[0], 'other-fields')).toContain('"open" and "volume"');
});

it('finds the close of unheaded bars with odd rows, and keeps the rest of each bar', async () => {
  const odd = A.map((bar, at) => (at % 8 === 0 ? { ...bar, h: bar.c - 1 } : bar));
  const { series } = await read(lines(odd.map(({ t, o, h, l, c, v }) => [iso(t), o, h, l, c, v].join())));
  expect(series.map(contents)).toEqual([expected(A)]);
  const column = (field) => Float64Array.from(odd, (bar) => bar[field]);
  expect(series[0].bars).toEqual({ open: column('o'), high: column('h'), low: column('l') });
});

describe('an unadjusted close', () => {
  // Ten shares become thirteen in row 30.
  const closes = B.map(({ c }, at) => Number((at < 30 ? 1.3 * c : c).toFixed(2)));
  const bases = closes.map((_, at) => (at === 30 ? B[29].c : (closes[at - 1] ?? 104)));
  const gross = closes.map((close, at) => close / bases[at]);
  const text = (heading, figure) =>
    lines(
      heading,
      B.map(({ t }, at) => `${iso(t)},${closes[at]},${figure(at)}`),
    );

  it.each([
    ['Trddt,Clsprc,Dretwd', (at) => (gross[at] - 1).toFixed(6)],
    ['date,close,pctChg', (at) => (100 * gross[at] - 100).toFixed(2)],
    ['Date,Price,Change %', (at) => `${(100 * gross[at] - 100).toFixed(2)}%`],
    ['date,close,log return', (at) => Math.log(gross[at])],
    ['date,close,preclose', (at) => bases[at]],
    ['日期,收盘,涨跌额', (at) => (closes[at] - bases[at]).toFixed(2)],
  ])('follows the column beside it under %s', async (heading, figure) => {
    const series = await readOne(text(heading, figure));
    const { returns } = returnsFromPrices(series, 'simple');
    expect(Math.max(...returns.map((value, at) => Math.abs(value / 100 + 1 - gross[at + 1])))).toBeLessThan(1e-4);
    expect(noteOf(series, 'splits-applied')).toContain(iso(B[30].t));
    expect((await readOne(text(heading, figure), { splits: 'ignore' })).splits).toBeUndefined();
  });

  it("does not follow another security's return", async () => {
    expect((await readOne(text('date,close,return', (at) => A[at].r))).splits).toBeUndefined();
  });
});

describe('a fall of half', () => {
  const halved = A.map((bar, at) => (at < 30 ? { ...bar, h: 2 * bar.h, l: 2 * bar.l, c: 2 * bar.c } : bar));
  const notesOn = async (heading, cells) =>
    (
      await readOne(
        lines(
          heading,
          halved.map((bar, at) => [iso(bar.t), ...cells(bar, at)].join()),
        ),
      )
    ).notes;

  it.each([
    ['Date,High,Low,Close', ({ h, l, c }) => [h, l, c]],
    ['Date,Return', ({ r }, at) => [at === 30 ? -49.8 : r]],
  ])('is a probable split under %s', async (heading, cells) => {
    expect(await notesOn(heading, cells)).toMatchObject([
      { code: 'probable-split', events: [{ date: iso(A[30].t), row: 30, ratio: 2 }] },
    ]);
  });

  it.each([
    ['the close is adjusted', 'Date,Adj Close', ({ c }) => [c]],
    ['the file lists no split', 'Date,Close,Split', ({ c }) => [c, 1]],
    ['it came about within the day', 'Date,High,Low,Close', ({ h, l, c }, at) => [at === 30 ? 1.9 * h : h, l, c]],
    ['wild days follow', 'Date,Close', ({ c }, at) => [at > 32 ? 1.25 * c : c]],
  ])('is real where %s', async (_, heading, cells) => {
    expect(await notesOn(heading, cells)).toMatchObject([{ code: 'jump' }]);
  });
});

describe('the flags that a refusal advises', () => {
  const table = (heading, cells, rows = A) =>
    lines(
      heading,
      rows.map((bar, at) => cells(bar, at).join(';')),
    );

  it.each([
    ['repeated dates', table('Date;Close', ({ t, c }) => [iso(t), c], [...A, ...B])],
    ['day or month', table('Date;Close', ({ c }, at) => [`0${at + 1}/0${at + 2}/2020`, c], A.slice(0, 1))],
    ['no dates', table('Date;Close', ({ c }, at) => [`2020-W${at}`, c])],
    ['the wrong date format', table('Date;Close', ({ t, c }) => [spell(t, 'dd/mm/yyyy'), c]), { dateFormat: 'mdy' }],
    ['the wrong decimal mark', table('Date;Close', ({ t, c }) => [iso(t), c]), { decimal: 'comma' }],
    ['a doubtful decimal mark', table('Date;Close', ({ t }, at) => [iso(t), `1.${101 + at}`])],
    ['a mark for missing', table('Date;Close', ({ t, c }, at) => [iso(t), at % 9 === 4 ? 'ERR 42' : c])],
    ['a spread', table('Date;Spread', ({ t, c }) => [iso(t), c - A[30].c + 0.005])],
    ['nothing but zeros', table('Date;Close', ({ t }) => [iso(t), 0])],
  ])('work on a file with %s', async (_, text, chosen = {}) => {
    const { message } = await read(text, chosen).catch((error) => error);
    const advice = [...message.matchAll(/--([a-z-]+)(?: "([^"]+)"| ([a-z-]+))?/g)];
    expect(advice.length).toBeGreaterThan(0);
    for (const [, flag, mark, value] of advice) {
      const option = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      expect((await read(text, { ...chosen, [option]: mark ? [mark] : value })).series).toHaveLength(1);
    }
  });
});
