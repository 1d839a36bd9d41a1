import { createProcess } from '../../../core/process.ts';
import { createRandom } from '../../../core/random.ts';
import { simulate } from '../../../core/simulate.ts';
import type { InputOf, OutputOf } from '../../runtime/protocol.ts';

export function run({ spec, n, seed, anchors }: InputOf<'model.simulate'>): OutputOf<'model.simulate'> {
  return simulate(createProcess(spec, anchors), { n, random: createRandom(seed) });
}
