/** The headings that vendors and languages give each kind of column, as `normalised` leaves them. */
const HEADINGS = {
  date: `date, dates, datetime, date time, timestamp, time stamp, trade date, trading date, tradedate, trddt, trdmnt, trade dt, datadate,
    dlycaldt, mthcaldt, caldt, names date, observation date, time period, period, exchange date, effective date, as of,
    as of date, open time, local time, gmt time, utc, unix, epoch, yyyymmdd, dtyyyymmdd, yyyymm, dt, ds, week, yyyyq, yyyyqq, yearqtr,
    year quarter, yearmon, year month, ym, yq, datenum, decimal date, decimal year,
    datum, handelstag, fecha, data, dato, data pregao, seance, tarih, tanggal, ngay, дата, 日期, 交易日期, 净值日期,
    日付, 年月日, 日時, データ日付, 基準日, 年月, 날짜, 일자`,
  time: 'time, zeit, uhrzeit, heure, hora, ora, время, 时间, 時間, 時刻',
  year: 'year, years, yr, yy, yyyy, jaar, rok, год, 年份, 年度, 년, 연도, jahr, annee, ano, anno, 年',
  month:
    'month, months, mon, mo, mth, mnth, mm, month no, month name, maand, manad, месяц, 月份, 월, monat, mois, mes, mese, 月',
  quarter: 'quarter, qtr, quartal, trimestre, 季度',
  hour: 'hour, hr, hh, stunde',
  minute: 'minute, mi',
  day: 'day, dy, dom, day of month, dag, день, 일, dd, tag, jour, dia, giorno, 日',
  counter: 'index, row, no, nr, obs, n, sr no, s no, unnamed 0, 序号',
  identifier: 'permno, gvkey, secid, ts code, stkcd',
  symbol: `symbol, symbols, sym, ticker, tickers, tic, code, ric, isin, cusip, sedol, wkn, id, security, instrument,
    asset, stock, pair, sourcekey, series id, series key, series code, mnemonic, kurzel, simbolo, codigo, ativo, 股票代码, 证券代码, 代码, 銘柄コード,
    コード, 종목코드`,
  name: 'name, company, company name, comnam, conm, title, nom, nombre, nome, 名称, 股票名称, 证券简称, 銘柄名, 銘柄',
  adjusted: `adj close, adjclose, adjusted close, adjusted, adj, close adj, close adjusted, closeadj, adj price,
    adjusted price, adjusted closing price, adj closing price, adjustment close, adjprcwd, adjprcnd, s dq adjclose, total return index, tri,
    tot return index gross dvds, bereinigter schlusskurs, cierre ajustado, cloture ajustee, fechamento ajustado,
    chiusura aggiustata, 调整后收盘价, 复权收盘价, 后复权价, 前复权价, 累计净值, 調整後終値, 終値調整値, 수정종가`,
  close: `close, closing, closing price, close price, close last, px last, px close, last close, official close, prccd,
    prccm, clsprc, mclsprc, wclsprc, clpr, tclose, s dq close, trdprc 1, schluss, schlusskurs, cloture, cours de cloture, fermeture, clot, cierre, precio de cierre,
    fechamento, fecho, preco de fechamento, chiusura, slot, slotkoers, slutkurs, stangningskurs, sluttkurs, zamkniecie,
    kapanıs, закрытие, цена закрытия, 收盘, 收盘价, 收盤, 收盤價, 收市, 終値, 종가`,
  price: `price, prices, last, last price, last trade, prc, dlyprc, mthprc, nav, nav per share, net asset value, settle,
    settlement, settlement price, px settle, kurs, zuletzt, letzter, preis, cours, dernier, prix, ultimo, precio, preco,
    cotacao, cotizacion, prezzo, koers, laatste, senaste, ostatnio, simdi, terakhir, цена, 价格, 单位净值, 结算价, 基準価額,
    株価, 価格`,
  return: `return, returns, ret, rets, retx, dlyret, mthret, dretwd, dretnd, mretwd, mretnd, wretwd, wretnd, dret, log return, log returns, logret, log ret, logreturn,
    daily return, daily returns, monthly return, monthly returns, weekly return, simple return, excess return,
    total return, rendite, rendement, retorno, rentabilidad, rendimento, 收益率, 日收益率, 收益, リターン, 収益率, 수익률`,
  previous: `pre close, prev close, previous close, prior close, pre close price, prev close price, previous close price,
    prev closing price, previous closing price, prev cls pr, prvs clsg pric, yesterday close, lclose, prevclpr,
    px yest close, s dq preclose, reference price, ref price, vortag, schluss vortag, cloture veille, cierre anterior,
    fechamento anterior, 前收盘, 前收盘价, 前收, 昨收, 昨收价, 昨收盘, 昨收盘价, 前日終値, 기준가, 전일종가`,
  value: 'value, obs value, level, index value, index level, mid, mid price, px mid, wert, valeur, valor, valore',
  change: `change, chg, net change, net chg, pct change, pct chg, change percent, percent change, change pct, chg pct, change ratio,
    change rate, p change, pchg, quote change, s dq pctchange, 漲跌幅, 등락률, var, variacao,
    variacion, variation, veranderung, 涨跌幅, 涨跌额, 涨跌, 前日比, 変化率`,
  open: `open, opening, open price, opening price, px open, openprc, opnprc, mopnprc, s dq open, eroffnung, eroffnungskurs, erster, ouverture, ouv,
    apertura, abertura, otwarcie, открытие, откр, 开盘, 开盘价, 開盤, 開盤價, 始値, 시가`,
  high: `high, high price, px high, askhi, hiprc, s dq high, hoch, tageshoch, haut, plus haut, maximo, maxima, massimo, najwyzszy, макс,
    最高, 最高价, 最高價, 高値, 고가`,
  low: `low, low price, px low, bidlo, loprc, s dq low, tief, tagestief, bas, plus bas, minimo, minima, najnizszy, мин, 最低, 最低价,
    最低價, 安値, 저가`,
  quote: 'bid, ask, px bid, px ask, vwap, ltp, average price, geld, brief',
  volume: `volume, vol, total volume, total volumes, px volume, tickvol, tick volume, trading volume, shares traded,
    total traded quantity, cshtrd, dnshrtrd, volumen, stuck, stucke, volumi, wolumen, объем, 成交量, 交易量, 出来高, 売買高, 거래량`,
  amount:
    'turnover, market cap, market caps, marketcap, open interest, openint, trades, shrout, dnvaltrd, umsatz, 成交金额, 成交额',
  dividend: `dividend, dividends, div, div cash, dividend amount, ex dividend, divamt, cash dividend, divd, dividende,
    dividendo, dividendos, 分红, 股息, 配当, 配当金`,
  split: `split, splits, stock splits, stock split, split ratio, split factor, split coefficient, cfacpr, ajexdi,
    adj factor, adjustment factor, 复权因子, 分割`,
};

