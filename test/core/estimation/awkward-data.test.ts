import { describe, expect, test } from 'vitest';
import { createFitter } from '../../../core/estimation/fit.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { gjrReturns } from '../../support/data.ts';
import { MODEL_NAMES, noteCodes } from '../../support/models.ts';

const random = createRandom(4);
const ordinary = gjrReturns(600, 1);
const volumes = (n) => Float64Array.from({ length: n }, () => 1e9 * Math.exp(0.4 * random.normal()));

/** Each with the note that is due on its GARCH fit. */
const CASES = {
  'one 30-sigma day': [ordinary.with(300, -30), 'outlier'],
  '40% zero returns': [ordinary.map((y) => (random.uniform() < 0.4 ? 0 : y)), 'many-zeros'],
  '60 zeros in a row': [ordinary.slice().fill(0, 200, 260), 'zero-run'],
  'no clustering': [gjrReturns(600, 7, { omega: 1, alpha: 0, gamma: 0, beta: 0 }), 'no-clustering'],
  '120 returns': [ordinary.slice(0, 120), 'short-sample'],
  'alpha + beta above 1': [gjrReturns(600, 3, { alpha: 0.3, gamma: 0, beta: 0.78 }), 'not-stationary'],
};

function pathsOfNulls(value, path = '') {
  if (value === null) return [path];
  if (typeof value === 'number') expect(Number.isFinite(value), path).toBe(true);
  return typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => pathsOfNulls(inner, path ? `${path}.${key}` : key))
    : [];
}

describe.each(Object.entries(CASES))('%s', (_, [returns, due]) => {
  const fitter = createFitter({ returns, regressor: volumes(returns.length) }, 1);

  test('GARCH carries the note that is due', () => {
    const fit = fitter.fit({ model: 'garch' });
    expect(fit.status).toBe('warning');
    expect(noteCodes(fit)).toContain(due);
  });

  test('every model gives a fit, with no NaN and a cause for each null', () => {
    const specs = [
      ...MODEL_NAMES.map((model) => ({ model })),
      ...['t', 'ged', 'skew-t', 'skew-ged'].map((dist) => ({ model: 'gjr', dist })),
    ];
    for (const spec of specs) {
      const fit = fitter.fit(spec);
      expect(fit.status, JSON.stringify(spec)).not.toBe('failed');
      for (const path of pathsOfNulls(fit)) {
        const [, kind, name] = path.split('.');
        expect(fit.missing[path] ?? fit.missing[`se.${kind}`] ?? fit.missing[`se.${name}`], path).toBeTypeOf('string');
      }
    }
  });
});

test('zero returns that pull the shape to its floor make the fit degenerate', () => {
  const fit = createFitter({ returns: CASES['40% zero returns'][0] }, 0).fit({ model: 'garch', dist: 'ged' });
  expect(fit.degenerate).toBe(true);
  expect(noteCodes(fit)).toContain('shape-at-floor');
});

test('a mixture whose low state collapses onto the zero returns is degenerate', () => {
  const fit = createFitter({ returns: CASES['40% zero returns'][0], regressor: volumes(600) }, 1).fit({
    model: 'stgarch',
  });
  expect(fit.degenerate).toBe(true);
  expect(noteCodes(fit)).toContain('variance-collapsed');
});

test.each(['garch', 'gjr', 'egarch', 'tgarch'])(
  '%s finds the peak that a halt raises, far from the mean return',
  (model) => {
    const returns = gjrReturns(1000, 2)
      .map((y) => y + 1)
      .fill(0, 300, 450);
    const fitter = createFitter({ returns }, 0);
    expect(fitter.fit({ model }).logLik).toBeGreaterThan(fitter.fit({ model, mean: 'zero' }).logLik - 1e-6);
  },
);

describe('a price that is pegged for most of the sample', () => {
  const fitter = createFitter({ returns: ordinary.slice().fill(0, 100) }, 0);

  test.each(['egarch', 'loggarch'])('gives a degenerate %s fit, after a search of bounded length', (model) => {
    const fit = fitter.fit({ model, dist: 't' });
    expect(fit.degenerate).toBe(true);
    expect(noteCodes(fit)).toContain('variance-collapsed');
    expect(Object.values(fit.moments).every(Number.isFinite)).toBe(true);
    // Refining every collapsed climb takes over 100,000.
    expect(fit.evaluations).toBeLessThan(50_000);
  });

  test('still lets no model score below one that it contains', () => {
    const [garch, gjr, aparch] = ['garch', 'gjr', 'aparch'].map((model) => fitter.fit({ model, dist: 't' }).logLik);
    expect(gjr).toBeGreaterThan(garch - 1e-6);
    expect(aparch).toBeGreaterThan(gjr - 1e-6);
  });
});
