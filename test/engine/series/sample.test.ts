import { describe, expect, test } from 'vitest';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { prepareSample } from '../../../engine/series/sample.ts';
import { gjrReturns } from '../../support/data.ts';
import { priceSeries, rowsOf, seriesOf, weekdays } from '../../support/series.ts';

const prices = priceSeries('A', 1000);
const codes = ({ notes }) => notes.map(({ code }) => code);
const priceOn = (date) => prices.values[prices.dates.indexOf(date)];
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const withVolume = (values) => ({ ...prices, regressors: [{ name: 'Volume', values: Float64Array.from(values) }] });
const rowNumbers = Array.from(prices.values, (_, row) => row);

test('a column of returns is used as given', () => {
  const returns = gjrReturns(50, 1);
  const sample = prepareSample(seriesOf(returns, { kind: 'return', unit: 'decimal', dates: null }));
  expect(sample).toEqual({ returns, dates: null, unit: 'decimal', periodsPerYear: 252, notes: [] });
});

test('a range selects returns by their own dates, so the first uses the price before it', () => {
  const noon = { ...prices, dates: prices.dates.map((date) => date + 43_200_000) };
  const { returns, dates } = prepareSample(noon, { from: '2001-01-03', to: '2001-03-30' });
  expect([dates[0], dates.at(-1)].map(dayText)).toEqual(['2001-01-03', '2001-03-30']);
  expect(returns[0]).toBeCloseTo(100 * Math.log(prices.values[2] / prices.values[1]), 12);
});

test('a negative price is passed over, with a note', () => {
  const sample = prepareSample({ ...prices, values: prices.values.with(5, -37) });
  expect(sample.returns).toHaveLength(998);
  expect(sample.notes[0].message).toContain('2001-01-08');
});

test.each([
  ['no dates', { ...prices, dates: null }, { to: '2001-06-01' }, /needs dates/],
  ['a backward range', prices, { from: '2002-01-01', to: '2001-06-01' }, /after its end/],
  ['an empty range', prices, { from: '2030-01-01' }, /run from 2001-01-02 to 2004-10-29/],
  ['a short range', prices, { to: '2001-01-10' }, /30/],
  ['one price', seriesOf([5]), { from: '2001-01-01' }, /30/],
  ['constant prices', seriesOf(Array(50).fill(5)), {}, /constant|same|equal/],
  ['an unknown regressor', withVolume(rowNumbers), { regressor: 'trades' }, /"trades".*Volume/],
  ['a mostly empty regressor', withVolume([1, 2, ...Array(998).fill(NaN)]), { regressor: 'volume' }, /missing/],
  ['weekdays in weekly data', prices, { resample: 'weekly', adjust: 'engle-ng' }, /daily/],
])('refuses %s', (_, series, options, cause) => {
  expect(() => prepareSample(series, options)).toThrow(cause);
});

describe('resampling', () => {
  test.each(['log', 'simple'])('monthly %s returns run from one month end to the next', (form) => {
    const { returns, dates, periodsPerYear } = prepareSample(prices, { resample: 'monthly', returns: form });
    expect(periodsPerYear).toBe(12);
    expect([dates[1], dates[2]].map(dayText)).toEqual(['2001-02-28', '2001-03-30']);
    for (let t = 1; t < returns.length; t++) {
      const gross = priceOn(dates[t]) / priceOn(dates[t - 1]);
      expect(returns[t]).toBeCloseTo(100 * (form === 'log' ? Math.log(gross) : gross - 1), 9);
    }
  });

  test('a week that is covered in part is left out, and the regressor is averaged', () => {
    const sample = prepareSample(rowsOf(withVolume(rowNumbers), 3, 502), { resample: 'weekly', regressor: 'Volume' });
    expect(codes(sample)).toEqual(['partial-period', 'partial-period']);
    expect(sample.returns).toHaveLength(99);
    expect([sample.regressor[0], sample.periodsPerYear]).toEqual([7, 52]);
  });
});

test('the regressor is on the row of its return, and a gap never looks ahead', () => {
  const volume = rowNumbers.map((row) => (row < 3 || row === 5 ? NaN : row));
  const sample = prepareSample(withVolume(volume), { regressor: 'volume' });
  expect([...sample.regressor.slice(0, 4)]).toEqual([3, 4, 4, 6]);
  expect(sample.dates[0]).toBe(prices.dates[3]);
  expect([sample.regressorName, ...codes(sample)]).toEqual(['Volume', 'regressor-start', 'regressor-gaps']);
});

