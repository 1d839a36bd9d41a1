import { InputError } from '../../core/errors.ts';
import type { EstimatedStudyFit } from '../model/estimated.ts';
import type { Context } from '../runtime/context.ts';
import { loadSeries } from '../series/stored.ts';
import type { PreparedSample } from '../series/types.ts';
import { sampleNow } from '../study/sample-now.ts';
import type { Analysis } from '../study/types.ts';

/** A stored fit's sample with the returns that have come since. Null where there are none, or it has changed otherwise. */
export async function grownSample(
  { seriesId, stale, outdated, study, sample }: Analysis,
  fit: EstimatedStudyFit,
  context: Context,
): Promise<PreparedSample | null> {
  if (seriesId === null || !stale || outdated) return null;
  const db = await context.portfolio();
  try {
    const now = sampleNow(db, loadSeries(db, seriesId).data, { study, fit, periodsPerYear: sample.periodsPerYear });
    const hasGrown = now.returns.length > sample.returns.length && sample.returns.every((y, t) => y === now.returns[t]);
    return hasGrown ? now : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
