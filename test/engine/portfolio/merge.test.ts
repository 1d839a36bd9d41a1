import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeSeries } from '../../../engine/portfolio/merge.ts';
import { prepareSample } from '../../../engine/series/sample.ts';
import { priceSeries, rowsOf } from '../../support/series.ts';

const whole = priceSeries('A', 300);
const stored = rowsOf(whole, 0, 200);
const edited = (series, row, factor) => ({
  ...series,
  values: series.values.with(row, series.values.at(row) * factor),
});

function largestDifferenceInReturns(a, b) {
  const [first, second] = [a, b].map((series) => prepareSample(series).returns);
  expect(first).toHaveLength(second.length);
  return Math.max(...first.map((value, t) => Math.abs(value - second[t])));
}

test('the same file, or a part of it, changes nothing', () => {
  for (const again of [stored, rowsOf(stored, 20, 90)]) {
    expect(mergeSeries(stored, again).change).toMatchObject({ action: 'unchanged', newRows: 0, changedRows: 0 });
  }
});

test('a rescaled file never makes a jump, wherever it overlaps', () => {
  const scale = fc.double({ min: 0.01, max: 100, noNaN: true });
  const property = fc.property(fc.integer({ min: 0, max: 198 }), scale, fc.boolean(), (start, factor, backwards) => {
    const pair = [stored, rowsOf(whole, start, 300, factor)];
    const { change, data } = mergeSeries(...(backwards ? pair.reverse() : pair));
    expect(change.action).not.toBe('conflict');
    expect(largestDifferenceInReturns(data, whole)).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 5 });
});

test('a rescaling is found through rounding to cents, and is reported', () => {
  const cents = (series) => ({ ...series, values: series.values.map((price) => Math.round(100 * price) / 100) });
  const { change, data } = mergeSeries(cents(stored), cents(rowsOf(whole, 190, 300, 0.97)));
  expect(change).toMatchObject({ action: 'extend', newRows: 100, changedRows: 10 });
  expect(change.summary).toMatch(/multiplied by 0\.9(7|69)/);
  expect(largestDifferenceInReturns(data, whole)).toBeLessThan(0.02);
});

test.each([190, 199])('a corrected price in row %i is shown, and rescales nothing', (row) => {
  const { change, data } = mergeSeries(edited(stored, row, 1.05), rowsOf(whole, 190));
  expect(data.values).toEqual(whole.values);
  expect(change.changes).toEqual([
    { date: expect.any(String), before: whole.values[row] * 1.05, after: whole.values[row] },
  ]);
});

test('a file that starts the next day is joined, with a note', () => {
  const { change, data } = mergeSeries(stored, rowsOf(whole, 200, 203));
  expect(data.values).toEqual(whole.values.slice(0, 203));
  expect(change.summary).toMatch(/adds 3 rows.*No row overlaps/);
});

test('undated returns are extended by a file that starts with them', () => {
  const undated = { ...whole, kind: 'return', dates: null };
  expect(mergeSeries(rowsOf(undated, 0, 200), undated).change).toMatchObject({ action: 'extend', newRows: 100 });
  expect(mergeSeries(rowsOf(undated, 0, 200), rowsOf(undated, 200)).change.action).toBe('conflict');
});

test('other columns are joined by name, and dividends are rescaled with the prices', () => {
  const column = (name, length, value) => ({ name, values: new Float64Array(length).fill(value) });
  const before = { ...stored, dividends: new Float64Array(200).with(50, 2), regressors: [column('Volume', 200, 10)] };
  const after = { ...rowsOf(whole, 190, 300, 0.5), regressors: [column('trades', 110, 3), column('volume', 110, 20)] };
  const { data } = mergeSeries(before, after);
  expect([data.dividends[50], data.dividends[250]]).toEqual([1, 0]);
  expect(data.regressors.map(({ name, values }) => [name, values[0], values[299]])).toEqual([
    ['Volume', 20, 20],
    ['trades', NaN, 3],
  ]);
});

const weekly = { ...whole, dates: whole.dates.map((_, t) => whole.dates[0] + t * 7 * 86_400_000) };
const unadjusted = { ...stored, splits: new Float64Array(200).fill(1).with(195, 2) };

