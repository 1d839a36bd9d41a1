import { expect, test } from 'vitest';
import { rollForecasts, rowsOf } from '../../../core/backtest/rolling.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { fitModel } from '../../../core/estimation/fit.ts';
import { forecastFit } from '../../../core/forecast/index.ts';
import { runPaths } from '../../../core/forecast/paths.ts';
import { forecastVariance } from '../../../core/forecast/variance.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { mean, variance } from '../../../core/numeric/statistics.ts';
import { calendarOf, DAY, dayText, nextDate } from '../../../core/preprocess/calendar.ts';
import { createProcess, processOf } from '../../../core/process/process.ts';
import { simulate } from '../../../core/process/simulate.ts';
import { termRows } from '../../../core/regressors/columns.ts';
import { termsOf } from '../../../core/regressors/terms.ts';
import { parseSpec } from '../../../core/spec/spec.ts';
import { barSample } from '../../support/bars.ts';
import { weekdays } from '../../support/series.ts';

const whole = barSample(860, 2);
const sample = rowsOf(whole, 0, 800);
const SETTINGS = { horizon: 8, paths: 200, seed: 1, bands: 'fitted', levels: [0.01] };
const fitted = (spec, data = sample) => fitModel(data, spec, { errors: false });

test('garch follows the plain recursion: known lags, then a measure in proportion, a mean and the calendar', () => {
  const fixed = { mu: 0, omega: 0.03, alpha1: 0.05, beta1: 0.6, varianceX1: 0.25, varianceX2: 1e-7, varianceX3: 0.2 };
  const fit = fitted({ model: 'garch', varianceX: ['parkinson@2', 'volume@3', 'friday'], fixed });
  const { parkinson, volume } = sample.regressors;
  const { variances } = filterFit(sample, fit);
  const ratio = mean(parkinson.subarray(1, -2)) / mean(variances);
  const plain = (ranges, volumes) => {
    const path = [];
    for (let step = 0; step < 8; step++) {
      const memory = step === 0 ? 0.05 * sample.returns.at(-1) ** 2 + 0.6 * variances.at(-1) : 0.65 * path[step - 1];
      const range = step < 2 ? parkinson.at(step - 2) : ranges(path[step - 2]);
      const friday = new Date(whole.dates[800 + step]).getUTCDay() === 5;
      path.push(0.03 + memory + 0.25 * range + 1e-7 * (step < 3 ? volume.at(step - 3) : volumes) + 0.2 * friday);
    }
    return path.map((h) => expect.closeTo(h, 9));
  };
  const usual = forecastFit(sample, fit, SETTINGS);
  expect([usual.method, usual.variance]).toEqual(['exact', plain((h) => ratio * h, mean(volume.subarray(0, -3)))]);
  expect(fit.persistence).toBeCloseTo(0.65 + 0.25 * ratio, 9);
  expect(fit.nextVariance).toBe(usual.variance[0]);
  const future = { Parkinson: 4, volume: 3e6 };
  expect(forecastFit(sample, fit, { ...SETTINGS, future }).variance).toEqual(plain(() => 4, 3e6));
  expect(() => forecastFit(sample, fit, { ...SETTINGS, future: { trades: 1 } })).toThrow('no regressor "trades"');
  expect(() => forecastFit(sample, fit, { ...SETTINGS, future: { friday: 1 } })).toThrow('follows the calendar');
});

test.each([
  ['gjr(2,1)', ['parkinson@2', 'monday']],
  ['tgarch', ['monday', 'volume@2']],
  ['egarch', ['monday', 'volume@2']],
  ['cgarch', ['parkinson', 'monday']],
  ['msgarch', ['monday']],
  ['figarch', ['parkinson@2', 'monday']],
])('the exact forecast of %s with %j is the mean of its paths', (model, varianceX) => {
  const monday = `varianceX${varianceX.indexOf('monday') + 1}`;
  const fit = fitted({ model, varianceX, fixed: { [monday]: 0.3 } });
  const [process, { endState }] = [processOf(fit), filterFit(sample, fit)];
  const settings = { horizon: 7, paths: 10_000, seed: 3 };
  const exact = forecastVariance(process, endState, settings);
  expect(exact.method).toBe('exact');
  runPaths(process, endState, settings, (variances, step) => {
    const error = Math.sqrt(variance(variances) / variances.length);
    expect(Math.abs(mean(variances) - exact.variance[step]), `step ${step}`).toBeLessThan(4 * error + 1e-9);
  });
});

test.each(['gjr', 'tgarch', 'aparch', 'egarch', 'cgarch', 'stgarch'])(
  '%s, fed real rows, stays on the filter’s path',
  (model) => {
    const spec = { model, meanX: ['parkinson', 'friday'], varianceX: ['parkinson@3', 'volume', 'monday'] };
    const [early, late] = [sample, whole].map((each) => ({ ...each, regressor: each.regressors.volume }));
    const fit = fitModel(early, spec, { errors: false, start: fitted({ model }, early).params });
    const [process, state, rowAt] = [processOf(fit), filterFit(early, fit).endState, termRows(termsOf(fit), late)];
    const { variances, standardised } = filterFit(late, fit);
    for (let t = 800; t < 860; t++) {
      process.announce(state, rowAt(t));
      expect(process.variance(state) / variances[t - 3]).toBeCloseTo(1, 2);
      expect(process.observe(state, late.returns[t], late.regressor[t], rowAt(t))).toBeCloseTo(standardised[t - 3], 2);
    }
  },
);

