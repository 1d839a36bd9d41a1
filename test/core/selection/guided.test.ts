import { expect, test } from 'vitest';
import { createRandom } from '../../../core/numeric/random.ts';
import { createProcess } from '../../../core/process/process.ts';
import { simulate } from '../../../core/process/simulate.ts';
import { chooseArOrder } from '../../../core/selection/ar-order.ts';
import { selectModel } from '../../../core/selection/guided.ts';
import { gjrReturns } from '../../support/data.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

// Two tests at 5% each can call GARCH asymmetric, so about one verdict in ten is wrong by design.
test.each([
  ['homoskedastic', { omega: 1, alpha: 0, gamma: 0, beta: 0 }],
  ['symmetric', { alpha: 0.1, gamma: 0 }],
  ['asymmetric', { alpha: 0.03, gamma: 0.14 }],
])('simulated returns are mostly found %s', (verdict, params) => {
  const selections = seeds(12).map((seed) => selectModel({ returns: gjrReturns(2000, seed, params) }));
  const right = selections.filter((selection) => selection.verdict === verdict);
  expect(right.length).toBeGreaterThanOrEqual(9);
  for (const { fits, crossCheck } of right) {
    expect(fits).toHaveLength({ homoskedastic: 0, symmetric: 1, asymmetric: 8 }[verdict]);
    expect(fits.map(({ bic }) => bic)).toEqual(fits.map(({ bic }) => bic).sort((a, b) => a - b));
    expect(crossCheck?.verdict ?? 'asymmetric').toBe(verdict);
  }
});

test('where fat tails stop the procedure early, the ranking disagrees', () => {
  const fixed = { omega: 0.05, alpha1: 0.04, gamma1: 0.2, beta1: 0.84, nu: 4 };
  const process = createProcess({ model: 'gjr', dist: 't', fixed });
  const stopped = seeds(6)
    .map((seed) => selectModel(simulate(process, { n: 2000, random: createRandom(seed) })))
    .filter(({ verdict }) => verdict === 'homoskedastic');
  expect(stopped.length).toBeGreaterThan(0);
  for (const { crossCheck } of stopped) expect(crossCheck.verdict).toBe('asymmetric');
});

test.each([[[]], [[0.3]], [[0.2, -0.25]], [[0, 0, 0, 0.3]]])('the AR order of %j is mostly found', (slopes) => {
  const orders = seeds(20).map((seed) => {
    const y = gjrReturns(1500, seed);
    for (let t = 5; t < y.length; t++) y[t] += slopes.reduce((sum, slope, i) => sum + slope * y[t - i - 1], 0);
    return chooseArOrder(y);
  });
  expect(orders.filter((order) => order === slopes.length).length).toBeGreaterThanOrEqual(16);
});

test('the AR order stops at 5, or where the test would have no degree of freedom', () => {
  const noise = gjrReturns(3000, 1);
  const overdifferenced = noise.slice(1).map((y, t) => y - noise[t]);
  expect([chooseArOrder(overdifferenced), chooseArOrder(overdifferenced, 3)]).toEqual([5, 2]);
});

test('too many lags are refused', () => {
  expect(() => selectModel({ returns: gjrReturns(40, 1) }, { lags: 20 })).toThrow(
    '20 lags are too many for 40 returns',
  );
});
