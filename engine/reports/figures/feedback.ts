import { createDistribution } from '../../../core/distributions/index.ts';
import { feedbackMoments, volatilityDiscount } from '../../../core/feedback-moments.ts';
import { feedbackLambda, usualDiscount } from '../../../core/models/feedback.ts';
import { familyOf } from '../../../core/spec.ts';
import type { Paths } from '../../../core/types.ts';
import { fixed, formatNumber } from '../../../present/format.ts';
import type { Figure, Prose } from '../../../present/report.ts';
import type { PreparedSample } from '../../types.ts';
import type { EstimatedStudyFit } from '../words.ts';
import { modelLine, plot, timeline } from './axes.ts';

/** None unless the model has volatility feedback. A quantity that does not exist gets a sentence in place of its figure. */
export function feedbackFigures(sample: PreparedSample, fit: EstimatedStudyFit, paths: Paths): (Figure | Prose)[] {
  if (!familyOf(fit).startsWith('feedback')) return [];
  const { axis, x } = timeline(sample, fit.condition);
  const rho = fit.anchors.constants?.rho ?? usualDiscount(sample.periodsPerYear);
  const toPercent = sample.unit === 'percent' ? 1 : 100;
  const moments = feedbackMoments(feedbackLambda(fit), paths.variances, createDistribution(fit.dist, fit.params));
  const heavyTails = 'the tails of the fitted distribution are too heavy';

  const pictures = [
    {
      id: 'volatility-discount',
      title: 'Volatility discount',
      label: 'Discount (% of the price)',
      y: volatilityDiscount(fit.params, rho, paths)?.map((discount) => toPercent * discount),
      note: `How far the log price lies below its level without risk, with a discount factor of ${formatNumber(rho, fixed(5))} a period.`,
      why: 'expected variances grow faster than they are discounted',
    },
    {
      id: 'conditional-skewness',
      title: 'Conditional skewness',
      label: 'Skewness of the return',
      y: moments.skewness,
      note: 'Feedback amplifies bad news and dampens good news, the more so when volatility is high.',
    },
    {
      id: 'excess-variance',
      title: 'Conditional excess variance',
      label: '% of the news variance',
      y: moments.excessVariance?.map((share) => 100 * share),
      half: true,
    },
    {
      id: 'excess-kurtosis',
      title: 'Conditional excess kurtosis',
      label: 'Kurtosis − 3',
      y: moments.excessKurtosis,
      half: true,
    },
  ];
  return pictures.map(({ id, title, label, y, note, why = heavyTails, half }) => {
    if (!y) return { kind: 'prose', id, tone: 'muted', text: `${title} is not shown: ${why}.` };
    const exhibit = { id, title, width: half ? 'half' : 'full', notes: note ? [note] : [] } as const;
    return plot({ ...exhibit, notes: [...exhibit.notes] }, axis, { label }, [modelLine(fit.label, x, y)]);
  });
}
