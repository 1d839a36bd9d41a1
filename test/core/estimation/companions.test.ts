import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createRandom } from '../../../core/random.ts';

const PROGRAM = fileURLToPath(new URL('../../support/fit-in-order.ts', import.meta.url));
const COMPANY = [
  { model: 'ngarch', dist: 'skew-t' },
  { model: 'egarch', dist: 't' },
  { model: 'gjr', dist: 'skew-t' },
  { model: 'agarch', inMean: 'sd' },
  { model: 'tgarch' },
];

function fitsInOrder(specs) {
  const output = execFileSync(process.execPath, [PROGRAM, 'unconverged-winner', JSON.stringify(specs)]);
  return new Map(JSON.parse(output.toString()).map((fit, index) => [specs[index], fit]));
}

test('a fit is the same to the last bit, alone or after any others', () => {
  const random = createRandom(1);
  const shuffled = COMPANY.map((spec) => ({ spec, place: random.uniform() }))
    .sort((a, b) => a.place - b.place)
    .map(({ spec }) => spec);
  const [forwards, backwards] = [shuffled, shuffled.toReversed()].map(fitsInOrder);
  const [sensitive] = COMPANY;
  expect(backwards).toEqual(forwards);
  expect(fitsInOrder([sensitive]).get(sensitive)).toEqual(forwards.get(sensitive));
}, 60_000);
