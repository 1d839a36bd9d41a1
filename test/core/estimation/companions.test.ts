import { expect, test, vi } from 'vitest';
import { createRandom } from '../../../core/random.ts';
import { caseSample } from '../../support/fit-cases.ts';

const SPECS = [
  { model: 'ngarch', dist: 'skew-t' },
  { model: 'egarch', dist: 't' },
  { model: 'gjr(2,1)', dist: 'normal' },
  { model: 'agarch', dist: 'ged', inMean: 'sd' },
];

/** With nothing built or remembered yet, as on a new worker. */
async function fitsInOrder(specs) {
  vi.resetModules();
  const { createFitter } = await import('../../../core/estimation/fit.ts');
  const fitter = createFitter(caseSample('unconverged-winner'), 0);
  return new Map(specs.map((spec) => [spec, fitter.fit(spec)]));
}

test('a fit is the same to the last bit, alone or after any others', async () => {
  const random = createRandom(1);
  const company = [...SPECS, { model: 'tgarch', dist: 'skew-t' }, { model: 'vgarch', dist: 't' }];
  const shuffled = () =>
    company
      .map((spec) => ({ spec, place: random.uniform() }))
      .sort((a, b) => a.place - b.place)
      .map(({ spec }) => spec);
  const together = [await fitsInOrder(shuffled()), await fitsInOrder(shuffled())];
  for (const spec of SPECS) {
    const alone = (await fitsInOrder([spec])).get(spec);
    for (const fits of together) expect(fits.get(spec)).toEqual(alone);
  }
}, 60_000);
