import { createDistribution } from '../../../core/distributions/index.ts';
import { feedbackLambda, usualDiscount } from '../../../core/models/feedback.ts';
import {
  discountWithoutConstant,
  feedbackMoments,
  volatilityDiscount,
} from '../../../core/process/feedback-moments.ts';
import { familyOf } from '../../../core/spec/spec.ts';
import type { EstimatedFit, Paths } from '../../../core/types.ts';
import { fixed, formatNumber } from '../../../present/format.ts';
import type { Figure, Prose, Trace } from '../../../present/report.ts';
import type { PreparedSample } from '../../series/types.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { modelLine, plot, timeline } from './axes.ts';

/** A row a scored return, each as it was expected before that return. Null where the quantity does not exist. */
export interface FeedbackPaths {
  deviation: Float64Array;
  /** In percent of the price, without the constant that comes from omega, and with it. */
  discount: Float64Array | null;
  fullDiscount: Float64Array | null;
  skewness: Float64Array | null;
  /** In percent of the variance of the news. */
  excessVariance: Float64Array | null;
  excessKurtosis: Float64Array | null;
}

export const NO_DISCOUNT = 'expected variances grow faster than they are discounted';
export const HEAVY_TAILS = 'the tails of the fitted distribution are too heavy';

const rhoOf = (sample: PreparedSample, fit: EstimatedFit): number =>
  fit.anchors.constants?.rho ?? usualDiscount(sample.periodsPerYear);

export function feedbackPaths(sample: PreparedSample, fit: EstimatedFit, paths: Paths): FeedbackPaths {
  const toPercent = sample.unit === 'percent' ? 1 : 100;
  const [discount, fullDiscount] = [discountWithoutConstant, volatilityDiscount].map(
    (of) => of(fit.params, rhoOf(sample, fit), paths)?.map((value) => toPercent * value) ?? null,
  );
  const moments = feedbackMoments(feedbackLambda(fit), paths.variances, createDistribution(fit.dist, fit.params));
  return {
    ...moments,
    deviation: paths.variances.map(Math.sqrt),
    discount,
    fullDiscount,
    excessVariance: moments.excessVariance?.map((share) => 100 * share) ?? null,
  };
}

/** The same quantity from the model as estimated on each sub-sample. */
export function subSampleLine(x: Trace['x'], y: Float64Array | null | undefined): Trace[] {
  return y?.some(Number.isFinite) ? [{ name: 'Estimated on sub-samples', mark: 'dashed', x, y }] : [];
}

/** None unless the model has volatility feedback. A quantity that does not exist gets a sentence in place of its figure. */
export function feedbackFigures(
  sample: PreparedSample,
  fit: EstimatedStudyFit,
  paths: Paths,
  subSamples?: FeedbackPaths,
): (Figure | Prose)[] {
  if (!familyOf(fit).startsWith('feedback')) return [];
  const { axis, x } = timeline(sample, fit.condition);
  const whole = feedbackPaths(sample, fit, paths);

  function figure(
    quantity: keyof FeedbackPaths,
    exhibit: Omit<Figure, 'kind' | 'chart'>,
    label: string,
  ): Figure | Prose {
    const y = whole[quantity];
    const isDiscount = quantity === 'discount';
    if (!y) {
      const text = `${exhibit.title} is not shown: ${isDiscount ? NO_DISCOUNT : HEAVY_TAILS}.`;
      return { kind: 'prose', id: exhibit.id, tone: 'muted', text };
    }
    const full = isDiscount && whole.fullDiscount;
    return plot(exhibit, axis, { label }, [
      modelLine(fit.label, x, y, isDiscount ? 'Without its constant' : fit.label),
      ...subSampleLine(x, subSamples?.[quantity]),
      ...(full ? [{ name: 'With its constant', mark: 'line', x, y: full, colour: 'guide' } as const] : []),
    ]);
  }

  const discountNote = `How far the log price lies below its level without risk, with a discount factor of ${formatNumber(rhoOf(sample, fit), fixed(5))} a period. The constant comes from omega. Campbell and Hentschel’s equation 2.9 has it, and the discounts that they report do not.`;
  const skewnessNote = 'Feedback amplifies bad news and dampens good news, the more so when volatility is high.';
  return [
    figure(
      'discount',
      { id: 'volatility-discount', title: 'Volatility discount', notes: [discountNote] },
      'Discount (% of the price)',
    ),
    figure(
      'skewness',
      { id: 'conditional-skewness', title: 'Conditional skewness', notes: [skewnessNote] },
      'Skewness of the return',
    ),
    figure(
      'excessVariance',
      { id: 'excess-variance', title: 'Conditional excess variance', width: 'half' },
      '% of the news variance',
    ),
    figure(
      'excessKurtosis',
      { id: 'excess-kurtosis', title: 'Conditional excess kurtosis', width: 'half' },
      'Kurtosis − 3',
    ),
  ];
}
