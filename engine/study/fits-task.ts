import { glanceTests } from '../../core/diagnostics/index.ts';
import { createFitter } from '../../core/estimation/fit.ts';
import type { Fit, Sample, Spec, TestResult } from '../../core/types.ts';
import type { Emit } from '../tasks.ts';

export interface FitsInput {
  sample: Sample;
  sampleKey: string;
  condition: number;
  lags: number;
  specs: Spec[];
}

export type TestedFit = Fit & { tests: Record<string, TestResult> };

/** A series that is split among the workers comes in several tasks, which still share their nested optima. */
let latest: { sampleKey: string; fitter: ReturnType<typeof createFitter> } | undefined;

/** Emits one fit for each specification, in order. */
export async function run(
  { sample, sampleKey, condition, lags, specs }: FitsInput,
  emit: Emit<TestedFit>,
): Promise<void> {
  if (latest?.sampleKey !== sampleKey) latest = { sampleKey, fitter: createFitter(sample, condition) };
  const { fitter } = latest;
  for (const spec of specs) {
    const fit = fitter.fit(spec);
    await emit({ ...fit, tests: fit.status === 'failed' ? {} : glanceTests(sample, fit, lags) });
  }
}
