import { expect, test } from 'vitest';
import { blankColumn, copyOf, withScratch } from '../../../core/numeric/scratch.ts';

test('borrowed columns never overlap, in nested use or beyond the buffer', () => {
  withScratch(() => {
    const outer = blankColumn(1000).fill(-1);
    withScratch(() => blankColumn(1000).fill(7));
    const columns = [0, 1, 2, 3].map((value) => blankColumn(200_000).fill(value));
    expect([outer, ...columns].map((column) => [...new Set(column)])).toEqual([[-1], [0], [1], [2], [3]]);
  });
});

test('a column made outside is its own, even after an error inside', () => {
  const fail = () => {
    throw new Error('stop');
  };
  expect(() => withScratch(fail)).toThrow('stop');
  const kept = copyOf(Float64Array.of(1, 2));
  expect(kept.buffer.byteLength).toBe(16);
});
