import { describe, expect, it } from 'vitest';
import { testEngine } from '../../support/engine.ts';

import { fitOf, returns, SERIES } from '../../support/fitted.ts';

describe('a forecast', () => {
  it("reads the regressor's last value, then its mean, and says so", async () => {
    const engine = testEngine();
    const fixed = { mu: 0, omega: 0.02, alpha1: 0.1, beta1: 0.7, kappa: 0.05 };
    const fit = await fitOf(engine, 'garch-x', { fixed });
    const { variance, notes } = await engine.call('fit.forecast', { ...fit, horizon: 2, paths: 100 });
    const { nextVariance, anchors } = fit.source.analysis.fits[0];
    expect(variance[0]).toBeCloseTo(nextVariance, 12);
    expect(variance[1]).toBeCloseTo(0.02 + 0.8 * nextVariance + 0.05 * anchors.regressorMean, 10);
    expect(notes.join(' ')).toMatch(/last value of Volume.*sample mean/);
  });

  it('says that it is a median where the expectation does not exist', async () => {
    const engine = testEngine();
    const fit = await fitOf(engine, 'egarch', { dists: ['t'], fixed: { alpha1: 0.1, beta1: 0.9 } });
    const { method, sections } = await engine.call('fit.forecast', { ...fit, horizon: 5, paths: 500 });
    expect(method).toBe('median');
    expect(sections[0].blocks.find(({ id }) => id === 'forecast').notes[0]).toMatch(/does not exist.*medians/);
  });

  it('is annualised in percent, from decimal returns too', async () => {
    const engine = testEngine();
    const fit = await fitOf(engine, 'garch', {}, { ...SERIES, unit: 'decimal', values: returns.map((y) => y / 100) });
    const { variance, annualisedVolatility, origin } = await engine.call('fit.forecast', {
      ...fit,
      horizon: 1,
      paths: 100,
    });
    expect(annualisedVolatility).toEqual([expect.closeTo(100 * Math.sqrt(252 * variance[0]), 10)]);
    expect(origin).toBe('2003-04-18');
  });
});
