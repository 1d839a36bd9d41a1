import { describe, expect, it } from 'vitest';
import { dayText } from '../../../core/preprocess/calendar.ts';
import { testEngine } from '../../support/engine.ts';

import { fitOf, returns, SERIES } from '../../support/fitted.ts';
import { rowsOf, studyOf } from '../../support/series.ts';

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

describe('a forecast from the latest return', () => {
  const first = (n, values = returns) => rowsOf({ ...SERIES, values, regressors: [] }, 0, n);
  const fixed = { mu: 0, omega: 0.01, alpha1: 0.01, beta1: 0.985 };
  async function updated(series, sample = {}) {
    const engine = testEngine();
    const [{ id }] = await engine.call('series.store', { series: [first(100)] });
    await engine.call('study.run', { ids: [id], study: studyOf(['garch'], { sample }, { fixed }) });
    const { fit } = (await engine.call('study.ranking', { seriesId: id, by: 'bic' })).rows[0];
    await engine.call('series.store', { series: [series], replace: true });
    const request = { source: { seriesId: id }, fitKey: fit.key, horizon: 1, paths: 100 };
    return { fit, forecast: (latest) => engine.call('fit.forecast', { ...request, latest }) };
  }

  it('runs the recursion over the new returns, which leave its start alone', async () => {
    const crashed = returns.with(100, -20);
    const { fit, forecast } = await updated(first(102, crashed));
    const next = [-20, crashed[101]].reduce((h, y) => 0.01 + 0.01 * y * y + 0.985 * h, fit.nextVariance);
    expect(await forecast(true)).toMatchObject({ newReturns: 2, variance: [expect.closeTo(next, 10)] });
    expect((await forecast(undefined)).variance).toEqual([expect.closeTo(fit.nextVariance, 10)]);
  });

  it.each([
    ['earlier returns were revised', first(102, returns.with(50, 3)), {}],
    ['the study ends earlier', first(102), { to: dayText(SERIES.dates[90]) }],
  ])('stays where it was estimated if %s', async (_, series, sample) => {
    const { fit, forecast } = await updated(series, sample);
    const { newReturns, variance } = await forecast(true);
    expect([newReturns, variance]).toEqual([undefined, [expect.closeTo(fit.nextVariance, 10)]]);
  });
});
