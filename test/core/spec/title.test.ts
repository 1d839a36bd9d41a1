import { expect, test } from 'vitest';
import { parseSpec, specKey, specLabel } from '../../../core/spec/spec.ts';
import { specTitle } from '../../../core/spec/title.ts';

test.each([
  [{ model: 'tgarch', dist: 't' }, 'Threshold GARCH(1,1), Student’s t'],
  [{ model: 'garch-x(2,1)', mean: 'ar(1)' }, 'GARCH(2,1) with a regressor, normal, AR(1) mean'],
  [{ model: 'constant', mean: 'zero' }, 'Constant variance, normal, zero mean'],
  [{ model: 'feedback', rho: 0.9, region: 'free' }, 'Volatility feedback (1,1), normal, rho 0.9, free region'],
] as const)('%o is named in full', (input, title) => {
  expect(specTitle(parseSpec(input))).toBe(title);
});

test('settings keep the places in keys and labels that stored fits have', () => {
  const spec = parseSpec({
    fixed: { mu: 0 },
    knotsAt: 'quantiles',
    knots: 2,
    inMean: 'sd',
    region: 'free',
    model: 'pnp',
  });
  expect(specLabel(spec)).toBe('pnp(1,1) normal sd-in-mean free 2-knots quantile-knots [mu=0]');
  expect(specKey(spec)).toBe(
    '{"model":"pnp(1,1)","dist":"normal","mean":"constant","region":"free","inMean":"sd","knots":2,"knotsAt":"quantiles","fixed":{"mu":0}}',
  );
});
