import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadFile } from '../../cli/import-options.ts';
import { readFile } from '../../importer/index.ts';
import { findJumps } from '../../importer/series/jumps.ts';
import { sharedPath } from '../support/shared.ts';

const EXPECTED = JSON.parse(readFileSync(sharedPath('imports', 'expected.json'), 'utf8'));

/** The reference allows one row a day for the 353 days that have two. */
const COUNTS = { 'cryptodatadownload-btcusd.csv': 3533 };

const NOTES = {
  'nse-india-reliance.csv': { 'probable-split': /2024-10-28.*2 for 1/ },
  'netease-600519-gbk.csv': { 'zero-prices': /^74 prices of 0/, 'splits-applied': /前收盘.*2006-05-/ },
  'eia-wti.xls': { 'negative-prices': /^1 negative price: -36.98 on 2020-04-20/ },
  'cryptodatadownload-btcusd.csv': { 'repeated-dates': /^353 dates/ },
  'ecb-eurofxref-hist.csv': { 'stale-runs': /pegged/, 'starts-late': /2008-01-02/, 'stops-early': /2007-12-31/ },
};

describe('files as vendors save them', () => {
  it.each(Object.entries(EXPECTED))('%s', async (file, { seriesCount, series: wanted }) => {
    const { series } = await readFile(loadFile(sharedPath('imports', file)));
    expect(series).toHaveLength(seriesCount);
    for (const { name, column, kind, count, first, last } of wanted) {
      const found = seriesCount === 1 ? series[0] : series.find((each) => each.name === name);
      const end = (index) => [new Date(found.dates.at(index)).toISOString().slice(0, 10), found.values.at(index)];
      expect([found.column, found.kind, found.unit, found.values.length, end(0), end(-1)]).toEqual([
        column,
        kind,
        'percent',
        COUNTS[file] ?? count,
        first,
        last,
      ]);
      expect([found.dividends, found.splits !== undefined]).toEqual([
        undefined,
        'splits-applied' in (NOTES[file] ?? {}),
      ]);
    }
    const notes = series.flatMap((each) => each.notes);
    for (const [code, message] of Object.entries(NOTES[file] ?? {})) {
      expect(notes).toContainEqual(expect.objectContaining({ code, message: expect.stringMatching(message) }));
    }
  });
});

it('calls no crash of the Dow stocks a split or a bad tick, as returns or as prices', async () => {
  const { series } = await readFile(loadFile(sharedPath('data', 'dow30-returns-1987-2009.csv')));
  expect(series).toHaveLength(30);
  for (const returns of series) {
    let sum = 0;
    const values = returns.values.map((value) => {
      sum += value;
      return 50 * Math.exp(sum);
    });
    const faults = findJumps({ ...returns, kind: 'price', values }).filter(({ code }) => code !== 'jump');
    expect([returns.name, findJumps(returns), faults]).toEqual([returns.name, [], []]);
  }
});
