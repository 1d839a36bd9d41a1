import type { Batch, Replicated } from '../../../core/experiments/replication.ts';
import { type PValues, type SizePowerDesign, sizePowerBatch } from '../../../core/experiments/size-power.ts';

export function run({ design, batch }: { design: SizePowerDesign; batch: Batch }): Replicated<PValues> {
  return sizePowerBatch(design, batch);
}
