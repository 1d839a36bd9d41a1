import {
  type Checkpoint,
  type RollingForecasts,
  type RollingSettings,
  rollForecasts,
} from '../../../core/backtest/rolling.ts';
import type { Sample, Spec } from '../../../core/types.ts';
import { paced } from '../../runtime/paced.ts';
import type { Emit } from '../../tasks.ts';

/** One model's whole chain of refits, since each starts from the last. Emits the rows done. */
export function run(
  { sample, spec, settings, from }: { sample: Sample; spec: Spec; settings: RollingSettings; from?: Checkpoint },
  emit: Emit<number>,
): Promise<RollingForecasts | { failure: string }> {
  return paced(rollForecasts(sample, spec, settings, from), emit);
}
