import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../../../engine/runtime/transport/wire.ts';

const carried = (value) => decode(encode(value).slice().buffer);

test('what JSON would spoil arrives as it was sent', () => {
  const message = {
    returns: new Float64Array([1.5, Number.NaN, -0, Number.NEGATIVE_INFINITY, 5e-324]),
    halfLife: Number.POSITIVE_INFINITY,
    missing: Number.NaN,
    file: { name: '贵州茅台.csv', bytes: new Uint8Array([0, 255, 10]) },
    byId: new Map([[1, new Set(['a'])]]),
    rows: new Int32Array([-1, 2]),
  };
  expect(carried(message)).toStrictEqual(message);
});

test('an undefined field stays absent, and does not become null', () => {
  expect(carried({ study: undefined, lead: null })).toStrictEqual({ lead: null });
});

test('a view of a larger buffer sends only its own values, at any alignment', () => {
  fc.assert(
    fc.property(fc.float64Array({ minLength: 2 }), fc.string(), (values, padding) => {
      const { part } = carried({ padding, part: values.subarray(1) });
      expect(part).toStrictEqual(values.slice(1));
      expect(part.buffer.byteLength).toBe(8 * (values.length - 1));
    }),
    { seed: 1 },
  );
});

test('a typed array costs its bytes and little more', () => {
  expect(encode({ values: new Float64Array(100_000) }).length).toBeLessThan(800_050);
});
