import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { returnsFromPrices } from '../../core/preprocess/returns.ts';
import { fixture, iso, noteOf, read } from './fixtures.ts';

const { 'bonus-shares-pre-close.csv': bonus, ...CASES } = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));
const readCase = (file) => read(readFileSync(fixture(file)), {}, file);

it.each(Object.entries(CASES))('reads %s', async (file, { series: wanted, seriesCount, seriesCountIsMinimum }) => {
  const { series } = await readCase(file);
  if (!seriesCountIsMinimum) expect(series).toHaveLength(seriesCount);
  for (const [at, { name, column, kind, count, first, last, withoutNote }] of wanted.entries()) {
    const found = series[at];
    const end = (index) => [iso(found.dates.at(index)), found.values.at(index)];
    expect([found.name, found.column, found.kind, found.values.length, end(0), end(-1)]).toEqual([
      name,
      column,
      kind,
      count,
      first,
      last,
    ]);
    expect(noteOf(found, withoutNote)).toBeUndefined();
  }
});

it('adjusts a close for the bonus issues that the previous close shows', async () => {
  const { series } = await readCase('bonus-shares-pre-close.csv');
  const { returns } = returnsFromPrices(series[0], 'simple');
  const stated = series[0].regressors.find(({ name }) => name === 'pct_chg').values;
  expect(Math.min(...returns)).toBeCloseTo(bonus.series[0].lowestReturnPercent, 3);
  expect(Math.max(...returns.map((value, at) => Math.abs(value - stated[at + 1])))).toBeLessThan(1e-4);
  expect(noteOf(series[0], 'splits-applied')).toMatch(/2019-04-10.*1\.7.*2019-08-28.*1\.2/);
});

it('erases no real crash when told to apply splits', async () => {
  const { series } = await read(readFileSync(fixture('crash-in-adjusted-close.csv')), { splits: 'apply' });
  expect(series[0].splits).toBeUndefined();
});
