import type { Batch } from '../../../core/experiments/replication.ts';
import { type SizePowerDesign, trueProcess } from '../../../core/experiments/size-power.ts';
import { createHedger, type HedgeExperiment, type HedgeOutcome } from '../../../core/hedging/delta-hedge.ts';
import { paced } from '../../runtime/paced.ts';
import type { Emit } from '../../tasks.ts';

interface Input {
  truth: SizePowerDesign['truth'];
  experiment: HedgeExperiment;
  batch: Batch;
}

function* hedgeBatch({ truth, experiment, batch }: Input): Generator<number, HedgeOutcome[]> {
  const hedge = createHedger(trueProcess({ truth }), experiment);
  const outcomes: HedgeOutcome[] = [];
  while (outcomes.length < batch.count) yield outcomes.push(hedge(batch.first + outcomes.length));
  return outcomes;
}

/** Emits the paths done. */
export function run(input: Input, emit: Emit<number>): Promise<HedgeOutcome[]> {
  return paced(hedgeBatch(input), emit);
}
