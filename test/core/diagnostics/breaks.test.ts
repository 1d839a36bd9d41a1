import { expect, test } from 'vitest';
import { kolmogorovP, varianceBreaks } from '../../../core/diagnostics/breaks.ts';
import { createDistribution } from '../../../core/distributions/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';

function noise(n, seed, deviationAt = () => 1) {
  const [random, normal] = [createRandom(seed), createDistribution('normal', {})];
  return Float64Array.from({ length: n }, (_, t) => deviationAt(t) * normal.draw(random));
}

test("Kolmogorov's distribution has its tabulated points", () => {
  for (const [x, p] of [
    [0.5, 0.9639],
    [0.82757, 0.5],
    [1.22385, 0.1],
    [1.3581, 0.05],
    [1.62762, 0.01],
  ])
    expect(kolmogorovP(x)).toBeCloseTo(p, 4);
});

test('two changes of the variance are found where they are, at any scale', () => {
  // Returns of nearly equal size leave no doubt about the rows.
  const returns = noise(1500, 3).map((z, t) => (Math.sign(z) + 0.1 * z) * (t < 400 ? 1 : t < 1100 ? 3 : 1.2));
  const { after, statistic } = varianceBreaks(returns);
  expect(after).toEqual([400, 1100]);
  const scaled = varianceBreaks(returns.map((y) => 0.01 * y + 5));
  expect(scaled.after).toEqual(after);
  expect(scaled.statistic).toBeCloseTo(statistic, 8);
});

test('a constant variance is rejected about as often as the level says', () => {
  const rejected = Array.from({ length: 400 }, (_, seed) => varianceBreaks(noise(600, seed))).filter(
    ({ p }) => p < 0.05,
  );
  expect(rejected.length / 400).toBeGreaterThan(0.015);
  expect(rejected.length / 400).toBeLessThan(0.08);
});

test('squares that do not vary have no test, and a short span no break', () => {
  expect(varianceBreaks(Float64Array.from({ length: 100 }, (_, t) => (t % 2 ? 1 : -1)))).toBeNull();
  expect(varianceBreaks(noise(49, 1, (t) => (t < 25 ? 0.01 : 5))).after).toEqual([]);
});
