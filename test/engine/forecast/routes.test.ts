import { describe, expect, it } from 'vitest';
import { catalogue } from '../../../core/models/index.ts';
import { gjrReturns } from '../../support/data.ts';
import { testEngine } from '../../support/engine.ts';
import { seriesOf, studyOf } from '../../support/series.ts';

const returns = gjrReturns(600, 4);
const volume = returns.map((y, t) => 1 + Math.abs(y) + (t % 3));
const SERIES = seriesOf(returns, { kind: 'return', regressors: [{ name: 'Volume', values: volume }] });

async function fitOf(engine, model, grid = {}, data = SERIES) {
  const { analyses } = await engine.call('study.analyse', { sources: [{ data }], study: studyOf([model], {}, grid) });
  return { source: { analysis: analyses[0] }, fitKey: analyses[0].fits[0].key };
}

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

describe('the hedging experiment', () => {
  const process = { spec: { model: 'garch', fixed: { omega: 0.05, alpha1: 0.1, beta1: 0.85 } } };

  it('is the same on any number of workers', async () => {
    const request = { process, days: 5, paths: 101 };
    expect(await testEngine({ workers: 2 }).call('lab.hedge', request)).toEqual(
      await testEngine().call('lab.hedge', request),
    );
  });

  it('takes a fit in its own unit', async () => {
    const engine = testEngine();
    const data = { ...SERIES, unit: 'decimal', values: returns.map((y) => y / 100) };
    const fit = await fitOf(engine, 'garch', { fixed: { ...process.spec.fixed, omega: 0.05e-4 } }, data);
    const [typed, fitted] = await Promise.all(
      [process, fit].map((each) => engine.call('lab.hedge', { process: each, days: 5, paths: 100 })),
    );
    expect(fitted.sd).toBeCloseTo(typed.sd, 8);
  });

  it.each([
    [2.2, true],
    [20, false],
  ])('under a t with %s degrees of freedom warns that a few paths decide: %s', async (nu, warns) => {
    const spec = { ...process.spec, dist: 't', fixed: { ...process.spec.fixed, nu } };
    const { sections } = await testEngine().call('lab.hedge', { process: { spec }, days: 5, paths: 1000 });
    expect(sections[0].blocks.some(({ tone }) => tone === 'warn')).toBe(warns);
  });

  it('refuses a typed process with no level to start from', async () => {
    const spec = { model: 'garch', fixed: { omega: 0.05, alpha1: 0.2, beta1: 0.85 } };
    await expect(testEngine().call('lab.hedge', { process: { spec }, days: 5, paths: 10 })).rejects.toThrow(/long-run/);
  });
});

it.each(catalogue().map(({ name }) => name))(
  'the typical parameters of %s give returns of a usual size',
  async (model) => {
    const engine = testEngine();
    const fixed = await engine.call('lab.parameters', { spec: { model, dist: 't' } });
    const { variances } = await engine.call('model.simulate', { spec: { model, dist: 't', fixed }, n: 200, seed: 1 });
    expect(variances[0]).toBeGreaterThan(0.01);
    expect(variances[0]).toBeLessThan(100);
  },
);