test.each(['garch', 'tgarch', 'egarch'])(
  '%s with a range alone simulates the level and the clustering of its sample',
  (model) => {
    const long = barSample(3000, 4);
    const fit = fitted(
      { model, varianceX: ['parkinson'], fixed: { alpha1: 0, ...(model !== 'garch' && { gamma1: 0 }) } },
      long,
    );
    const process = createProcess({ ...fit, fixed: fit.params }, fit.anchors);
    const drawn = simulate(process, { n: 40_000, random: createRandom(1) }).variances.map(Math.log);
    const own = filterFit(long, fit).variances.map(Math.log);
    expect(Math.abs(mean(drawn) - mean(own))).toBeLessThan(0.12);
    expect(Math.abs(Math.log(variance(drawn) / variance(own)))).toBeLessThan(0.5);
  },
);

test.each([
  ['normal', 'simulated'],
  ['t', 'median'],
  ['jsu', 'median'],
])('egarch with a range under %s errors has a %s forecast', (dist, method) => {
  const fit = fitted({ model: 'egarch', dist, varianceX: ['parkinson'], fixed: { alpha1: 0.1, gamma1: 0 } });
  expect(forecastFit(sample, fit, SETTINGS).method).toBe(method);
});

test('regressors cannot be simulated without data', () => {
  const fixed = { omega: 0.1, alpha1: 0.1, beta1: 0.8, varianceX1: 0.1 };
  expect(() => createProcess({ model: 'garch', varianceX: ['monday'], fixed })).toThrow('only from a fit');
});

function rolled(data, spec, window = 400) {
  const settings = { window, refit: 100, growing: false, levels: [0.01], shocks: 'fitted' };
  const steps = rollForecasts(data, parseSpec(spec), settings);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

test('a backtest reads nothing from its target’s row or after, and waits for a step to enter its window', () => {
  const spec = { model: 'garch', meanX: ['volume'], varianceX: ['parkinson', `step:${dayText(whole.dates[550])}`] };
  const spoil = (column) => column.map((x, t) => (t < 630 ? x : 3 * x));
  const { parkinson, volume } = whole.regressors;
  const spoilt = {
    ...whole,
    returns: spoil(whole.returns),
    regressors: { parkinson: spoil(parkinson), volume: spoil(volume) },
  };
  const [first, second] = [whole, spoilt].map((data) => rolled(data, spec));
  expect(first.failedRefits).toBe(0);
  expect(second.variances.slice(0, 231)).toEqual(first.variances.slice(0, 231));
  expect(second.valueAtRisk[0].slice(0, 231)).toEqual(first.valueAtRisk[0].slice(0, 231));
  expect(second.variances[231]).not.toBe(first.variances[231]);
  expect(first.variances[150]).toBeCloseTo(rolled(whole, { ...spec, varianceX: ['parkinson'] }).variances[150], 3);
});

test('a column from its return’s own row bars forecasts, unless its future is given', () => {
  const spec = { model: 'garch', varianceX: ['volume@0'] };
  const fit = fitted(spec);
  expect(fit.notes.map(({ code }) => code)).toContain('not-known-beforehand');
  expect(() => forecastFit(sample, fit, SETTINGS)).toThrow('volume@0 is not known before its return');
  expect(rolled(whole, spec).failure).toContain('volume@0 is not known');
  const [low, high] = [1e6, 2e6].map((volume) => forecastFit(sample, fit, { ...SETTINGS, future: { volume } }));
  expect(high.variance[0] - low.variance[0]).toBeCloseTo(1e6 * fit.params.varianceX1, 9);
});

test('a dummy that changed once keeps its last value, also when new rows change it again', () => {
  const regime = whole.returns.map((_, t) => Number(t >= 400 && t < 850));
  const grown = { ...whole, regressors: { regime } };
  const fixed = { mu: 0, omega: 0.5, varianceX1: 2 };
  const fit = fitted({ model: 'constant', varianceX: ['regime'], fixed }, rowsOf(grown, 0, 800));
  const ahead = (data) => forecastFit(data, fit, { ...SETTINGS, horizon: 3 }).variance;
  expect([ahead(rowsOf(grown, 0, 800)), ahead(grown)]).toEqual([
    [2.5, 2.5, 2.5],
    [0.5, 0.5, 0.5],
  ]);
});

test('the calendar goes on as the dates did', () => {
  const HOUR = DAY / 24;
  const next = (dates) => new Date(nextDate(calendarOf(dates), dates.at(-1))).toISOString().slice(0, 13);
  const series = (length, dateOf) => Float64Array.from({ length }, (_, t) => dateOf(t));
  const start = Date.parse('2001-01-01');
  expect(next(weekdays(40))).toBe('2001-02-26T00');
  expect(next(series(40, (t) => start + t * DAY))).toBe('2001-02-10T00');
  expect(next(series(40, (t) => start + 7 * t * DAY))).toBe('2001-10-08T00');
  expect(next(series(37, (t) => Date.UTC(2001, t + 1, 0)))).toBe('2004-02-29T00');
  const hours = series(70, (t) => weekdays(10)[Math.floor(t / 7)] + (10 + (t % 7)) * HOUR);
  expect([next(hours), next(hours.slice(0, -1))]).toEqual(['2001-01-15T10', '2001-01-12T16']);
});
