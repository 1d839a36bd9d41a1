import { momentsByPeriod, suitablePeriod } from '../../../core/diagnostics/moments.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { feedbackLambda } from '../../../core/models/feedback.ts';
import type { Paths } from '../../../core/types.ts';
import { formatDate, formatNumber, significant } from '../../../present/format.ts';
import type { Axis, Block, Figure, Trace } from '../../../present/report.ts';
import { returnUnit } from '../../../present/units.ts';
import type { EstimatedStudyFit } from '../../model/estimated.ts';
import { evenlySpaced, modelLine, plot, timeline } from '../../model/figures/axes.ts';
import { type FeedbackPaths, feedbackFigures, feedbackPaths, subSampleLine } from '../../model/figures/feedback.ts';
import type { PreparedSample } from '../../series/types.ts';
import { following, leftOut, type PaperOptions } from '../paper.ts';
import { TITLE } from './panels.ts';
import { onSubSamples } from './sub-samples.ts';

const NORMAL_95 = 1.959964;
/** The rows on each side of the fall. On daily returns around 19 October 1987 they give September to January. */
const CLOSE_UP = { before: 33, after: 71 };

/** Their figures that the feedback model's own pictures follow. */
const OWN_FIGURES: Record<string, string> = {
  'volatility-discount': 'Figure 4',
  'conditional-skewness': 'Figure 5',
  'excess-variance': 'equation 2.15',
  'excess-kurtosis': 'equation 2.17',
};

export function periodSkewness(sample: PreparedSample, fit: EstimatedStudyFit): Block {
  const [id, source] = ['campbell-hentschel-skewness', `Figure 1 of ${TITLE}`];
  const dates = sample.dates?.subarray(fit.condition);
  if (!dates) return leftOut(id, `${source} needs dates, and the series has none.`);
  const period = suitablePeriod(dates);
  const periods = momentsByPeriod(filterFit(sample, fit).standardised, dates, period);
  if (periods.length < 2) return leftOut(id, `${source} needs at least two ${period}s.`);
  const x = periods.map(({ firstYear }) => Date.UTC(firstYear, 0));
  const bound = (sign: number): Trace => {
    const y = periods.map(({ errors }) => sign * NORMAL_95 * errors.skewness);
    return { name: '', mark: 'dashed', x, y, colour: 'guide' };
  };
  const skewness = periods.map(({ moments }) => moments.skewness);
  const notes = [`Of the standardised residuals of ${fit.label}. Under normality 95% lie within the dashes.`];
  return following(
    source,
    plot(
      { id, title: `Skewness within each ${period}`, notes },
      { label: `Start of the ${period}`, scale: 'time' },
      { label: 'Skewness' },
      [modelLine(fit.label, x, skewness), bound(1), bound(-1)],
    ),
  );
}

/** The unexpected return η − λ(η² − h), at the sample's middle and highest variances. */
function newsFigures(sample: PreparedSample, fit: EstimatedStudyFit, { variances }: Paths): Figure[] {
  const lambda = feedbackLambda(fit);
  const sorted = variances.toSorted();
  const levels = { usual: sorted[sorted.length >> 1], high: sorted[sorted.length - 1] };
  const unit = returnUnit(sample);
  return Object.entries(levels).map(([level, variance]) => {
    const deviation = Math.sqrt(variance);
    const x = evenlySpaced(-3 * deviation, 3 * deviation);
    const y = x.map((news) => news - lambda * (news * news - variance));
    const note = `The standard deviation of the news is at its ${level === 'high' ? 'highest' : 'median'}, ${formatNumber(deviation, significant(3))}.`;
    const title = `Return and news at ${level} volatility`;
    const figure = plot(
      { id: `campbell-hentschel-news-${level}`, title, width: 'half', notes: [note] },
      { label: `News (${unit})` },
      { label: `Unexpected return (${unit})` },
      [modelLine(fit.label, x, y), { name: 'No feedback', mark: 'dashed', x, y: x, colour: 'guide' }],
    );
    return following(`Figure 2 of ${TITLE}`, figure);
  });
}

/** The log price at each close from row `start` on, in percent, which is 100 at the close before row `fall`. */
function logPrices(returns: Float64Array, toPercent: number, start: number, end: number, fall: number): Float64Array {
  let level = 100 - toPercent * returns.subarray(start, fall).reduce((sum, value) => sum + value, 0);
  return returns.slice(start, end).map((value) => {
    level += toPercent * value;
    return level;
  });
}

