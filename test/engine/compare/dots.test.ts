import { expect, test } from 'vitest';
import { parseSpec } from '../../../core/spec/spec.ts';
import { persistenceDots } from '../../../engine/compare/sections.ts';

const dotsOf = (values) =>
  persistenceDots(
    values.map((persistence, i) => ({
      name: `S${i}`,
      usable: [{ fit: { ...parseSpec({ model: 'garch' }), persistence } }],
    })),
  );

test('one odd series does not stretch the persistence plot, which marks 1', () => {
  const { chart, notes } = dotsOf([0.97, 0.99, -0.62, 0.95]);
  expect(chart.x.min).toBeGreaterThan(0.9);
  expect(chart.x.min).toBeLessThan(0.95);
  expect(notes[0]).toContain('off the scale: S2.');
  expect(chart.traces.at(-1).x).toEqual([1, 1]);
});

test.each([[[0.93, 0.99, 0.995, 1.01]], [[0.2, 0.5, 0.9]], [[0.3]]])('%j is not clipped', (values) => {
  expect(dotsOf(values).chart.x).toEqual({ label: 'Persistence' });
});
