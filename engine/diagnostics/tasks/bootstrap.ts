import { type BootstrapDesign, bootstrapRatios } from '../../../core/experiments/bootstrap.ts';
import type { Batch, Replicated } from '../../../core/experiments/replication.ts';

export function run({ design, batch }: { design: BootstrapDesign; batch: Batch }): Replicated<number> {
  return bootstrapRatios(design, batch);
}
