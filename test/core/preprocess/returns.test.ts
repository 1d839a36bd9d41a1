import { expect, test } from 'vitest';
import { returnsFromPrices } from '../../../core/preprocess/returns.ts';

const column = (...values) => Float64Array.from(values);
const near = (...values) => values.map((value) => expect.closeTo(value, 10));

test('gives log and simple returns in percent', () => {
  const values = column(100, 110, 99);
  expect([...returnsFromPrices({ values }, 'log').returns]).toEqual(near(9.531017980432493, -10.536051565782628));
  expect([...returnsFromPrices({ values }, 'simple').returns]).toEqual(near(10, -10));
});

test('the gross return is (P + D) S over the last price', () => {
  const prices = { values: column(100, 98, 49.5), dividends: column(0, 3, 0.48), splits: column(1, 1, 2) };
  expect([...returnsFromPrices(prices, 'simple').returns]).toEqual(near(1, 2));
});

test("one return spans a price that is not positive, and keeps that row's dividend and split", () => {
  const prices = { values: column(-1, 100, 0, 52), dividends: column(9, 0, 1, 0), splits: column(3, 1, 2, 1) };
  const { returns, rows } = returnsFromPrices(prices, 'simple');
  expect([...returns]).toEqual(near(6));
  expect([...rows]).toEqual([3]);
});
