import { describe, expect, it } from 'vitest';
import { bars, contents, encode, expected, grouped, iso, lines, read, serial, spell } from './fixtures.ts';

const A = bars();
const B = bars(60, { seed: 2, start: 40 });
const C = bars(60, { seed: 3, start: 210 });
const newestFirst = A.toReversed();
const comma = (value) => grouped(value, '', ',');
const german = (value) => grouped(value, '.', ',');
const quotedAll = (...cells) => cells.map((cell) => `"${cell}"`).join(',');
const ohlc = ({ o, h, l, c }, separator = ',', write = String) =>
  [o, h, l, c].map((value) => write(value)).join(separator);
const both = (write) => A.map((a, at) => write(a, B[at], at));

/** Each holds the closes of A, and nothing else that is a series. */
const ONE_SECURITY = {
  'a Bloomberg sheet with its details above': lines(
    ['Security,SPX Index', 'Start Date,11/4/2019 0:00', 'End Date,1/24/2020 0:00', 'Period,D', 'Currency,USD', ','],
    'Date,PX_LAST,PX_VOLUME',
    newestFirst.map(({ t, c, v }) => `${spell(t, 'm/d/yyyy')},${c},${v}`),
  ),
  'a Refinitiv history below its summary tables': lines(
    ['Price History,,,', 'ACME.O,,,', 'Interval: Daily,,,', 'History Period: 04-Nov-2019 - 24-Jan-2020,,,', ',,,'],
    ['VAP: Total 1.2B,,,', 'Price,Volume,%Volume,'],
    Array.from({ length: 14 }, (_, at) => `${1400 + 10 * at}.00 - ${1410 + 10 * at}.00,"${grouped(9e6 + at)}",7.1%,`),
    [',,,', 'ACME.O Statistics,,,', 'Price,,,Volume', 'High,"1,612.30",17-Jan-2020,Max,"4,100,200",06-Dec-2019'],
    ['Low,"1,402.11",05-Nov-2019,Min,"900,100",24-Dec-2019', 'Avg,"1,500.20",,Avg,"2,000,300"', ',,,'],
    'Exchange Date,Close,Net,%Chg,Open,Low,High,Volume,Turnover - USD,Flow,,,',
    newestFirst.map(({ t, o, h, l, c, v, r }) =>
      quotedAll(
        spell(t, 'dd-MMM-yyyy'),
        grouped(c),
        '+1.20',
        `${r}%`,
        ...[o, l, h, v, v * c, -v].map((x) => grouped(x)),
      ),
    ),
  ),
  'a summary of dates and prices right above the headings': lines(
    ['Highest,', '2019-12-02,1600.5', '2019-12-03,1599.5', 'Date,Close'],
    A.map(({ t, c }) => `${iso(t)},${c}`),
  ),
  'a Datastream request': lines(
    [
      'Start,04/11/2019',
      'End,24/01/2020',
      'Frequency,D',
      'Name,ACME - TOT RETURN IND',
      'Code,U:ACME(RI)',
      'CURRENCY,U$',
    ],
    A.map(({ t, c }) => `${spell(t, 'dd/mm/yyyy')},${c}`),
  ),
  'MetaTrader 5': lines(
    '<DATE>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>',
    A.map((bar) => `${spell(bar.t, 'yyyy.mm.dd')}\t${ohlc(bar, '\t')}\t${bar.v}\t0\t5`),
  ),
  'MetaTrader 4, with no headings': lines(A.map((bar) => `${spell(bar.t, 'yyyy.mm.dd')},00:00,${ohlc(bar)},${bar.v}`)),
  "Stooq's bulk text": lines(
    '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
    A.map((bar) => `ACME.US,D,${spell(bar.t, 'yyyymmdd')},000000,${ohlc(bar)},${bar.v},0`),
  ),
  'Metastock, with no headings': lines(A.map((bar) => `ACME,${spell(bar.t, 'yyyymmdd')},${ohlc(bar)},${bar.v}`)),
  Tiingo: lines(
    'date,close,high,low,open,volume,adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor',
    A.map(
      ({ t, h, l, o, c, v }) => `${iso(t)}T00:00:00.000Z,${2 * c},${h},${l},${o},${v},${c},${h},${l},${o},${v},0.0,1.0`,
    ),
  ),
  Quandl: lines(
    'Date,Open,High,Low,Close,Volume,Ex-Dividend,Split Ratio,Adj. Open,Adj. High,Adj. Low,Adj. Close,Adj. Volume',
    newestFirst.map((bar) => `${iso(bar.t)},${ohlc(bar, ',', (x) => 3 * x)},${bar.v},0,1,${ohlc(bar)},${bar.v}`),
  ),
  'Alpha Vantage through pandas': lines(
    'date,1. open,2. high,3. low,4. close,5. adjusted close,6. volume,7. dividend amount,8. split coefficient',
    newestFirst.map((bar) => `${iso(bar.t)},${ohlc(bar, ',', (x) => 2 * x)},${bar.c},${bar.v},0.0000,1.0`),
  ),
  "Polygon's initials": lines(
    'v,vw,o,c,h,l,t,n',
    A.map(({ t, o, h, l, c, v }) => `${v},${o},${o},${c},${h},${l},${t},77`),
  ),
  'Coinbase, with low and high first and no headings': lines(
    newestFirst.map(({ t, o, h, l, c, v }) => `${t / 1000},${l},${h},${o},${c},${v}`),
  ),
  'bars with the close second, under headings in another language': lines(
    'Päivä;Avaus;Päätös;Ylin;Alin',
    A.map(({ t, o, h, l, c }) => `${spell(t, 'd.m.yyyy')};${[o, c, h, l].map(comma).join(';')}`),
  ),
  'a table pasted from Yahoo, with a dividend among its rows': lines(
    'Date\tOpen\tHigh\tLow\tClose Close price adjusted for splits.\tAdj Close Adjusted close price adjusted for splits and dividend and/or capital gain distributions.\tVolume',
    newestFirst.flatMap((bar, at) => [
      `${spell(bar.t, 'MMM d, yyyy')}\t${ohlc(bar, '\t', (x) => grouped(x + 9))}\t${grouped(bar.c)}\t${grouped(bar.v, ',', '.', 0)}`,
      ...(at === 20 ? [`${spell(bar.t, 'MMM d, yyyy')}\t0.25 Dividend`] : []),
    ]),
  ),
  'Google Finance': lines(
    'Date,Close',
    A.map(({ t, c }) => `${spell(t, 'm/d/yyyy')} 16:00:00,${c}`),
  ),
  MarketWatch: lines(
    'Date,Open,High,Low,Close',
    newestFirst.map((bar) => `${spell(bar.t, 'mm/dd/yyyy')},${ohlc(bar, ',', (x) => `"${grouped(x)}"`)}`),
  ),
  'Macrotrends, below its terms': lines(
    [
      'Macrotrends Data Download',
      '',
      '"ACME - Historical Price and Volume Data"',
      '"DISCLAIMER: as is, with no',
      'warranty, of any kind"',
      '',
    ],
    'date,open,high,low,close,volume',
    A.map((bar) => `${iso(bar.t)},${ohlc(bar)},${bar.v}`),
  ),
  Barchart: lines(
    'Time,Open,High,Low,Last,Change,%Chg,Volume',
    newestFirst.map((bar) => `${spell(bar.t, 'mm/dd/yyyy')},${ohlc(bar)},${bar.r},${bar.r}%,${bar.v}`),
    '"Downloaded from Barchart.com as of 01-24-2020 05:12pm CST"',
  ),
  Dukascopy: lines(
    'Gmt time,Open,High,Low,Close,Volume',
    A.map((bar) => `${spell(bar.t, 'dd.mm.yyyy')} 00:00:00.000,${ohlc(bar)},${bar.v}`),
  ),
  TradingView: lines(
    'time,open,high,low,close,MA,Volume',
    A.map((bar) => `${bar.t / 1000 + 52_200},${ohlc(bar)},NaN,${bar.v}`),
  ),
  quantmod: lines(
    '"Index" "ACME.Open" "ACME.High" "ACME.Low" "ACME.Close" "ACME.Volume" "ACME.Adjusted"',
    A.map((bar) => `${iso(bar.t)} ${ohlc(bar, ' ', (x) => 2 * x)} ${bar.v} ${bar.c}`),
  ),
  "R's write.table, with no heading over the row names": lines(
    '"date" "close"',
    A.map(({ t, c }, at) => `"${at + 1}" ${iso(t)} ${c}`),
  ),
  "R's write.table, with dates as row names": lines(
    '"open","close"',
    A.map(({ t, o, c }) => `"${iso(t)}",${o},${c}`),
  ),
  'a pandas index beside a heading of no meaning': lines(
    ',day,acme',
    A.map(({ t, c }, at) => `${at},${iso(t)},${c}`),
  ),
  'aligned text': lines(
    'Date           Close   Adj Close',
    '----------  --------   ---------',
    A.map(({ t, c }) => `${iso(t)}  ${(c + 1).toFixed(2).padStart(8)}   ${c.toFixed(2).padStart(9)}`),
  ),
  'a title above spaced columns': lines(
    'Daily returns of ACME',
    A.map(({ t, c }) => `${iso(t)} ${c}`),
  ),
  'a Markdown table': lines(
    '| Date | Close |',
    '|---|---:|',
    A.map(({ t, c }) => `| ${iso(t)} | ${c} |`),
  ),
  'the Bundesbank': lines(
    [
      '"";BBEX3.D.USD;BBEX3.D.USD_FLAGS',
      '"";Euro-Referenzkurs der EZB;',
      'Einheit;USD;',
      'Dimension;Eins;',
      'Dezimalstellen;4;',
    ],
    'Stand vom;24.01.2020 16:01:12 Uhr;',
    A.flatMap(({ t, c }, at) => [
      `${iso(t)};${comma(c)};`,
      ...(at % 5 === 4 ? [`${iso(t + 86_400_000)};.;Kein Wert vorhanden`] : []),
    ]),
    '"";Bemerkung: Quelle EZB',
  ),
  "the ECB's data portal": lines(
    'KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,UNIT_MULT',
    A.map(({ t, c }) => `EXR.D.USD,D,USD,${iso(t)},${c},A,4,0`),
  ),
  'the Bank of England': lines(
    'DATE,XUDLUSS',
    A.map(({ t, c }) => `${spell(t, 'dd MMM yy')},${c}`),
  ),
  'the Bank of Canada': lines(
    [
      '"TERMS AND CONDITIONS"',
      '"https://example.org/terms"',
      '',
      '"SERIES"',
      '"id","label","description"',
      '"FXUSDCAD","USD/CAD","daily rate"',
      '',
    ],
    ['"OBSERVATIONS"', '"date","FXUSDCAD"'],
    A.map(({ t, c }) => quotedAll(iso(t), c)),
  ),
  'the Swiss National Bank': lines(
    '"CubeId";"devkud"',
    '"PublishingDate";"2020-01-24 14:30"',
    '',
    '"Date";"D0";"Value"',
    A.map(({ t, c }) => `"${iso(t)}";"EUR1";"${grouped(c, "'")}"`),
  ),
  Ariva: lines(
    'Datum;Erster;Hoch;Tief;Schlusskurs;Stuecke;Volumen',
    newestFirst.map((bar) => `${spell(bar.t, 'dd.mm.yy')};${ohlc(bar, ';', german)};${grouped(bar.v, '.', ',', 0)};`),
  ),
  'a German sheet in Windows-1252': encode(
    lines(
      'Datum;Eröffnung;Schluss',
      A.map(
        ({ t, o, c }) =>
          `${spell(t, 'd. MMMM yyyy', 'Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' '))};${german(o)} €;${german(c)} €`,
      ),
    ),
    'windows-1252',
  ),
  'a French sheet in Windows-1252': encode(
    lines(
      'Séance;Ouverture;Clôture',
      A.map(
        ({ t, o, c }) =>
          `${spell(t, 'd MMMM yyyy', 'janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.'.split(' '))};${comma(o)};${grouped(c, '\u00a0', ',')}`,
      ),
    ),
    'windows-1252',
  ),
  'ABC Bourse, with no headings': lines(
    A.map((bar) => `FR0000120271;${spell(bar.t, 'dd/mm/yy')};${ohlc(bar, ';', comma)};${bar.v}`),
  ),
  Euronext: lines(
    [
      '"Historical Data"',
      '"From 2019-11-04 to 2020-01-24"',
      'FR0000120271',
      'Date;Open;High;Low;Last;Close;"Number of Shares";Turnover;vwap',
    ],
    newestFirst.map(
      ({ t, o, h, l, c, v }) => `${spell(t, 'dd/mm/yyyy')};'${o};'${h};'${l};'${o};'${c};${v};${v};'${o}`,
    ),
  ),
  'Yahoo Japan in Shift-JIS': encode(
    lines(
      '日付,始値,高値,安値,終値,出来高,調整後終値',
      newestFirst.map((bar) => `${spell(bar.t, 'yyyy年m月d日')},${ohlc(bar, ',', (x) => 2 * x)},${bar.v},${bar.c}`),
    ),
    'shift_jis',
  ),
  'the Nikkei, with its notice below': encode(
    lines(
      'データ日付,終値,始値,高値,安値',
      A.map(({ t, c, o, h, l }) => quotedAll(spell(t, 'yyyy/mm/dd'), c, o, h, l)),
      '"本資料は日経の著作物です。"',
    ),
    'shift_jis',
  ),
  'Japanese era dates': lines(
    '基準日,10年',
    A.map(({ t, c }) => `R${new Date(t).getUTCFullYear() - 2018}.${spell(t, 'm.d')},${c}`),
  ),
  'Tongdaxin in GBK': encode(
    lines(
      '600000 浦发银行 日线 前复权',
      '      日期\t    开盘\t    最高\t    最低\t    收盘\t    成交量',
      A.map((bar) => `${spell(bar.t, 'yyyy/mm/dd')}\t${ohlc(bar, '\t')}\t${bar.v}`),
      '数据来源:通达信',
    ),
    'gbk',
  ),
  Tushare: lines(
    'ts_code,trade_date,open,high,low,close,pre_close,change,pct_chg,vol',
    newestFirst.map((bar) => `000001.SZ,${spell(bar.t, 'yyyymmdd')},${ohlc(bar)},${bar.o},${bar.r},${bar.r},${bar.v}`),
  ),
  'Finam in Windows-1251': encode(
    lines(
      'Дата;Откр.;Цена',
      A.map(({ t, o, c }) => `${spell(t, 'dd.mm.yyyy')};${comma(o)};${comma(c)}`),
    ),
    'windows-1251',
  ),
  'year, month and day in columns': lines(
    'Year,Month,Day,Close',
    A.map(({ t, c }) => `${spell(t, 'yyyy,m,d')},${c}`),
  ),
  'serial dates with no headings': lines(A.map(({ t, c }) => `${serial(t)}\t${c}`)),
  'an unquoted comma in each date': lines(
    'Date,Close',
    A.map(({ t, c }) => `${spell(t, 'MMM d, yyyy')},${c}`),
  ),
  'years below the days, after only a blank line': lines(
    ',ACME',
    A.map(({ t, c }) => `${spell(t, 'yyyymmdd')},${c}`),
    '',
    '2019,5',
    '2020,6',
  ),
  'a second security below its own title': lines(
    'AA',
    'Date,Close',
    A.map(({ t, c }) => `${iso(t)},${c}`),
    'BB',
    'Date,Close',
    B.slice(2).map(({ t, c }) => `${iso(t)},${c}`),
  ),
  'overlapping downloads joined end to end': lines(
    ...[A.slice(0, 31), A.slice(30)].flatMap((rows) => ['Date,Close', rows.map(({ t, c }) => `${iso(t)},${c}`)]),
  ),
  'whole lines in quotes': lines(
    '"Date,""Close"""',
    A.map(({ t, c }) => `"${iso(t)},""${grouped(c)}"""`),
  ),
  'headings again after each page': lines(
    A.flatMap(({ t, c }, at) => [
      ...(at % 25 === 0 ? ['', `Page ${at / 25 + 1}`, 'Date,Open,Close'] : []),
      `${iso(t)},1,${c}`,
    ]),
  ),
  'a second table with the same dates': lines(
    'Value weighted',
    'Date,Close',
    A.map(({ t, c }) => `${iso(t)},${c}`),
    '',
    'Equal weighted',
    'Date,Close',
    B.map(({ t, c }) => `${iso(t)},${c}`),
  ),
  'a second table after only a blank line': lines(
    'Date,Close',
    A.map(({ t, c }) => `${iso(t)},${c}`),
    '',
    'Date,Dividends',
    '2019-11-20,0.5',
    '2020-01-15,0.5',
  ),
  'a heading over two rows': lines(
    ',,Adj',
    'Date,Close,Close',
    A.map(({ t, c }) => `${iso(t)},${c + 5},${c}`),
  ),
  'a side calculation with no heading': lines(
    'Date\tACME',
    A.map(({ t, c }, at) => `${iso(t)}\t${c}${at === 1 ? '\t\tMean\t1502.2' : ''}`),
  ),
  'a web page named .xls': `<html><body><table><tr><th>Date</th><th>Close</th></tr>${A.map(({ t, c }) => `<tr><td>${spell(t, 'dd/mm/yyyy')}</td><td>${german(c)}</td></tr>`).join('')}</table></body></html>`,
};