test.each([
  ['another security', stored, priceSeries('A', 300, 2), /other data/],
  ['returns for prices', stored, { ...whole, kind: 'return' }, /has prices, and the file has percent returns/],
  ['no dates', stored, { ...whole, dates: null }, /no dates/],
  ['another frequency', stored, weekly, /52 rows a year/],
  ['one differing row in common', stored, rowsOf(whole, 199, 300, 0.98), /too few rows overlap/],
  ['a split between the files', stored, rowsOf(whole, 200, 300, 0.5), /jump -\d+%/],
  ['a long gap', stored, rowsOf(whole, 260), /span the gap/],
  ['adjusted over unadjusted prices', unadjusted, rowsOf(whole, 190), /have splits/],
])('%s is a conflict', (_, before, after, cause) => {
  const { change } = mergeSeries(before, after);
  expect(change.action).toBe('conflict');
  expect(change.summary).toMatch(cause);
});

const scaled = (series, change) => ({ ...series, values: series.values.map(change) });

test.each([
  [
    'a currency tied to the stored one',
    stored,
    scaled(stored, (price, t) => 7.8 * price * (1 + 0.0005 * Math.sin(t * t))),
  ],
  [
    'three rows of another security',
    stored,
    scaled(rowsOf(whole, 197), (price, t) => 2 * price * (1 + 0.004 * (t % 2))),
  ],
  ['another peg', scaled(stored, () => 1.9558), scaled(stored, () => 7.46)],
  [
    'a fixed multiple under another name',
    { ...stored, column: 'USD' },
    { ...rowsOf(whole, 0, 200, 3.6725), column: 'AED' },
  ],
  [
    'other returns, where a redenomination inflates the variance',
    scaled(stored, (price, t) => (t < 9 ? 1e6 * price : price)),
    scaled(stored, (price, t) => (t < 9 ? 1e6 * price : price) * (1 + 0.009 * Math.sin(t * t))),
  ],
])('%s is a conflict', (_, before, after) => {
  expect(mergeSeries(before, after).change.action).toBe('conflict');
});

test('jumps are found again in the joined series, and a short update leaves no note of its length', () => {
  const unsplit = scaled(whole, (price, t) => (t < 198 ? 2 * price : price));
  const short = { ...rowsOf(unsplit, 195, 205), notes: [{ code: 'too-short', message: 'It gives 9 returns.' }] };
  const { data } = mergeSeries(rowsOf(unsplit, 0, 197), short);
  const date = new Date(whole.dates[198]).toISOString().slice(0, 10);
  expect(data.notes).toMatchObject([{ code: 'probable-split', events: [{ date, row: 198, ratio: 2 }] }]);
  const later = mergeSeries(rowsOf(unsplit, 100), rowsOf(unsplit, 0, 110)).data;
  expect(later.notes).toMatchObject([{ events: [{ date, row: 198 }] }]);
});

test("a split on an update's first row is kept", () => {
  const splits = new Float64Array(200).fill(1).with(190, 1.2);
  expect(mergeSeries({ ...stored, splits }, rowsOf(whole, 190)).data.splits[190]).toBe(1.2);
});

test('bars are rescaled with their own close', () => {
  const barred = (series, close) => {
    const base = close ?? series.values;
    return {
      ...series,
      bars: { high: base.map((c) => 1.01 * c), low: base.map((c) => 0.98 * c), ...(close && { close }) },
    };
  };
  for (const update of [barred(rowsOf(whole, 190, 300, 0.5)), rowsOf(whole, 190, 300, 0.5)]) {
    const { values, bars } = mergeSeries(barred(stored), update).data;
    for (const row of [0, 195]) expect(bars.high[row] / values[row]).toBeCloseTo(1.01, 12);
  }
  const { bars } = mergeSeries(
    barred(stored, stored.values),
    barred(rowsOf(whole, 190, 300, 0.9), whole.values.slice(190)),
  ).data;
  expect(bars).toEqual(barred(whole, whole.values).bars);
});
