import { expect, test } from 'vitest';
import { createDistribution } from '../../../core/distributions/index.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { mean } from '../../../core/numeric/statistics.ts';
import { createProcess } from '../../../core/process/process.ts';
import { simulate } from '../../../core/process/simulate.ts';
import { MODEL_NAMES, SHAPES, TRUE_PARAMS } from '../../support/models.ts';

const ordinary = (model, dist = 'normal') =>
  createProcess({ model, dist, fixed: { ...TRUE_PARAMS[model], ...SHAPES[dist] } });

test("Engle and Ng's news impact values", () => {
  const impact = (model, fixed, shock) => createProcess({ model, fixed }).newsImpact(shock, 0.63966);
  const garch = { omega: 0.0238, alpha1: 0.3299, beta1: 0.686 };
  const gjr = { omega: 0.0241, alpha1: 0.1672, gamma1: 0.2636, beta1: 0.7053 };
  expect(impact('garch', garch, 0)).toBeCloseTo(0.463, 3);
  expect([impact('garch', garch, -10), impact('garch', garch, 10)]).toEqual([
    expect.closeTo(33.45, 2),
    expect.closeTo(33.45, 2),
  ]);
  expect(impact('gjr', gjr, -10)).toBeCloseTo(43.55, 1);
  expect(impact('gjr', gjr, 10)).toBeCloseTo(17.195, 3);
});

test('persistence agrees with its closed forms', () => {
  const meanAbsolute = Math.sqrt(2 / Math.PI);
  const closed = {
    garch: 0.95,
    igarch: 1,
    ewma: 1,
    gjr: 0.04 + 0.07 + 0.85,
    egarch: 0.94,
    vgarch: 0.85,
    agarch: 0.95,
    ngarch: 0.1 * 1.36 + 0.82,
    tgarch: 0.12 * meanAbsolute + 0.85,
    lstgarch: 0.95,
    // E|z|^1.4 = 2^0.7 Γ(1.2) / √π.
    aparch: (0.11 * (0.6 ** 1.4 + 1.4 ** 1.4) * 2 ** 0.7 * 0.9181687424) / 2 / Math.sqrt(Math.PI) + 0.85,
  };
  for (const [model, value] of Object.entries(closed)) expect(ordinary(model).persistence, model).toBeCloseTo(value, 8);
  expect(ordinary('igarch', 'skew-t')).toMatchObject({ persistence: 1, longRunVariance: null });
});

test("a left skew weighs GJR's gamma by more than a half", () => {
  const law = createDistribution('skew-t', SHAPES['skew-t']);
  let leftShare = 0;
  for (let z = -200.0005; z < 0; z += 0.001) leftShare += z * z * law.density(z) * 0.001;
  expect(leftShare).toBeGreaterThan(0.52);
  expect(ordinary('gjr', 'skew-t').persistence).toBeCloseTo(0.04 + 0.14 * leftShare + 0.85, 6);
});

test('without a closed form, persistence is the slope at the long-run level', () => {
  const { persistence, longRunVariance: h } = ordinary('nlgarch');
  // E|z|^1.6 = 2^0.8 Γ(1.3) / √π.
  const news = (0.14 * 2 ** 0.8 * 0.8974706963 * h ** 0.8) / Math.sqrt(Math.PI);
  expect(0.05 + news + 0.85 * h).toBeCloseTo(h, 8);
  expect(persistence).toBeCloseTo(0.85 + (0.8 * news) / h, 6);
});

test('a power that the tails cannot bear has no persistence', () => {
  expect(
    createProcess({ model: 'aparch', dist: 't', fixed: { ...TRUE_PARAMS.aparch, delta: 3.5, nu: 3 } }).persistence,
  ).toBeNull();
});

test.each(['arch', 'garch', 'gjr', 'agarch', 'ngarch', 'vgarch', 'vsarch', 'garch-x', 'stgarch'])(
  'simulated %s returns have the long-run variance',
  (model) => {
    const process = ordinary(model, 'skew-ged');
    const { returns } = simulate(process, { n: 200_000, random: createRandom(1) });
    expect(mean(returns.map((y) => y * y)) / process.longRunVariance).toBeCloseTo(1, 1);
  },
);

test.each(MODEL_NAMES)('%s: observing a simulated return gives back its shock', (model) => {
  const process = ordinary(model);
  const [drawn, seen] = [process.restingState(2), process.restingState(2)];
  expect(process.variance(drawn)).toBeCloseTo(2, 10);
  for (const z of [0.3, -2.5, 1.7, 0])
    expect(process.observe(seen, process.advance(drawn, z, 1.5), 1.5)).toBeCloseTo(z, 10);
});

test('parameters that cannot be simulated name the cause', () => {
  expect(() => createProcess({ model: 'garch', dist: 't', fixed: { omega: 1 } })).toThrow('alpha1, beta1, nu');
  const draw = (fixed) => () =>
    simulate(createProcess({ model: 'garch', fixed }), { n: 5000, random: createRandom(1) });
  expect(draw({ omega: 1, alpha1: 1, beta1: 2 })).toThrow('explode');
  expect(draw({ omega: -1, alpha1: 0.1, beta1: 0.8 })).toThrow('zero or less');
});