const row = (...cells) => cells.join(',');

/** Each holds the closes of A and B, under the names given. */
const TWO_SECURITIES = {
  'Bloomberg pairs of date and price': [
    lines(
      'AA US Equity,,,BB US Equity,',
      'Date,PX_LAST,,Date,PX_LAST',
      both((a, b) => row(spell(a.t, 'm/d/yyyy'), a.c, '', spell(b.t, 'm/d/yyyy'), b.c)),
    ),
    ['AA US Equity', 'BB US Equity'],
  ],
  "Bloomberg's spreadsheet builder": [
    lines(
      'Start Date,11/4/2019',
      'End Date,',
      '',
      ',AA US Equity,BB US Equity',
      ',Last Price,Last Price',
      'Dates,PX_LAST,PX_LAST',
      both((a, b) => row(spell(a.t, 'm/d/yyyy'), a.c, b.c)),
    ),
    ['AA US Equity', 'BB US Equity'],
  ],
  'merged names over fields': [
    lines(
      ',AA,,BB,',
      'Date,Open,Close,Open,Close',
      both((a, b) => row(iso(a.t), a.o, a.c, b.o, b.c)),
    ),
    ['AA', 'BB'],
  ],
  'yfinance grouped by ticker': [
    lines(
      'Ticker,AA,AA,BB,BB',
      'Price,Close,Volume,Close,Volume',
      'Date,,,,',
      both((a, b) => row(iso(a.t), a.c, a.v, b.c, b.v)),
    ),
    ['AA', 'BB'],
  ],
  'names joined to fields': [
    lines(
      'Date,Close_AA,Volume_AA,Close_BB,Volume_BB',
      both((a, b) => row(iso(a.t), a.c, a.v, b.c, b.v)),
    ),
    ['AA', 'BB'],
  ],
  'pandas tuples': [
    lines(
      `Date,"('Close', 'AA')","('Close', 'BB')"`,
      both((a, b) => row(iso(a.t), a.c, b.c)),
    ),
    ['AA', 'BB'],
  ],
  'numbers as tickers': [
    lines(
      ',7203,6758',
      both((a, b) => row(spell(a.t, 'yyyymmdd'), a.c, b.c)),
    ),
    ['7203', '6758'],
  ],
  'a row of units below the names': [
    lines(
      'Date,Gold,Oil',
      ',USD/oz,USD/bbl',
      both((a, b) => row(iso(a.t), a.c, b.c)),
    ),
    ['Gold', 'Oil'],
  ],
  'a row of groups above the names': [
    lines(
      ',Metals,Energy',
      'Date,Gold,Oil',
      both((a, b) => row(iso(a.t), a.c, b.c)),
    ),
    ['Gold', 'Oil'],
  ],
  'a row of fields below the names': [
    lines(
      'Date,AA,BB',
      ',Close,Close',
      both((a, b) => row(iso(a.t), a.c, b.c)),
    ),
    ['AA', 'BB'],
  ],
  'the Reserve Bank of Australia': [
    lines(
      'F11.1 EXCHANGE RATES',
      'Title,A$1=USD,A$1=JPY',
      'Frequency,Daily,Daily',
      'Units,USD,JPY',
      '',
      'Publication date,24-Jan-2020,24-Jan-2020',
      'Series ID,FXRUSD,FXRJY',
      both((a, b) => row(spell(a.t, 'dd-MMM-yyyy'), a.c, b.c)),
    ),
    ['FXRUSD', 'FXRJY'],
  ],
  "the Federal Reserve's download": [
    lines(
      '"Series Description","Euro","Yen"',
      '"Unit:","Currency","Currency"',
      '"Multiplier:","1","1"',
      '"Unique Identifier: ","H10/RXI_EU","H10/RXI_JA"',
      '"Time Period","RXI_EU","RXI_JA"',
      both((a, b) => row(iso(a.t), a.c, b.c)),
      '2020-01-27,ND,ND',
    ),
    ['RXI_EU', 'RXI_JA'],
  ],
  'dates across the top': [
    lines(
      row('Ticker', ...A.map(({ t }) => iso(t))),
      row('AA', ...A.map(({ c }) => c)),
      row('BB', ...B.map(({ c }) => c)),
    ),
    ['AA', 'BB'],
  ],
  'long form by date': [
    lines('date,firm,px', both((a, b) => [row(iso(a.t), 'AA', a.c), row(iso(b.t), 'BB', b.c)]).flat()),
    ['AA', 'BB'],
  ],
  'long form with no headings': [
    lines(
      A.map(({ t, c }) => row('AA', iso(t), c)),
      B.map(({ t, c }) => row('BB', iso(t), c)),
    ),
    ['AA', 'BB'],
  ],
  'long form with each name written once': [
    lines(
      'symbol,date,close',
      ...[A, B].map((rows, at) => rows.map(({ t, c }, index) => row(index === 0 ? ['AA', 'BB'][at] : '', iso(t), c))),
    ),
    ['AA', 'BB'],
  ],
  'files joined end to end': [
    lines(
      ...[A, B].flatMap((rows, at) => ['Date,Name,Close', rows.map(({ t, c }) => row(iso(t), ['AA', 'BB'][at], c))]),
    ),
    ['AA', 'BB'],
  ],
  Compustat: [
    lines(
      'gvkey,iid,datadate,tic,ajexdi,prccd',
      A.map(({ t, c }) => row('001690,01', spell(t, 'yyyymmdd'), 'AA,1', c)),
      B.map(({ t, c }) => row('012141,01', spell(t, 'yyyymmdd'), 'BB,1', c)),
    ),
    ['001690', '012141'],
  ],
};

