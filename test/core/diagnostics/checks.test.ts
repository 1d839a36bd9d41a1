import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHECKS, checkOutcomes, holm } from '../../../core/diagnostics/checks.ts';
import { likeliestBreak } from '../../../core/diagnostics/nyblom.ts';
import { createRandom } from '../../../core/numeric/random.ts';

const testsWith = (pValues) =>
  Object.fromEntries(Object.entries(pValues).map(([id, p]) => [id, { statistic: 0, df: 1, p }]));
const passing = Object.fromEntries(CHECKS.map(({ tests }) => [tests[0], 0.5]));
const failed = (pValues) =>
  checkOutcomes(testsWith({ ...passing, ...pValues })).flatMap(({ check, failed }) => (failed ? check.id : []));

test('adjusted p-values reject just what Holm’s steps reject', () => {
  const property = fc.property(fc.array(fc.double({ min: 0, max: 0.08, noNaN: true }), { maxLength: 6 }), (pValues) => {
    const sorted = pValues.toSorted((a, b) => a - b);
    const stop = sorted.findIndex((p, step) => p * (sorted.length - step) >= 0.05);
    expect(holm(pValues).filter((p) => p < 0.05)).toHaveLength(stop < 0 ? sorted.length : stop);
  });
  fc.assert(property, { seed: 1 });
});

test('the five checks share one level, and so do the tests within a check', () => {
  expect(failed({ nyblom: 0.011 })).toEqual([]);
  expect(failed({ nyblom: 0.009 })).toEqual(['stability']);
  expect(failed({ nyblom: 0.011, 'goodness-of-fit': 0.001 })).toEqual(['distribution', 'stability']);
  expect(failed({ 'lm-quadratic-robust': 0.006 })).toEqual([]);
  expect(failed({ 'lm-quadratic-robust': 0.004 })).toEqual(['asymmetry']);
});

test('a test that could not be made is neither passed nor failed', () => {
  expect(checkOutcomes({})[0]).toMatchObject({ decidedBy: null, adjustedP: null, failed: false });
});

test('the likeliest break is where the mean of the scores shifts', () => {
  const random = createRandom(1);
  const scores = Float64Array.from({ length: 1000 }, (_, t) => random.normal() + (t < 700 ? 0 : 1));
  expect(Math.abs(likeliestBreak([scores], 100) - 700)).toBeLessThan(15);
  expect(likeliestBreak([scores], 600)).toBeNull();
});
