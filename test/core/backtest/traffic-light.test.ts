import { expect, test } from 'vitest';
import { binomialCdf, zoneOf } from '../../../core/backtest/traffic-light.ts';

test("gives Basel's probabilities and zones for 250 days at 1%", () => {
  const percent = [0, 4, 5, 9, 10].map((breaches) => (100 * binomialCdf(breaches, 250, 0.01)).toFixed(2));
  expect(percent).toEqual(['8.11', '89.22', '95.88', '99.97', '99.99']);
  expect([4, 5, 9, 10].map((breaches) => zoneOf(breaches, 250, 0.01))).toEqual(['green', 'amber', 'amber', 'red']);
});

test('no breach in a few periods is green, and a long sample does not underflow', () => {
  expect(zoneOf(0, 3, 0.01)).toBe('green');
  expect(binomialCdf(5000, 100_000, 0.05)).toBeCloseTo(0.5, 1);
});
