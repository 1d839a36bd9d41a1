import { type SizePowerDesign, trueProcess } from '../../../core/experiments/size-power.ts';
import { steadyVariance } from '../../../core/hedging/delta-hedge.ts';
import { impliedMoments } from '../../../core/hedging/implied-moments.ts';
import type { Hedge } from '../api.ts';

export function run({ truth, seed }: { truth: SizePowerDesign['truth']; seed: number }): Hedge['implied'] {
  const process = trueProcess({ truth });
  return { variance: steadyVariance(process, seed), ...impliedMoments(process, seed) };
}