describe('one security', () => {
  it.each(Object.entries(ONE_SECURITY))('%s', async (_, content) => {
    const { series } = await read(content);
    expect(series.map(contents)).toEqual([expected(A)]);
    expect(series[0].kind).toBe('price');
  });

  it('reads Portuguese thousands from the other columns', async () => {
    const rows = A.map((bar) => ({ ...bar, c: Math.round(80 * bar.c) }));
    const { series } = await read(
      lines(
        '"Data","Último","Vol.","Var%"',
        rows
          .toReversed()
          .map(({ t, c, r }) => quotedAll(spell(t, 'dd.mm.yyyy'), grouped(c, '.', ',', 0), '8,52M', `${comma(r)}%`)),
      ),
    );
    expect(contents(series[0])).toEqual(expected(rows));
    expect(series[0].regressors[0].values[0]).toBe(8_520_000);
  });

  it.each([
    ['points', A.map(({ c }) => c)],
    ['commas', A.map(({ c }) => comma(c))],
    ['groups', A.map(({ c }) => grouped(c))],
    ['a row number', A.map(({ c }, at) => `${at + 1},${c}`)],
    ['a heading and commas', ['Kurs', ...A.map(({ c }) => german(c))]],
    ['a count above', [60, ...A.map(({ c }) => c)]],
    ['a mean below', ['Price', ...A.map(({ c }) => c), '', 'Mean', 1500.5]],
    ['one line', [A.map(({ c }) => c).join(', ')]],
  ])('reads a bare column with %s', async (_, cells) => {
    expect((await read(lines(cells))).series.map(contents)).toEqual([{ ...expected(A), dates: null }]);
  });

  it('reads hourly bars whose time has a column of its own', async () => {
    const rows = A.map((bar, at) => ({ ...bar, t: A[0].t + at * 3_600_000 }));
    const hour = (time) => new Date(time).getUTCHours();
    for (const clock of [
      (t) => `${hour(t)}:00`,
      (t) => `${hour(t) * 10_000}`,
      (t) => `${hour(t) % 12 || 12}:00 ${hour(t) < 12 ? 'AM' : 'PM'}`,
    ]) {
      const { series } = await read(
        lines(
          'Date,Time,Close',
          rows.map(({ t, c }) => row(iso(t), clock(t), c)),
        ),
      );
      expect(contents(series[0])).toEqual(expected(rows));
    }
  });
});

