import { describe, expect, it } from 'vitest';
import { catalogue } from '../../../core/models/index.ts';
import { testEngine } from '../../support/engine.ts';

import { fitOf, returns, SERIES } from '../../support/fitted.ts';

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
