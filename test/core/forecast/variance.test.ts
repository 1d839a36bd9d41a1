import { describe, expect, it } from 'vitest';
import { typicalParameters } from '../../../core/experiments/typical.ts';
import { simulatedMeans } from '../../../core/forecast/simulated-mean.ts';
import { forecastVariance, planForecast } from '../../../core/forecast/variance.ts';
import { catalogue } from '../../../core/models/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { createProcess } from '../../../core/process/process.ts';
import { parseSpec } from '../../../core/spec/spec.ts';

const SHAPES = {
  normal: {},
  t: { nu: 7 },
  'skew-t': { nu: 9, xi: 0.7 },
  'skew-ged': { nu: 1.4, xi: 0.6 },
  jsu: { skew: -0.6 },
  nig: { skew: -0.3 },
};

function typical(model, dist, changes = {}) {
  const fixed = { ...typicalParameters(parseSpec({ model, dist })), ...SHAPES[dist], ...changes };
  return createProcess({ model, dist, fixed });
}

/** After a few large shocks and a high regressor, so that every lag holds something different. */
function disturbed(process) {
  const state = process.restingState();
  for (const z of [2.5, -0.3, -3]) process.advance(state, z, 3);
  return state;
}

const forecast = (process, state, horizon, seed = 1) =>
  forecastVariance(process, state, { horizon, paths: 20_000, seed });
const methodOf = (model, dist, changes, horizon = 10) => planForecast(typical(model, dist, changes), horizon).method;

describe('closed forms', () => {
  it('takes GARCH from 4 to 3.7 at step 2 and 2.16226 at step 10', () => {
    const process = createProcess({ model: 'garch', fixed: { omega: 0.1, alpha1: 0.1, beta1: 0.8 } });
    const { method, variance } = forecast(process, process.restingState(4), 10);
    expect(method).toBe('exact');
    expect(variance[0]).toBeCloseTo(4, 12);
    expect(variance[1]).toBeCloseTo(3.7, 10);
    expect(variance[9]).toBeCloseTo(2.16226, 5);
  });

  it('gives normal EGARCH 1.0175 at step 2, where the exponential of the expected logarithm is 1', () => {
    const process = createProcess({ model: 'egarch', fixed: { omega: 0, alpha1: 0.3, gamma1: 0, beta1: 0.9 } });
    const { method, variance } = forecast(process, process.restingState(1), 2);
    expect(method).toBe('exact');
    // 2 exp(α²/2) Φ(α) exp(−α √(2/π))
    expect(variance[1]).toBeCloseTo(2 * Math.exp(0.045 - 0.3 * Math.sqrt(2 / Math.PI)) * 0.617911422189, 10);
    expect(variance[1]).toBeCloseTo(1.0175, 4);
  });

  it('gives AVGARCH the second moment of the deviation, not its squared mean', () => {
    const process = createProcess({ model: 'avgarch', fixed: { omega: 0.1, alpha1: 0.3, beta1: 0.6 } });
    const known = 0.1 + 0.6 * 2;
    const expected = known ** 2 + 2 * known * 0.6 * Math.sqrt(2 / Math.PI) + 0.6 ** 2;
    expect(forecast(process, process.restingState(4), 2).variance[1]).toBeCloseTo(expected, 10);
  });

  it.each([2.05, 2.5])('keeps GARCH exact under a t with %s degrees of freedom', (nu) => {
    const process = createProcess({ model: 'garch', dist: 't', fixed: { omega: 0.1, alpha1: 0.1, beta1: 0.8, nu } });
    expect(forecast(process, process.restingState(4), 10).variance[9]).toBeCloseTo(1 + 3 * 0.9 ** 9, 8);
  });

  it('holds EWMA level, and lets IGARCH rise by omega', () => {
    const ewma = createProcess({ model: 'ewma', fixed: { decay: 0.94 } });
    expect(forecast(ewma, ewma.restingState(2), 100).variance[99]).toBeCloseTo(2, 8);
    const igarch = createProcess({ model: 'igarch', fixed: { omega: 0.01, alpha1: 0.1 } });
    expect(forecast(igarch, igarch.restingState(2), 101).variance[100]).toBeCloseTo(3, 8);
  });
});