/** Their Figures 6 to 8, around the sample's largest fall. */
function closeUps(
  sample: PreparedSample,
  fit: EstimatedStudyFit,
  whole: FeedbackPaths,
  parts?: FeedbackPaths,
): Figure[] {
  const returns = sample.returns.subarray(fit.condition);
  const fall = returns.reduce((lowest, value, t) => (value < returns[lowest] ? t : lowest), 0);
  const start = Math.max(0, fall - CLOSE_UP.before);
  const end = Math.min(returns.length - 1, fall + CLOSE_UP.after + 1);
  const { axis, x: everyRow } = timeline(sample, fit.condition);
  const x = everyRow.slice(start, end);
  const time: Axis = { label: axis.label, scale: axis.scale, min: x[0], max: x[x.length - 1] };
  // What is known at a close is what is expected of the next return.
  const atCloses = (y?: Float64Array | null): Float64Array | undefined => y?.slice(start + 1, end + 1);
  const when = sample.dates ? `on ${formatDate(everyRow[fall])}` : `at return ${everyRow[fall]}`;
  const note = `The largest fall is ${when}. Values are those known at each close. The model is ${fit.label}.`;
  const closeUp = (number: number, id: string, title: string, y: Axis, traces: Trace[], ...notes: string[]): Figure =>
    following(
      `Figure ${number} of ${TITLE}`,
      plot({ id: `campbell-hentschel-${id}`, title: `${title} around the largest fall` }, time, y, traces),
      note,
      ...notes,
    );
  const lines = (quantity: keyof FeedbackPaths): Trace[] => [
    modelLine(fit.label, x, atCloses(whole[quantity]) ?? []),
    ...subSampleLine(x, atCloses(parts?.[quantity])),
  ];
  const deviationAxis = { label: `Per period (${returnUnit(sample)})`, min: 0 };
  const deviation = closeUp(6, 'fall-deviation', 'Conditional standard deviation', deviationAxis, lines('deviation'));
  const [wholeDiscount, partDiscount] = [whole.discount, parts?.discount].map(atCloses);
  if (!wholeDiscount) return [deviation];

  const prices = logPrices(returns, sample.unit === 'percent' ? 1 : 100, start, end, fall);
  const undiscounted = (discount?: Float64Array): Float64Array | undefined =>
    discount?.map((value, t) => prices[t] + value);
  return [
    deviation,
    closeUp(
      7,
      'fall-discount',
      'Volatility discount',
      { label: 'Discount (% of the price)' },
      lines('discount'),
      'The discount is without its constant.',
    ),
    closeUp(
      8,
      'fall-price',
      'The price with and without the discount',
      { label: 'Log price (%), 100 before the fall' },
      [
        { name: 'Actual', mark: 'line', x, y: prices, colour: 'guide' },
        modelLine(fit.label, x, undiscounted(wholeDiscount) ?? [], 'Without the discount'),
        ...subSampleLine(x, undiscounted(partDiscount)),
      ],
      'The actual line is the running sum of the returns, so with excess returns it is relative to the risk-free asset.',
    ),
  ];
}

/** Their Figures 2 to 8. */
export async function restrictedFigures(
  sample: PreparedSample,
  fit: EstimatedStudyFit,
  options: PaperOptions,
): Promise<Block[]> {
  const { paths: parts, note } = await onSubSamples(sample, fit, options);
  const paths = filterFit(sample, fit);
  const whole = feedbackPaths(sample, fit, paths);
  const { axis, x } = timeline(sample, fit.condition);
  const deviation = plot(
    { id: 'campbell-hentschel-deviation', title: 'Conditional standard deviation of the news' },
    axis,
    { label: `Per period (${returnUnit(sample)})`, min: 0 },
    [modelLine(fit.label, x, whole.deviation), ...subSampleLine(x, parts?.deviation)],
  );
  const model = `The model is ${fit.label}. ${note}`;
  const own = feedbackFigures(sample, fit, paths, parts).map((block) => {
    const renamed = { ...block, id: `campbell-hentschel-${block.id}` };
    return renamed.kind === 'figure' ? following(`${OWN_FIGURES[block.id]} of ${TITLE}`, renamed, model) : renamed;
  });
  return [
    ...newsFigures(sample, fit, paths),
    following(`Figure 3 of ${TITLE}`, deviation, model),
    ...own,
    ...closeUps(sample, fit, whole, parts),
  ];
}
