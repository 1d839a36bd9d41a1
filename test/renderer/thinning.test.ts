import fc from 'fast-check';
import { expect, test } from 'vitest';
import { thinned } from '../../renderer/kit/exhibits/thinning.ts';
import { gjrReturns } from '../support/data.ts';

const N = 50_000;
const x = Float64Array.from({ length: N }, (_, row) => row);
const y = gjrReturns(N, 1);
const figureOf = (trace) => ({ chart: { type: 'plot', traces: [{ mark: 'line', x, y, ...trace }] } });
const lineOf = (figure, from?, to?) => thinned(figure, from, to).chart.traces[0];

test('keeps the ends and the extremes, in order, wherever the view is', () => {
  const extremes = [Math.min(...y), Math.max(...y)];
  const row = fc.integer({ min: -10, max: N + 10 });
  fc.assert(
    fc.property(row, row, (a, b) => {
      const line = lineOf(figureOf({}), Math.min(a, b), Math.max(a, b));
      expect(line.x.length).toBeLessThan(10_000);
      expect([line.x[0], line.x.at(-1)]).toEqual([0, N - 1]);
      expect([Math.min(...line.y), Math.max(...line.y)]).toEqual(extremes);
      expect(line.x.every((at, index) => line.y[index] === y[at] && !(at <= line.x[index - 1]))).toBe(true);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('gives back every point of a close view', () => {
  const line = lineOf(figureOf({}), 20_000, 21_000);
  expect(line.x.filter((at) => at >= 19_000 && at < 22_000)).toHaveLength(3000);
});

test('keeps a gap', () => {
  const line = lineOf(figureOf({ y: y.slice().fill(Number.NaN, 1000, 2000) }));
  expect(line.y.filter((_, index) => line.x[index] >= 1000 && line.x[index] < 2000)).toContainEqual(Number.NaN);
});

test('leaves alone points, short lines and lines that turn back', () => {
  for (const trace of [{ mark: 'points' }, { x: x.subarray(0, 5000) }, { x: y }]) {
    const figure = figureOf(trace);
    expect(thinned(figure)).toBe(figure);
  }
});