describe('the method', () => {
  it('is exact for every model whose expectation recurs', () => {
    const simulated = catalogue().filter(({ name }) => methodOf(name, 'normal') !== 'exact');
    expect(simulated.map(({ name }) => name).sort()).toEqual(
      ['aparch', 'estgarch', 'loggarch', 'nlgarch', 'pnp', 'stgarch', 'threshold-x'].sort(),
    );
  });

  it.each([
    ['egarch', 't', {}, 'median'],
    ['egarch', 'skew-t', { nu: 400 }, 'median'],
    ['egarch', 'skew-ged', { nu: 0.9 }, 'median'],
    ['egarch', 'skew-ged', { nu: 1, xi: 1, alpha1: 0.2 }, 'exact'],
    ['egarch', 'skew-ged', { nu: 1, xi: 1, alpha1: 1.5 }, 'median'],
    ['egarch', 't', { alpha1: -0.1, gamma1: 0.05 }, 'exact'],
    ['egarch', 't', { alpha1: -0.1, gamma1: 0.15 }, 'median'],
    ['egarch', 'jsu', { shape: 40 }, 'median'],
    // Under this NIG, E exp(kz) is finite for k up to √2.
    ['egarch', 'nig', { skew: 0, alpha1: 1, gamma1: 0 }, 'exact'],
    ['egarch', 'nig', { skew: 0, alpha1: 1.42, gamma1: 0 }, 'median'],
    ['tegarch', 't', { alpha1: 0.9, nu: 3 }, 'exact'],
    ['tegarch', 'skew-t', { alpha1: 0.9 }, 'exact'],
    ['tegarch', 'jsu', {}, 'exact'],
    ['tegarch', 'skew-ged', { nu: 0.8 }, 'exact'],
    // Under the normal, E exp(kz²) is finite below ½.
    ['tegarch', 'normal', { alpha1: 0.4, gamma1: -0.05 }, 'exact'],
    ['tegarch', 'normal', { alpha1: 0.4, gamma1: -0.11 }, 'median'],
    ['nlgarch', 't', { delta: 3.5, nu: 3 }, 'median'],
    ['nlgarch', 't', { delta: 1.5, nu: 3 }, 'simulated'],
    ['loggarch', 't', { alpha1: 0.1, nu: 3 }, 'simulated'],
    ['loggarch', 't', { alpha1: 1.6, beta1: -0.9, nu: 3 }, 'median'],
    ['aparch', 't', { delta: 4, nu: 3 }, 'simulated'],
    ['lstgarch', 'skew-t', {}, 'simulated'],
  ])('of %s under %s with %j is %s', (model, dist, changes, method) => {
    expect(methodOf(model, dist, changes)).toBe(method);
  });

  it('is exact one step ahead, whatever the model', () => {
    expect(methodOf('egarch', 't', {}, 1)).toBe('exact');
  });
});

const HIGHER_ORDERS = [
  'arch(4)',
  'garch(2,3)',
  'gjr(3,1)',
  'egarch(2,2)',
  'egarch(3,0)',
  'tgarch(2,3)',
  'avgarch(3,0)',
];
const EXACT_CASES = [
  ...[...catalogue().map(({ name }) => name), ...HIGHER_ORDERS].map((model) => [model, {}]),
  ['aparch', { delta: 1 }],
  ['aparch', { delta: 2 }],
]
  .flatMap(([model, changes]) => ['normal', 'skew-t', 'skew-ged'].map((dist) => [model, dist, changes]))
  .concat(
    ['gjr', 'egarch', 'tegarch', 'cgjr', 'msgarch'].flatMap((model) => ['jsu', 'nig'].map((dist) => [model, dist, {}])),
  )
  .filter(([model, dist, changes]) => methodOf(model, dist, changes) === 'exact');

it.each(EXACT_CASES)('the exact forecast of %s under %s %j is the mean of simulated paths', (model, dist, changes) => {
  const [paths, horizon] = [10_000, 6];
  const process = typical(model, dist, changes);
  const start = disturbed(process);
  const random = createRandom(11);
  const [sums, squares] = [new Float64Array(horizon), new Float64Array(horizon)];
  for (let path = 0; path < paths; path++) {
    const state = process.copyFor(start, horizon);
    for (let step = 0; step < horizon; step++) {
      const h = process.variance(state);
      sums[step] += h / paths;
      squares[step] += (h * h) / paths;
      process.advance(state, process.draw(state, random));
    }
  }
  for (const [step, expected] of forecast(process, start, horizon).variance.entries()) {
    const error = Math.sqrt(Math.max(0, squares[step] - sums[step] ** 2) / paths);
    expect(Math.abs(expected - sums[step])).toBeLessThan(4 * error + 1e-9);
  }
});

describe('simulated forecasts', () => {
  it('meet an exact forecast within the error that they state', () => {
    const process = typical('tgarch', 'skew-t');
    const exact = forecast(process, disturbed(process), 20).variance;
    const { variance, simulationError } = simulatedMeans(process, disturbed(process), {
      horizon: 20,
      paths: 5000,
      seed: 1,
    });
    expect(simulationError).toBeLessThan(0.005);
    for (const [step, h] of variance.entries()) expect(Math.abs(h / exact[step] - 1)).toBeLessThan(4 * simulationError);
  });

  it('lose their error where the model is all but GJR, even under heavy tails', () => {
    const [exact, near] = [2, 1.999999].map((delta) => {
      const process = typical('aparch', 'skew-t', { delta, nu: 3.5 });
      return forecast(process, disturbed(process), 10);
    });
    expect([exact.method, near.method]).toEqual(['exact', 'simulated']);
    expect(near.variance[9] / exact.variance[9]).toBeCloseTo(1, 4);
  });

  it('repeat with their seed', () => {
    const process = typical('pnp', 'normal');
    const [first, again, other] = [1, 1, 2].map((seed) => forecast(process, disturbed(process), 3, seed).variance);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it("give EGARCH with t errors its median, which at step 2 is the variance after the shock's median size", () => {
    const fixed = { omega: 0, alpha1: 0.3, gamma1: 0, beta1: 0.9, nu: 5 };
    const process = createProcess({ model: 'egarch', dist: 't', fixed });
    const { method, variance } = forecast(process, process.restingState(1), 2);
    const medianSize = 0.7266868 * Math.sqrt(3 / 5);
    expect(method).toBe('median');
    expect(variance[1]).toBeCloseTo(Math.exp(0.3 * (medianSize - Math.sqrt(2 / Math.PI))), 2);
  });

  it('stand in where a recursion without sign limits would turn negative', () => {
    const fixed = { omega: 0.1, alpha1: 0.1, beta1: -0.6 };
    const process = createProcess({ model: 'garch', region: 'free', fixed });
    const { method, variance } = forecast(process, process.restingState(4), 3);
    expect(method).toBe('simulated');
    expect(Math.min(...variance)).toBeGreaterThan(0);
  });
});
