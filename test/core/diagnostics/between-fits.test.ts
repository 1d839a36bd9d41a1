import { expect, test } from 'vitest';
import { likelihoodRatio, nestedPairs } from '../../../core/diagnostics/likelihood-ratio.ts';
import { equalBreaks, equalityTest, splitSample } from '../../../core/diagnostics/sub-samples.ts';
import { normalP } from '../../../core/diagnostics/tails.ts';
import { createFitter, fitModel } from '../../../core/estimation/fit.ts';
import { specLabel } from '../../../core/spec/spec.ts';
import { gjrReturns } from '../../support/data.ts';

const sample = { returns: gjrReturns(1000, 1) };
const fitter = createFitter(sample, 0);
const fit = (model, dist = 'normal') => fitter.fit({ model, dist }, { errors: false });

test('a likelihood ratio names its law, and has no p-value where χ² cannot serve', () => {
  const statistic = 2 * (fit('gjr').logLik - fit('garch').logLik);
  const p = expect.closeTo(normalP(Math.sqrt(statistic)), 12);
  expect(likelihoodRatio(fit('garch'), fit('gjr'))).toEqual({ statistic, df: 1, law: 'chi-square', p });
  expect(likelihoodRatio(fit('garch'), fit('garch(2,1)')).law).toBe('on-bound');
  expect(likelihoodRatio(fit('garch'), fit('lstgarch'))).toMatchObject({ df: 2, law: 'unidentified', p: null });
  expect(likelihoodRatio(fit('garch'), fit('egarch'))).toBeNull();
  expect(likelihoodRatio(fit('gjr'), fit('garch'))).toBeNull();
});

test('fits to different returns are never compared', () => {
  expect(likelihoodRatio(fit('garch'), fitModel(sample, { model: 'garch', mean: 'ar(1)' }))).toBeNull();
});

test('a pair that differs in two ways is listed only when no candidate lies between', () => {
  const pairs = (fits) => nestedPairs(fits).map((pair) => `${specLabel(pair.smaller)} < ${specLabel(pair.larger)}`);
  expect(pairs([fit('garch'), fit('gjr', 't')])).toEqual(['garch(1,1) normal < gjr(1,1) t']);
  expect(pairs([fit('garch'), fit('gjr'), fit('gjr', 't')])).toEqual([
    'garch(1,1) normal < gjr(1,1) normal',
    'gjr(1,1) normal < gjr(1,1) t',
  ]);
});

test('a degenerate or unconverged fit enters no pair', () => {
  const climbing = { ...fit('gjr'), notes: [{ code: 'not-converged', message: '' }] };
  expect(nestedPairs([fit('garch'), climbing, { ...fit('agarch'), degenerate: true }])).toEqual([]);
});

test('the parts score each return once, and keep the regressor in step', () => {
  const returns = Float64Array.from({ length: 103 }, (_, t) => t);
  const parts = splitSample({ returns, regressor: returns }, 2, equalBreaks(103, 2, 3));
  expect(parts.flatMap((part) => [...part.sample.returns.subarray(2)])).toEqual([...returns.subarray(2)]);
  expect(parts.map(({ start, end }) => end - start)).toEqual([34, 33, 34]);
  for (const part of parts) expect(part.sample.regressor).toEqual(part.sample.returns);
  expect(() => splitSample({ returns }, 0, [90])).toThrow('Part 2 would hold 13 returns');
});

test('the equality of two estimates is their squared difference over its variance', () => {
  const result = equalityTest([
    { value: 1, error: 3 },
    { value: 11, error: 4 },
  ]);
  expect(result).toMatchObject({ statistic: expect.closeTo(4, 12), df: 1 });
});