export type Role = keyof typeof HEADINGS;

/** The roles that can be a security's values, best first. */
export const VALUE_ROLES: Role[] = ['adjusted', 'close', 'price', 'return', 'value'];

/** The roles that a heading can join to a security's name, as in AAPL.Close. */
const JOINED_ROLES: Role[] = [...VALUE_ROLES, 'open', 'high', 'low', 'volume', 'dividend', 'split'];

/** Words that make a heading another thing than its role: "Prev. close" is not the close of a security "Prev". */
const QUALIFIER =
  /\b(?:prev|previous|prior|pre|yesterday|next|lag|lagged|52w?|week|time|change|chg|avg|average|cum|cumulative|yield|vortag|anterior|veille)\b|[前昨]/;

const UNIT = /\b(?:in )?(?:usd|eur|gbp|gbx|jpy|chf|cny|brl|inr|cad|aud|sek|pct|percent)$/;

export interface Meaning {
  role: Role | null;
  /** What else the heading says, which may be a security's name. */
  owner: string | null;
}

export function normalised(heading: string): string {
  return heading
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

const ROLES = new Map(
  Object.entries(HEADINGS).flatMap(([role, headings]) =>
    headings.split(',').map((heading) => [heading.replace(/\s+/g, ''), role as Role] as const),
  ),
);

function roleOf(words: string): Role | undefined {
  return ROLES.get(normalised(words).replaceAll(' ', ''));
}

/** AAPL.Adj.Close, Close_AAPL or ('Close', 'AAPL'). The longest known phrase at either end wins. */
function joinedMeaning(heading: string): Meaning {
  const words = [...heading.matchAll(/[\p{L}\p{N}]+/gu)];
  const cuts = words.slice(1).map(({ index }) => index);
  const readings = [
    ...cuts.map((cut) => [heading.slice(cut), heading.slice(0, cut)]),
    ...cuts.map((cut) => [heading.slice(0, cut), heading.slice(cut)]),
  ].sort(([a], [b]) => normalised(b).length - normalised(a).length);
  for (const [phrase, rest] of readings) {
    const role = roleOf(phrase);
    if (!role || !JOINED_ROLES.includes(role)) continue;
    if (QUALIFIER.test(normalised(rest))) break;
    if (/^\W*\d{4}\W+\d{4}\W*$/.test(rest)) return { role, owner: null };
    return { role, owner: rest.replace(/^[('\s]+|[\s._:,'(-]+$|'\)$/g, '') };
  }
  return { role: null, owner: null };
}

export function meaningOf(heading: string): Meaning {
  if (heading.length > 120) return { role: null, owner: null };
  const bare = heading.replace(/^\d\w?\. |^TR\./, '').replace(/[([（][^)\]）]*[)\]）]/g, '');
  const role = roleOf(heading) ?? roleOf(bare) ?? roleOf(normalised(bare).replace(UNIT, ''));
  return role ? { role, owner: null } : joinedMeaning(heading);
}
