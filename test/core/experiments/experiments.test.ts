import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { createFitter, fitModel } from '../../../core/estimation/fit.ts';
import { bootstrapP, bootstrapRatios } from '../../../core/experiments/bootstrap.ts';
import { batches, joinBatches, replicate } from '../../../core/experiments/replication.ts';
import { fitReplication, rejectionRates, sizePowerBatch, testedSpec } from '../../../core/experiments/size-power.ts';
import { createRandom } from '../../../core/numeric/random.ts';
import { createProcess } from '../../../core/process/process.ts';
import { simulate } from '../../../core/process/simulate.ts';
import { parseSpec } from '../../../core/spec/spec.ts';
import { gjrReturns } from '../../support/data.ts';

const GARCH = { omega: 0.05, alpha1: 0.15, beta1: 0.8 };
const COUNT = 300;

function rates(model, fixed) {
  const design = { truth: { spec: { model, fixed } }, n: 1000, lags: 4 };
  const { results, failures } = sizePowerBatch(design, { seed: 1, first: 0, count: COUNT });
  expect(failures).toEqual([]);
  return rejectionRates(results);
}

const margin = (share) => 3 * Math.sqrt((share * (1 - share)) / COUNT);

test('under GARCH no test rejects much more often than its level', () => {
  const found = rates('garch', GARCH);
  for (const id in found) expect(found[id][0.1], id).toBeLessThan(0.1 + margin(0.1));
  for (const id of ['lm-quadratic', 'lm-logistic-robust', 'sign-bias', 'joint-bias', 'nyblom']) {
    expect(found[id][0.1], id).toBeGreaterThan(0.1 - margin(0.1));
  }
});

test('the power against GJR is that of Hagerud’s Table 10', () => {
  const found = rates('gjr', { omega: 5.2e-7, alpha1: 0.166, gamma1: 0.2576, beta1: 0.7 });
  const published = { 'lm-quadratic': 0.95, 'lm-logistic': 0.9052, 'sign-bias': 0.4976, 'positive-size-bias': 0.4908 };
  for (const [id, power] of Object.entries(published)) {
    expect(Math.abs(found[id][0.05] - power), id).toBeLessThan(margin(power));
  }
});

test('how the replications are shared out changes nothing, and failures are counted', () => {
  const one = (random) => {
    const draw = random.uniform();
    if (draw < 0.3) throw new InputError('Too small.');
    return draw;
  };
  const [whole, split] = [50, 7].map((size) => joinBatches(batches(9, 50, size).map((batch) => replicate(batch, one))));
  expect(split).toEqual(whole);
  expect(new Set(whole.results).size + whole.failures.length).toBe(50);
  expect(whole.failures[0].reason).toBe('Too small.');
  expect(() => replicate({ seed: 1, first: 0, count: 1 }, () => JSON.parse('{'))).toThrow(SyntaxError);
});

test('a rate is of the replications that have the test', () => {
  expect(rejectionRates([{ nyblom: 0.02 }, { nyblom: 0.5 }, {}])).toEqual({ nyblom: { 0.01: 0, 0.05: 0.5, 0.1: 0.5 } });
});

test('the tested GARCH has the mean equation of the process', () => {
  const tested = (mean, more) => testedSpec(createProcess({ model: 'garch', mean, fixed: { ...GARCH, ...more } })).mean;
  expect([tested('constant'), tested('constant', { mu: 1 }), tested('ar(1)', { ar1: 0.2 })]).toEqual([
    'zero',
    'constant',
    'ar(1)',
  ]);
});

test('the bootstrap finds χ² for a regular pair, and a mass of one half at 0 for a null on a bound', () => {
  const sample = { returns: gjrReturns(1000, 2, { alpha: 0.2, gamma: 0, beta: 0.7 }) };
  const fitter = createFitter(sample, 0);
  const draws = (model) => {
    const design = { sample, smaller: fitter.fit({ model: 'garch' }), larger: fitter.fit({ model }) };
    return bootstrapRatios(design, { seed: 1, first: 0, count: 150 }).results;
  };
  const regular = draws('gjr');
  // The median and the 90% point of χ²(1).
  expect(Math.abs(bootstrapP(0.4549, regular) - 0.5)).toBeLessThan(0.12);
  expect(Math.abs(bootstrapP(2.7055, regular) - 0.1)).toBeLessThan(0.075);
  const bounded = draws('garch(2,1)');
  expect(Math.abs(bootstrapP(0.001, bounded) - 0.5)).toBeLessThan(0.12);
  expect([bootstrapP(0, bounded), bootstrapP(1000, bounded)]).toEqual([1, 1 / 151]);
});

test('a replication reaches the peak of the full search, with or without a mean or clustering', () => {
  const processes = [
    { model: 'garch', fixed: { omega: 0.05, alpha1: 0.1, beta1: 0.85 } },
    { model: 'gjr', mean: 'ar(1)', fixed: { mu: 0.1, ar1: 0.2, omega: 0.05, alpha1: 0.05, gamma1: 0.1, beta1: 0.85 } },
    { model: 'constant', fixed: { omega: 1 } },
  ].map((spec) => createProcess(spec));
  for (const process of processes) {
    const spec = parseSpec(testedSpec(process));
    for (let seed = 1; seed <= 10; seed++) {
      const sample = { returns: simulate(process, { n: 1000, random: createRandom(seed) }).returns };
      expect(fitReplication(sample, spec, process).logLik).toBeCloseTo(fitModel(sample, spec).logLik, 2);
    }
  }
});
