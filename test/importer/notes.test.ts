import { describe, expect, it } from 'vitest';
import { bars, contents, expected, iso, lines, noteOf, read, readOne } from './fixtures.ts';

const A = bars(120);
const text = (rows) =>
  lines(
    'Date,Close',
    rows.map(({ t, c }) => `${iso(t)},${c}`),
  );
const changed = (change) => A.map((bar, at) => ({ ...bar, c: change(bar.c, at) }));

describe('notes', () => {
  it('has none for a clean file', async () => expect((await readOne(text(A))).notes).toEqual([]));

  it.each([
    ['', 'missing-values'],
    ['null', 'missing-values'],
    ['#N/A N/A', 'missing-values'],
    ['holiday', 'unreadable-values'],
    [0, 'zero-prices'],
    [-999, 'missing-code'],
  ])('leaves out "%s" and names its row', async (mark, code) => {
    const series = await readOne(text(changed((c, at) => (at === 10 ? mark : c))));
    expect(contents(series)).toEqual(expected(A.toSpliced(10, 1)));
    expect(noteOf(series, code)).toContain('row 12');
  });

  it("leaves out a mark of the user's own", async () => {
    const series = await readOne(text(changed((c, at) => (at === 10 ? '9999.0' : c))), { missing: ['9999'] });
    expect(contents(series)).toEqual(expected(A.toSpliced(10, 1)));
  });

  it.each([
    ['negative-prices', (c, at) => (at === 10 ? -3 : c), /-3 on 2019-11-18 \(row 12\)/],
    ['probable-split', (c, at) => (at >= 10 ? c / 3 : c), /row 12\), about 3 for 1/],
    ['probable-split', (c, at) => (at >= 10 ? c * 10 : c), /row 12\), about 1 for 10/],
    ['spike', (c, at) => (at === 10 ? c * 10 : c), /row 12/],
    ['jump', (c, at) => (at >= 10 ? c * 1000 : c), /row 12/],
    ['stale-runs', (c, at) => (at >= 10 && at < 18 ? 1500 : c), /8 rows from 2019-11-18 \(row 12\)/],
    ['constant', () => 7, /Every value is 7/],
    ['gross-returns', (_, at) => 1 + A[at].r / 100, /subtract 1/],
  ])('reports %s and changes nothing', async (code, change, message) => {
    const series = await readOne(text(changed(change)));
    expect(contents(series)).toEqual(expected(changed(change)));
    expect(series.notes).toMatchObject([{ code, message: expect.stringMatching(message) }]);
  });

  it('names gaps, short series and rows without a date', async () => {
    expect(noteOf(await readOne(text(A.toSpliced(10, 20))), 'gaps')).toContain('31 days before 2019-12-16 (row 12)');
    expect(noteOf(await readOne(text(A.slice(0, 30))), 'too-short')).toContain('29 returns');
    expect(noteOf(await readOne(text(A).replace('2019-11-18', '2019-11-31')), 'unreadable-dates')).toContain('row 12');
    expect(noteOf(await readOne(`${text(A)}Mean,1500\n`), 'skipped-rows')).toContain('row 122');
  });

  it('names a wild return and an empty row in a bare column', async () => {
    const series = await readOne(lines(A.map(({ r }, at) => ({ 10: '', 20: 9999 })[at] ?? r)));
    expect(noteOf(series, 'skipped-rows')).toContain('row 11');
    expect(noteOf(series, 'wild-returns')).toContain('9999 on row 21');
  });

  it('sorts rows that are out of order', async () => {
    const series = await readOne(text([...A.slice(50), ...A.slice(0, 50)]));
    expect(contents(series)).toEqual(expected(A));
    expect(noteOf(series, 'unordered')).toContain('row 72');
  });

  it('keeps the last row of a repeated date, or the first', async () => {
    const file = text(A.toSpliced(10, 0, { ...A[10], c: 1501 }));
    const series = await readOne(file);
    expect(contents(series)).toEqual(expected(A));
    expect(noteOf(series, 'repeated-dates')).toMatch(/2019-11-18.*row 12 left out/);
    expect((await readOne(file, { repeats: 'first' })).values[10]).toBe(1501);
  });

  it('asks where most dates repeat with other values', async () => {
    await expect(read(text([...A, ...bars(120, { seed: 2 })]))).rejects.toThrow(
      /120 rows repeat a date.*--repeats last/,
    );
  });
});

describe('dividends and splits', () => {
  const unsplit = changed((c, at) => (at < 50 ? 2 * c : c));
  const withActions = (heading, rows, split = (at) => (at === 50 ? 2 : 0)) =>
    lines(
      heading,
      rows.map(({ t, c }, at) => `${iso(t)},${c},${at % 40 === 20 ? 3 : 0},${split(at)}`),
    );
  const events = (values, none) => values && [...values].flatMap((value, at) => (value === none ? [] : [[at, value]]));
  const PAID = [20, 60, 100].map((at) => [at, 3]);

  it.each([
    ['a ratio', (at) => (at === 50 ? 2 : 1)],
    ['2:1', (at) => (at === 50 ? '2:1' : '')],
    ['the inverse', (at) => (at === 50 ? 0.5 : 0)],
    ['a cumulative factor', (at) => (at < 50 ? 2 : 1)],
  ])('applies both to unadjusted prices, with the split as %s', async (_, split) => {
    const series = await readOne(withActions('date,close,dividend,split', unsplit, split));
    expect(contents(series)).toEqual(expected(unsplit));
    expect([events(series.dividends, 0), events(series.splits, 1)]).toEqual([PAID, [[50, 2]]]);
    expect(noteOf(series, 'probable-split')).toBeUndefined();
  });

  it.each([
    ['prices that do not jump', withActions('date,close,dividend,split', A)],
    ['an adjusted close', withActions('date,adj close,dividend,split', unsplit)],
    ["yfinance's history", withActions('Date,Close,Dividends,Stock Splits', A, () => 0)],
  ])('never adjusts %s again', async (_, file) => {
    const { dividends, splits } = await readOne(file);
    expect([dividends, splits]).toEqual([undefined, undefined]);
  });

  it('does as it is told', async () => {
    const forced = await readOne(withActions('date,close,dividend,split', A), { dividends: 'apply' });
    expect([events(forced.dividends, 0), forced.splits]).toEqual([PAID, undefined]);
    expect(
      (await readOne(withActions('date,close,dividend,split', unsplit), { splits: 'ignore' })).splits,
    ).toBeUndefined();
  });

  it('applies a probable split only when told to', async () => {
    expect((await readOne(text(unsplit))).splits).toBeUndefined();
    expect(events((await readOne(text(unsplit), { splits: 'apply' })).splits, 1)).toEqual([[50, 2]]);
  });

  it('keeps a dividend whose row has no price', async () => {
    const series = await readOne(
      withActions(
        'date,close,dividend,split',
        changed((c, at) => (at === 20 ? '' : c)),
        () => 1,
      ),
    );
    expect(events(series.dividends, 0)).toEqual([20, 59, 99].map((at) => [at, 3]));
  });
});
