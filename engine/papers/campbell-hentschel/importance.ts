import { normalP } from '../../../core/diagnostics/tails.ts';
import { predictiveAsymmetry, slopeOn, summarise } from '../../../core/diagnostics/variance-checks.ts';
import { createDistribution } from '../../../core/distributions/index.ts';
import { filterFit } from '../../../core/estimation/filter.ts';
import { feedbackLambda } from '../../../core/models/feedback.ts';
import { quantileOfSorted } from '../../../core/numeric/statistics.ts';
import { unconditionalVariances } from '../../../core/process/feedback-moments.ts';
import { fixed, significant, starsFor } from '../../../present/format.ts';
import type { Cell, NumberFormat, Row, Table } from '../../../present/report.ts';
import { because, STARS_NOTE } from '../../../present/terms.ts';
import type { EstimatedStudyFit } from '../../model/estimated.ts';
import { feedbackPaths, HEAVY_TAILS, NO_DISCOUNT } from '../../model/figures/feedback.ts';
import type { PreparedSample } from '../../series/types.ts';
import { isUsable, ofFamily } from '../candidates.ts';
import { following } from '../paper.ts';
import { estimatedIn, formOf, inPanels, type Panel, TITLE } from './panels.ts';

/** Their section 3.3: how much volatility feedback matters, and what it leaves unexplained. */

const SOURCE = `section 3.3 of ${TITLE}`;

interface Quantities {
  heading: string;
  titles: string[];
  format: NumberFormat;
}

const QUANTITIES: Quantities[] = [
  {
    heading: 'Volatility discount, % of the price',
    titles: ['Least', 'Median', 'Greatest', 'Constant left out'],
    format: fixed(2),
  },
  {
    heading: 'Excess variance, % of the news variance',
    titles: ['Conditional, mean', 'Conditional, greatest', 'Unconditional'],
    format: fixed(2),
  },
  { heading: 'Unconditional variance', titles: ['Of the news', 'Of the return'], format: significant(4) },
];

/** The cells of `QUANTITIES`, in order. */
function quantitiesOf(sample: PreparedSample, fit: EstimatedStudyFit): Cell[] {
  const lacking = (count: number, why: string): Cell[] => new Array(count).fill({ value: null, why });
  const { discount, fullDiscount, excessVariance } = feedbackPaths(sample, fit, filterFit(sample, fit));
  const sorted = discount?.toSorted();
  const discounts =
    sorted && discount && fullDiscount
      ? [...[0, 0.5, 1].map((level) => quantileOfSorted(sorted, level)), fullDiscount[0] - discount[0]]
      : lacking(4, because('No discount', `${NO_DISCOUNT}.`));
  const excess = excessVariance && summarise(excessVariance);
  const distribution = createDistribution(fit.dist, fit.params);
  const variances = unconditionalVariances(fit.params, feedbackLambda(fit), distribution);
  const noVariance = distribution.symmetric
    ? 'The return has no unconditional variance, because the news has no usable fourth moment.'
    : 'The unconditional variance has no closed form under a skewed distribution.';
  return [
    ...discounts,
    ...(excess ? [excess.mean, excess.maximum] : lacking(2, because('No excess variance', `${HEAVY_TAILS}.`))),
    ...(variances
      ? [100 * (variances.returns / variances.news - 1), variances.news, variances.returns]
      : lacking(3, noVariance)),
  ];
}

/** None without a usable fit of the restricted model. */
export function importanceTable(sample: PreparedSample, panels: Panel[]): Table[] {
  const restricted = panels.flatMap(({ heading, fits }) =>
    ofFamily(fits.filter(isUsable), 'feedback').map((fit) => ({ heading, cells: quantitiesOf(sample, fit) })),
  );
  if (restricted.length === 0) return [];
  const lines = QUANTITIES.flatMap(({ heading, titles, format }) =>
    titles.map((title, i) => ({ title, format, heading: i === 0 ? heading : undefined })),
  );
  const rows = lines.map(({ title, format, heading }, line): Row => {
    const cells = restricted.map(({ cells: { [line]: cell } }) =>
      typeof cell === 'number' ? { value: cell, format } : cell,
    );
    return { cells: [title, ...cells], ...(heading && { heading }) };
  });
  const isPremium = ofFamily(estimatedIn(panels).filter(isUsable), 'feedback').some(({ params }) => params.risk < 0);
  const table = following(`${SOURCE}, and their Appendix B`, {
    kind: 'table',
    id: 'campbell-hentschel-importance',
    title: 'The economic importance of volatility feedback',
    columns: [{ title: 'λ restricted' }, ...restricted.map(({ heading }) => ({ title: heading, format: fixed(2) }))],
    rows,
    notes: [
      'The discount is without the constant that comes from omega, as they report it. Add the constant for their equation 2.9. The excess variance is that of the return over that of the news. Unconditionally it includes the variation of the risk premium.',
      ...(isPremium
        ? ['A negative discount comes from a negative estimate of risk, which is against their theory.']
        : []),
    ],
  });
  return [table];
}

export function specificationTable(sample: PreparedSample, panels: Panel[]): Table {
  const rows = estimatedIn(panels).map((fit): Row => {
    const { standardised: z, variances } = filterFit(sample, fit);
    const slopes = [3, 4].map((power): Cell => {
      const line = slopeOn(
        z.map((value) => value ** power),
        variances,
      );
      if (!line) return { value: null, why: 'The fitted variance is constant.' };
      const { slope, robustError: error } = line;
      return { value: slope, error, stars: starsFor(error ? normalP(slope / error) : null) };
    });
    const asymmetry = predictiveAsymmetry(z) ?? { value: null, why: 'The residuals do not vary.' };
    return { cells: [formOf(fit), ...slopes, asymmetry] };
  });
  return following(SOURCE, {
    kind: 'table',
    id: 'campbell-hentschel-specification',
    title: 'Higher moments against the variance, and predictive asymmetry',
    columns: [
      { title: 'Model' },
      ...['z³', 'z⁴'].map((title) => ({ title, format: significant(3), group: 'Slope on h' })),
      { title: 'Correlation of z with the next z²', format: fixed(3) },
    ],
    rows: inPanels(panels, rows),
    notes: [
      `White’s standard errors are in parentheses. ${STARS_NOTE} If there is feedback, the residuals z of λ = 0 should have a negative slope for z³ and a positive one for z⁴. A negative correlation is predictive asymmetry that the model leaves unexplained.`,
    ],
  });
}