describe('several securities', () => {
  it.each(Object.entries(TWO_SECURITIES))('%s', async (_, [content, names]) => {
    const { series } = await read(content);
    expect(series.map(({ name }) => name)).toEqual(names);
    expect(series.map(contents)).toEqual([expected(A), expected(B)]);
  });

  it.each([
    ['gbk', '上证', '贵州茅台'],
    ['shift_jis', '日経平均', 'ソニー'],
    ['windows-1252', 'Ação', 'L’Oréal'],
    ['windows-1251', 'Газпром', 'Сбербанк'],
  ])('finds %s from names alone', async (encoding, ...names) => {
    const text = lines(
      row('date', ...names),
      both((a, b) => row(iso(a.t), a.c, b.c)),
    );
    expect((await read(encode(text, encoding))).series.map(({ name }) => name)).toEqual(names);
  });

  it('gives each pair of columns its own dates', async () => {
    const later = bars(35, { seed: 4, from: '2021-03-01' });
    const { series } = await read(
      lines(
        'Date,AA,Date,BB',
        A.map((a, at) => row(iso(a.t), a.c, later[at] ? iso(later[at].t) : '', later[at]?.c)),
      ),
    );
    expect(series.map(contents)).toEqual([expected(A), expected(later)]);
  });

  it.each([
    ['LOW', 'NAV', 'C', 'DAY', 'IBM', 'KO', 'PG'],
    ['low', 'dd', 'c', 'ibm', 'ko'],
    ['Value', 'Size', 'Momentum'],
    ['AA', 'ID', 'VOL', 'KO', 'PG', 'MO'],
  ])('takes %s and its neighbours for securities', async (...names) => {
    const { series } = await read(
      lines(
        row('Date', ...names),
        A.map(({ t }, at) => row(iso(t), ...names.map((_, column) => [A, B, C][column % 3][at].c))),
      ),
    );
    expect(series.map(({ name }) => name)).toEqual(names);
  });

  it('does not take four securities that keep their order for one bar', async () => {
    const D = bars(60, { seed: 5, start: 700 });
    const { series } = await read(lines(A.map(({ t, c }, at) => row(iso(t), C[at].c, c, B[at].c, D[at].c))));
    expect(series.map(contents)).toEqual([C, A, B, D].map((rows) => expected(rows)));
  });

  it("reads CRSP's returns, without its letters and codes", async () => {
    const marks = { 0: 'C', 7: 'B', 9: '-66.0', 11: '' };
    const rows = (permno, source) =>
      source.map(({ t, c, r }, at) =>
        row(permno, spell(t, 'yyyymmdd'), at < 30 ? 'OLD' : 'NEW', -c, marks[at] ?? r / 100),
      );
    const { series } = await read(lines('PERMNO,date,TICKER,PRC,RET', rows(10107, A), rows(14593, B)));
    const kept = (source) => source.filter((_, at) => !(at in marks)).map(({ t, r }) => ({ t, c: r / 100 }));
    expect(series.map(({ name, kind, unit }) => [name, kind, unit])).toEqual([
      ['10107', 'return', 'decimal'],
      ['14593', 'return', 'decimal'],
    ]);
    expect(series.map(contents)).toEqual([expected(kept(A)), expected(kept(B))]);
  });

  it('leaves out −99.99 and −999 among returns', async () => {
    const { series } = await read(
      lines(
        'Missing data are indicated by -99.99 or -999.',
        '',
        ',Soda ,Hlth ',
        both((a, b, at) => row(spell(a.t, 'yyyymmdd'), at < 20 ? ' -99.99' : a.r, at === 30 ? -999 : b.r)),
      ),
    );
    expect(series.map(contents)).toEqual([expected(A.slice(20), 'r'), expected(B.toSpliced(30, 1), 'r')]);
  });
});
