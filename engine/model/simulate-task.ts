import { createRandom } from '../../core/numeric/random.ts';
import { createProcess } from '../../core/process/process.ts';
import { simulate } from '../../core/process/simulate.ts';
import type { InputOf, OutputOf } from '../runtime/protocol.ts';

export function run({ spec, n, seed, anchors }: InputOf<'model.simulate'>): OutputOf<'model.simulate'> {
  return simulate(createProcess(spec, anchors), { n, random: createRandom(seed) });
}
