import { equalBreaks, splitSample } from '../../../core/diagnostics/sub-samples.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { formatDate } from '../../../present/format.ts';
import { type EstimatedStudyFit, isEstimated } from '../../model/estimated.ts';
import { type FeedbackPaths, feedbackPaths } from '../../model/figures/feedback.ts';
import type { PreparedSample } from '../../series/types.ts';
import { furtherFits } from '../candidates.ts';
import type { PaperOptions } from '../paper.ts';

/** They split their sample after the Treasury–Fed Accord. */
const THEIR_BREAK = Date.UTC(1952, 0, 1);
/** The least returns of a sub-sample: ten years of months. */
const LEAST_RETURNS = 120;

/** Their date where the sample spans it, and otherwise the middle. */
function breakIn({ returns, dates }: PreparedSample, condition: number): number | undefined {
  const theirs = dates?.findIndex((date) => date >= THEIR_BREAK) ?? -1;
  return [theirs, ...equalBreaks(returns.length, condition, 2)].find(
    (row) => Math.min(row - condition, returns.length - row) >= LEAST_RETURNS,
  );
}

/** The model estimated on two sub-samples, with their paths end to end. One without a usable fit leaves a gap. */
export async function onSubSamples(
  sample: PreparedSample,
  fit: EstimatedStudyFit,
  options: PaperOptions,
): Promise<{ paths?: FeedbackPaths; note: string }> {
  const { condition } = fit;
  const row = breakIn(sample, condition);
  if (row === undefined) return { note: 'The sample is too short to split.' };
  const parts = await Promise.all(
    splitSample(sample, condition, [row]).map(async ({ start, sample: part }) => {
      const [refitted] = await furtherFits(part, condition, [fit], options);
      const isUsable = isEstimated(refitted) && !refitted.degenerate;
      return { start, paths: isUsable ? feedbackPaths(sample, refitted, filterFit(part, refitted)) : null };
    }),
  );
  const joined = (quantity: keyof FeedbackPaths): Float64Array => {
    const values = new Float64Array(fit.n).fill(Number.NaN);
    for (const { start, paths } of parts) values.set(paths?.[quantity] ?? [], start - condition);
    return values;
  };
  const where = sample.dates ? `on ${formatDate(sample.dates[row])}` : `at return ${row + 1}`;
  const gaps = parts.flatMap(({ paths }, i) =>
    paths ? [] : [`The ${i ? 'second' : 'first'} has no usable fit, so it has no line.`],
  );
  return {
    paths: {
      deviation: joined('deviation'),
      discount: joined('discount'),
      fullDiscount: joined('fullDiscount'),
      skewness: joined('skewness'),
      excessVariance: joined('excessVariance'),
      excessKurtosis: joined('excessKurtosis'),
    },
    note: [`The second sub-sample begins ${where}.`, ...gaps].join(' '),
  };
}
