import { expect, test } from 'vitest';
import { fitModel } from '../../../core/estimation/fit.ts';
import { varianceExplodes } from '../../../core/forecast/explosion.ts';
import { forecastVariance } from '../../../core/forecast/variance.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { createProcess } from '../../../core/process/process.ts';
import { caseSample } from '../../support/fit-cases.ts';
import { MODEL_NAMES, noteCodes, TRUE_PARAMS } from '../../support/models.ts';

const processAt = (model, fixed, dist = 'normal') => createProcess({ model, dist, fixed }, { variance: 1 });
const explodes = (...args) => varianceExplodes(processAt(...args), 1);
const MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI);

test.each(MODEL_NAMES)('ordinary parameters of %s settle, unless it is integrated with an intercept', (model) => {
  const process = createProcess({ model, fixed: TRUE_PARAMS[model] });
  expect(varianceExplodes(process, 1)).toBe(model === 'igarch');
});

test.each([-1e-4, 1e-4])('the closed forms decide, %s from their edges', (step) => {
  const [omega, alpha1] = [0.05, 0.4];
  // E (β + α |z|)² = 1.
  const edge = Math.sqrt(1 - alpha1 ** 2 * (1 - MEAN_ABSOLUTE ** 2)) - alpha1 * MEAN_ABSOLUTE;
  expect(processAt('avgarch', { omega, alpha1, beta1: edge + step }).persistence).toBeLessThan(0.98);
  const verdicts = [
    explodes('avgarch', { omega, alpha1, beta1: edge + step }),
    explodes('garch(2,1)', { omega, alpha1, alpha2: 0.1, beta1: 0.5 + step }),
    explodes('egarch', { omega, alpha1, gamma1: 0, beta1: 1 + step }),
    explodes('loggarch', { omega, alpha1, beta1: 0.6 + step }),
    explodes('estgarch', { omega, alpha1: 0.01, gamma1: 0.39, beta1: 0.6 + step, theta: 0.01 }),
    explodes('nlgarch', { omega, alpha1: 0.05, beta1: 0.6, delta: 2 + step }),
    // With no beta, E h is multiplied by α^(2/δ) each step.
    ...[0.7, 3].map((delta) => explodes('aparch', { omega, alpha1: 1 + step, gamma1: 0, beta1: 0, delta })),
  ];
  expect(verdicts).toEqual(verdicts.map(() => step > 0));
});

test('higher orders agree with where the exact forecast goes', () => {
  const random = createRandom(4);
  const seen = new Set();
  for (let trial = 0; trial < 40; trial++) {
    const [alpha1, alpha2, share] = [0.4 * random.uniform(), 0.3 * random.uniform(), random.uniform()];
    const memory = 0.94 + 0.06 * random.uniform() - MEAN_ABSOLUTE * (alpha1 + alpha2);
    const fixed = { omega: 0.05, alpha1, alpha2, beta1: share * memory, beta2: (1 - share) * memory };
    const process = processAt('avgarch(2,2)', fixed);
    const { variance } = forecastVariance(process, process.restingState(), { horizon: 1500, paths: 0, seed: 0 });
    const growth = Math.log((variance[1499] - variance[1399]) / (variance[1399] - variance[1299])) / 100;
    const hasSettled = Math.abs(variance[1499] / variance[1399] - 1) < 1e-9;
    const grows = !hasSettled && growth > 0;
    expect(varianceExplodes(process, 1)).toBe(grows);
    seen.add(grows);
    // Any other power takes an approximation, which must agree but for a close call.
    const power = { ...fixed, gamma1: 0, gamma2: 0, delta: 1.000001 };
    if (hasSettled || Math.abs(growth) > 0.003) expect(explodes('aparch(2,2)', power)).toBe(grows);
  }
  expect(seen.size).toBe(2);
});

test('egarch under t errors, whose forecast is a median, does not count', () => {
  expect(explodes('egarch', { ...TRUE_PARAMS.egarch, nu: 5 }, 't')).toBe(false);
});

test('the Hong Kong dollar has a persistence below 1, and neither half-life nor long-run variance', () => {
  const fit = fitModel(caseSample('hidden-explosion'), { model: 'tgarch', dist: 'skew-t' });
  expect(fit.persistence).toBeCloseTo(0.993, 3);
  expect(noteCodes(fit)).toEqual(['explosive-variance']);
  expect(fit).toMatchObject({ status: 'warning', degenerate: false, halfLife: null, longRunVariance: null });
});