describe('excess returns', () => {
  const plain = prepareSample(prices).returns;
  const excess = (series, rate, quoted, more = {}) =>
    prepareSample(series, { excessOver: { rate: { data: rate }, quoted }, ...more }, rate);

  test('a yearly rate is earned from the quote at the start of each period', () => {
    const rate = seriesOf(rowNumbers.map((row) => (row < 10 ? 5 : 0)));
    const { returns } = excess(prices, rate, 'yearly-percent');
    expect(plain[9] - returns[9]).toBeCloseTo((100 * Math.log(1.05)) / 252, 12);
    expect(returns[10]).toBe(plain[10]);
  });

  test('a rate per period is matched by date, and returns outside its span are left out', () => {
    const sample = excess(prices, rowsOf(seriesOf(rowNumbers), 100, 500), 'per-period');
    expect(sample.returns[0]).toBeCloseTo(plain[99] - 100, 12);
    expect(dayText(sample.dates.at(-1))).toBe('2002-12-06');
    expect(codes(sample)).toEqual(['rate-span']);
  });

  test('monthly data match by month, whichever day dates them', () => {
    const months = (day) => Float64Array.from({ length: 40 }, (_, t) => Date.UTC(2000, t, day));
    const series = seriesOf(gjrReturns(40, 2), { kind: 'return', dates: months(1) });
    const { returns } = excess(series, seriesOf(rowNumbers.slice(0, 40), { dates: months(28) }), 'per-period');
    expect(returns).toEqual(series.values.map((value, t) => value - t));
  });

  test('a rate from other years, or without dates, is refused', () => {
    const later = seriesOf([1, 2], { dates: weekdays(2).map((date) => date + 1e12) });
    expect(() => excess(prices, later, 'per-period')).toThrow(/covers none/);
    expect(() => excess(prices, { ...later, dates: null }, 'per-period')).toThrow(/both have dates/);
  });
});

test("Engle and Ng's adjustment has the day means as coefficients, and residuals that no lag explains", () => {
  const returns = gjrReturns(1000, 3).map((value, t) => value + (t % 5 === 2 ? 0.8 : 0));
  const sample = prepareSample(seriesOf(returns, { kind: 'return' }), { adjust: 'engle-ng' });
  const means = [0, 1, 2, 3, 4].map((day) => average(returns.filter((_, t) => t % 5 === day)));
  const u = returns.map((value, t) => value - means[t % 5]);
  const deviation = Math.sqrt(u.reduce((sum, value) => sum + value ** 2, 0) / 995);

  const { weekdays: days, autoregression } = sample.adjustment;
  expect(days.map(({ name }) => name)).toEqual(['Constant', 'Tuesday', 'Wednesday', 'Thursday', 'Friday']);
  expect(days[2].coefficient).toBeCloseTo(means[2] - means[0], 10);
  expect(days[2].error).toBeCloseTo(deviation * Math.sqrt(2 / 200), 10);
  expect(sample.dates[0]).toBe(weekdays(7)[6]);
  const [constant, ...lags] = autoregression.map(({ coefficient }) => coefficient);
  expect(sample.returns[0]).toBeCloseTo(u[6] - lags.reduce((sum, phi, i) => sum + phi * u[5 - i], constant), 10);
  for (let lag = 1; lag <= 6; lag++)
    expect(average(sample.returns.map((e, t) => e * u[t + 6 - lag]))).toBeCloseTo(0, 10);
});

test('differences keep negative prices, in the points of the series', () => {
  const values = prices.values.map((price) => price - 100);
  const sample = prepareSample({ ...prices, values }, { returns: 'difference' });
  expect([sample.unit, sample.notes]).toEqual(['points', []]);
  expect(sample.returns).toEqual(values.slice(1).map((value, t) => value - values[t]));
  expect(prepareSample({ ...prices, values, kind: 'return' }, { returns: 'difference' }).returns).toEqual(
    sample.returns,
  );
});

test('differences are suggested for negative prices and for a spread', () => {
  for (const series of [
    { ...prices, values: prices.values.with(5, -37) },
    { ...prices, name: 'TED spread' },
  ]) {
    expect(prepareSample(series).notes[0].message).toContain('--returns difference');
  }
});

test('one return spans a price that is left out, and a return that is left out is gone', () => {
  const exclude = [dayText(prices.dates[5])];
  const { returns, dates } = prepareSample({ ...prices, values: prices.values.with(5, 1e4) }, { exclude });
  expect([returns.length, dates[4]]).toEqual([998, prices.dates[6]]);
  expect(returns[4]).toBeCloseTo(100 * Math.log(prices.values[6] / prices.values[4]), 12);
  const given = gjrReturns(50, 1);
  const sample = prepareSample(seriesOf(given, { kind: 'return' }), { exclude });
  expect([...sample.returns]).toEqual([...given].toSpliced(5, 1));
});

test('the periods in a year can be set', () => {
  expect(prepareSample(prices, { periodsPerYear: 260 }).periodsPerYear).toBe(260);
});
