import { expect, test } from 'vitest';
import { nyblomP } from '../../../core/diagnostics/nyblom-distribution.ts';
import { chiSquareP, fP, normalP, studentP } from '../../../core/diagnostics/tails.ts';

const LAWS = { chiSquareP, fP, normalP, studentP };

// From R 4.2's pchisq, pnorm, pt and pf.
test.each([
  ['chiSquareP', [3.84, 1], 0.0500435212487052],
  ['chiSquareP', [100, 1], 1.52397060483211e-23],
  ['chiSquareP', [1000, 8], 1.49322816604066e-210],
  ['chiSquareP', [1400, 24], 4.96197045874122e-281],
  ['chiSquareP', [0.001, 3], 0.999991592080942],
  ['chiSquareP', [250, 300], 0.983802950207645],
  ['chiSquareP', [900, 300], 3.08521104606566e-61],
  ['normalP', [-1], 0.317310507862914],
  ['normalP', [8], 1.24419211485436e-15],
  ['normalP', [37], 1.14511424450492e-299],
  ['studentP', [-2, 10], 0.0733880347707404],
  ['studentP', [1e-4, 5000], 0.999920215533376],
  ['studentP', [1.96, 1e6], 0.0499960675852698],
  ['studentP', [30, 5000], 5.69165811786174e-182],
  ['studentP', [1000, 25], 4.70703782017795e-59],
  ['studentP', [12, 999990], 3.57168531245032e-33],
  ['fP', [2.5, 3, 100], 0.0638329599790865],
  ['fP', [150, 8, 4000], 2.14408569645013e-221],
])('%s%j has eight good digits', (law, args, expected) => {
  expect(LAWS[law](...args) / expected).toBeCloseTo(1, 8);
});

test('χ² with an even df matches its finite series everywhere, and ends at 0', () => {
  for (const df of [2, 8, 16, 24, 60, 200]) {
    for (let x = 0.01; x < 1300; x *= 1.15) {
      let [term, sum] = [1, 0];
      for (let j = 1; j <= df / 2; j++) [sum, term] = [sum + term, (term * x) / 2 / j];
      expect(chiSquareP(x, df) / (sum * Math.exp(-x / 2)), `${x} on ${df}`).toBeCloseTo(1, 9);
    }
    expect([0, 1e5, 1e9, 1e15].map((x) => chiSquareP(x, df))).toEqual([1, 0, 0, 0]);
  }
});

test('Nyblom’s law is Cramér and von Mises’s for one parameter, and a known series for two', () => {
  // Anderson and Darling's (1952) points.
  expect(nyblomP(0.46136, 1)).toBeCloseTo(0.05, 5);
  expect(nyblomP(0.74346, 1)).toBeCloseTo(0.01, 6);
  for (const x of [0.01, 0.1, 0.75, 3, 20, 100]) {
    let sum = 0;
    for (let j = 1; j < 100; j++) sum -= 2 * (-1) ** j * Math.exp((-j * j * Math.PI ** 2 * x) / 2);
    expect(nyblomP(x, 2) / sum).toBeCloseTo(1, 10);
  }
});

test.each([3, 7, 30])('Nyblom’s law with %i parameters has mean k/6', (k) => {
  const step = k / 200;
  let area = step / 2;
  for (let i = 1; i < 400; i++) area += step * nyblomP(i * step, k);
  expect(area / (k / 6)).toBeCloseTo(1, 6);
});
