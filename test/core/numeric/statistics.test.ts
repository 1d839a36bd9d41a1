import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectMedian } from '../../../core/numeric/statistics.ts';

test('the median by selection is the middle of the sorted values, with ties and at any length', () => {
  const samples = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 1500, size: 'max' });
  const property = fc.property(samples, (values) => {
    const sorted = values.toSorted((a, b) => a - b);
    const middle = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
    expect(selectMedian(Float64Array.from(values))).toBe(middle);
  });
  fc.assert(property, { seed: 1, examples: [[[7]], [[9, 2]]] });
});

test('paths that have overflowed stay above the median', () => {
  expect(selectMedian(Float64Array.of(Infinity, 3, Infinity, 1, 5, 2))).toBe(4);
});
