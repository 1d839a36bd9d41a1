import { expect, test } from 'vitest';
import { copyOfFixture } from '../../db/fixtures.ts';
import { testEngine } from '../../support/engine.ts';

test('a backtest that release d3ef52c stored is shown, reported and exported, as stale and without ES', async () => {
  const engine = testEngine({ portfolioPath: copyOfFixture('d3ef52c-backtest.gz') });
  const seriesId = 1;
  const view = await engine.call('backtest.view', { seriesId });
  expect(view.staleReason).toMatch(/earlier version/);
  const report = await engine.call('report.build', { sources: [{ seriesId }], parts: ['backtest'] });
  const ids = report.sections.flatMap(({ blocks }) => blocks.map(({ id }) => id));
  expect(ids).toEqual(expect.arrayContaining(['backtest-stale', 'backtest-losses', 'backtest-coverage-1']));
  expect(ids).not.toContain('backtest-shortfall-1');
  const { columns, rows } = await engine.call('backtest.forecasts', { seriesId });
  expect([columns.length, rows[0].cells.length]).toEqual([10, 10]);

  await engine.call('backtest.run', view.request);
  expect((await engine.call('backtest.view', { seriesId })).stale).toBe(false);
});
