import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createRandom } from '../../../core/numeric/random.ts';

const PROGRAM = fileURLToPath(new URL('../../support/fit-in-order.ts', import.meta.url));
/** Its search is long and rough, so that a change in the last bit of a gradient moves its end. */
const SENSITIVE = { model: 'ngarch', dist: 'skew-t' };
/** In this order they build, before it does, parts of the expressions that it shares with them. */
const COMPANY = [
  { model: 'garch' },
  { model: 'garch', dist: 't' },
  { model: 'gjr' },
  { model: 'egarch' },
  { model: 'tgarch', dist: 'skew-t' },
  { model: 'agarch', dist: 'skew-t' },
  SENSITIVE,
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
  const inOrder = fitsInOrder(COMPANY);
  expect(fitsInOrder([SENSITIVE]).get(SENSITIVE)).toEqual(inOrder.get(SENSITIVE));
  expect(fitsInOrder(shuffled)).toEqual(inOrder);
}, 60_000);
