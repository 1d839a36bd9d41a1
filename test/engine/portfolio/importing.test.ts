import { expect, test } from 'vitest';
import { bars, iso, lines, readOne } from '../../importer/fixtures.ts';
import { store, testEngine } from '../../support/engine.ts';
import { studyOf } from '../../support/series.ts';

const file = lines(
  'Date,Open,High,Low,Close,Adj Close',
  bars(120).map(({ t, o, h, l, c }) => [iso(t), o, h, l, c, c / 2].join()),
);

test('a series stored without bars gains them from its file, and its fits stay current', async () => {
  const engine = testEngine();
  const whole = await readOne(file);
  const [id] = await store(engine, { ...whole, bars: undefined, splitsKnown: undefined });
  await engine.call('study.run', { ids: [id], study: studyOf(['garch']) });
  expect(await engine.call('series.store', { series: [whole] })).toMatchObject([{ action: 'unchanged' }]);
  const { data, summary } = await engine.call('series.get', { id });
  expect([Object.keys(data.bars), data]).toEqual([['open', 'high', 'low', 'close'], whole]);
  expect(summary).toMatchObject({ fits: 1, staleFits: 0 });
});

test('bars that are no regressors are stored too', async () => {
  const engine = testEngine();
  const series = { ...(await readOne(file)), regressors: [] };
  const [id] = await store(engine, series);
  expect((await engine.call('series.get', { id })).data).toEqual(series);
});
