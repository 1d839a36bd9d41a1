import katex from 'katex';
import { expect, test } from 'vitest';
import { rankFits } from '../../../core/selection/ranking.ts';
import { equations } from '../../../core/spec/equation.ts';
import { nesting } from '../../../core/spec/nesting.ts';
import { conditionOf, parameterNames, parseSpec, specKey, splitModelList } from '../../../core/spec/spec.ts';
import { MODEL_NAMES, TRUE_PARAMS } from '../../support/models.ts';

const spec = (model, rest = {}) => parseSpec({ model, ...rest });

test('equal models have one spelling', () => {
  expect(['GJR', ' gjr (2, 1)', 'gqarch', 'arch', 'constant'].map((model) => spec(model).model)).toEqual([
    'gjr(1,1)',
    'gjr(2,1)',
    'agarch(1,1)',
    'arch(1)',
    'constant',
  ]);
  expect(specKey(spec('garch', { mean: 'arma(0,0)', rho: 0.9, knots: 2, fixed: {} }))).toBe(specKey(spec('garch')));
  expect(splitModelList('garch, gjr(2,1),arch(3)')).toEqual(['garch', 'gjr(2,1)', 'arch(3)']);
  expect(parameterNames(spec('gjr(2,1)', { mean: 'ar(1)', dist: 'skew-t' })).join(' ')).toBe(
    'mu ar1 omega alpha1 gamma1 alpha2 gamma2 beta1 nu xi',
  );
  expect(conditionOf([spec('garch-x'), spec('garch', { mean: 'ar(3)' })])).toBe(3);
});

test.each([
  [{ model: 'nogarch' }, 'no model "nogarch"'],
  [{ model: 'garch(4,1)' }, '1 to 3 news lags'],
  [{ model: 'arch(21)' }, '1 to 20 news lags'],
  [{ model: 'garch(2)' }, 'both orders'],
  [{ model: 'garch', dist: 'cauchy' }, 'no distribution "cauchy"'],
  [{ model: 'garch', mean: 'ar' }, 'no mean "ar"'],
  [{ model: 'garch', fixed: { gamma1: 0 } }, 'no parameter "gamma1"'],
])('%o is refused', (input, cause) => {
  expect(() => parseSpec(input)).toThrow(cause);
});

test('nesting knows which pairs nest, and where χ² is the wrong distribution', () => {
  const ratio = (smaller, larger) => nesting(smaller, larger)?.nullDistribution;
  expect(ratio(spec('garch'), spec('aparch'))).toBe('chi-square');
  expect(ratio(spec('gjr', { dist: 't' }), spec('gjr', { dist: 'skew-t', mean: 'ar(2)' }))).toBe('chi-square');
  expect(ratio(spec('garch', { inMean: 'variance' }), spec('feedback-free'))).toBe('chi-square');
  expect(ratio(spec('feedback', { rho: 0.99 }), spec('feedback-free'))).toBe('chi-square');
  expect(ratio(spec('garch'), spec('garch(2,1)'))).toBe('on-bound');
  expect(ratio(spec('garch'), spec('garch', { dist: 't' }))).toBe('on-bound');
  expect(ratio(spec('garch'), spec('lstgarch'))).toBe('unidentified');
  expect(ratio(spec('garch'), spec('garch', { mean: 'arma(1,1)' }))).toBe('unidentified');
  expect([
    ratio(spec('gjr'), spec('egarch(2,1)')),
    ratio(spec('gjr'), spec('garch')),
    ratio(spec('gjr'), spec('gjr')),
  ]).toEqual([undefined, undefined, undefined]);
});

test('a degenerate fit is listed, but is never the best', () => {
  const fit = (model, bic, degenerate = false) => ({ model, bic, aic: bic, k: 4, degenerate, status: 'ok' });
  const rows = rankFits([{ model: 'd', status: 'failed' }, fit('c', 1, true), fit('b', 12), fit('a', 10)], 'bic');
  expect(rows.map(({ fit: { model }, rank, best, delta }) => [model, rank, best, delta])).toEqual([
    ['a', 1, true, 0],
    ['b', 2, false, 2],
    ['c', null, false, -9],
    ['d', null, false, null],
  ]);
  expect(rows[0].akaikeWeight).toBeCloseTo(1 / (1 + Math.exp(-1)), 12);
});

test('weights follow the criterion, and AIC under the likelihood', () => {
  const fits = [
    { bic: 10, aic: 9, logLik: -1, k: 4, degenerate: false, status: 'ok' },
    { bic: 14, aic: 7, logLik: 2, k: 6, degenerate: false, status: 'ok' },
  ];
  const [byBic, byLikelihood] = ['bic', 'loglik'].map((by) => rankFits(fits, by)[0]);
  expect(byBic.weight).toBeCloseTo(1 / (1 + Math.exp(-2)), 12);
  expect(byBic.akaikeWeight).toBeCloseTo(1 / (1 + Math.exp(1)), 12);
  expect(byLikelihood.weight).toBeCloseTo(1 / (1 + Math.exp(-1)), 12);
});

test('equations read as they are written, and agarch shows both its forms', () => {
  expect(equations(spec('gjr'))[1].text).toBe('h[t] = omega + (alpha1 + gamma1 I(e[t-1] < 0)) e[t-1]^2 + beta1 h[t-1]');
  expect(equations(spec('agarch'), { mu: -0.1, ...TRUE_PARAMS.agarch }).map(({ text }) => text)).toEqual([
    'y[t] = -0.1 + e[t]',
    'h[t] = 0.05 + 0.1 (e[t-1] - 0.5)^2 + 0.85 h[t-1]',
    'h[t] = 0.075 - 0.1 e[t-1] + 0.1 e[t-1]^2 + 0.85 h[t-1]',
    'e[t] = sqrt(h[t]) z[t], z[t] ~ N(0, 1)',
  ]);
});

test.each(MODEL_NAMES)('the LaTeX of %s is valid', (model) => {
  const full = spec(model, { mean: 'arma(1,1)', dist: 'skew-t' });
  for (const { latex } of [...equations(full), ...equations(spec(model), { mu: 1e-5, ...TRUE_PARAMS[model] })]) {
    expect(katex.renderToString(latex, { strict: 'error' })).toContain('katex');
    expect(latex).not.toMatch(/NaN|undefined/);
  }
});
