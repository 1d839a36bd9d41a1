import { mixtureProbabilities } from '../../../core/diagnostics/probabilities.ts';
import { createDistribution, findDistribution } from '../../../core/distributions/index.ts';
import { quantileOfSorted } from '../../../core/numeric/statistics.ts';
import type { Paths } from '../../../core/types.ts';
import { formatCount } from '../../../present/format.ts';
import type { Figure, Trace } from '../../../present/report.ts';
import type { EstimatedStudyFit } from '../estimated.ts';
import { evenlySpaced, modelLine, plot } from './axes.ts';
import { correlogram } from './correlogram.ts';

/** Every residual in the tails is drawn, where a QQ plot is read. The middle needs only some. */
const TAIL_POINTS = 150;
const MIDDLE_POINTS = 300;
const BINS = 48;
const MIXTURE_NOTE =
  'This model mixes two variances, so each residual is shown as the quantile of this distribution that has its probability under the mixture.';

function plottedRanks(n: number): number[] {
  const step = Math.max(1, Math.floor((n - 2 * TAIL_POINTS) / MIDDLE_POINTS));
  const ranks: number[] = [];
  for (let rank = 0; rank < n; rank++) {
    if (rank < TAIL_POINTS || rank >= n - TAIL_POINTS || rank % step === 0) ranks.push(rank);
  }
  return ranks;
}

function qqFigure(fit: EstimatedStudyFit, sorted: Float64Array, notes: string[]): Figure {
  const { quantile } = createDistribution(fit.dist, fit.params);
  const ranks = plottedRanks(sorted.length);
  const x = ranks.map((rank) => quantile((rank + 0.5) / sorted.length));
  const ends = [x[0], x[x.length - 1]];
  return plot(
    {
      id: 'qq',
      title: 'QQ plot',
      width: 'half',
      notes: ['Where the distribution fits, the points lie on the line.', ...notes],
    },
    { label: `Quantile of the fitted ${findDistribution(fit.dist).title}` },
    { label: 'Standardised residual' },
    [
      { name: '', mark: 'dashed', x: ends, y: ends, colour: 'guide' },
      { name: 'Residual', mark: 'points', x, y: ranks.map((rank) => sorted[rank]), colour: { model: fit.label } },
    ],
  );
}

function densityFigure(fit: EstimatedStudyFit, sorted: Float64Array): Figure {
  const n = sorted.length;
  const reach = Math.min(
    6,
    Math.max(3, Math.ceil(Math.max(-quantileOfSorted(sorted, 0.002), quantileOfSorted(sorted, 0.998)))),
  );
  const bins = Math.min(BINS, 2 * Math.ceil(Math.sqrt(n)));
  const binWidth = (2 * reach) / bins;
  const heights = new Float64Array(bins);
  let outside = 0;
  for (const z of sorted) {
    if (Math.abs(z) < reach) heights[Math.floor((z + reach) / binWidth)] += 1 / (n * binWidth);
    else outside++;
  }
  const x = evenlySpaced(-reach, reach);
  const densityOf = (dist: EstimatedStudyFit['dist']): Float64Array =>
    x.map(createDistribution(dist, fit.params).density);
  const normal: Trace = { name: 'Normal', mark: 'dashed', x, y: densityOf('normal'), colour: 'guide' };
  return plot(
    {
      id: 'density',
      title: 'Density',
      width: 'half',
      notes: outside ? [`Beyond ±${reach}, and not shown: ${formatCount(outside, 'residual')}.`] : [],
    },
    { label: 'Standardised residual', min: -reach, max: reach },
    { label: 'Density' },
    [
      {
        name: 'Residuals',
        mark: 'bars',
        x: heights.map((_, bin) => -reach + (bin + 0.5) * binWidth),
        y: heights,
        colour: 'data',
      },
      modelLine(fit.label, x, densityOf(fit.dist), 'Fitted'),
      ...(fit.dist === 'normal' ? [] : [normal]),
    ],
  );
}

/** A QQ plot and a histogram of the standardised residuals, against the fitted distribution. */
export function distributionFigures(fit: EstimatedStudyFit, paths: Paths): Figure[] {
  const mixed = mixtureProbabilities(fit, paths)?.map(createDistribution(fit.dist, fit.params).quantile);
  const sorted = (mixed ?? paths.standardised).toSorted();
  return [qqFigure(fit, sorted, mixed ? [MIXTURE_NOTE] : []), densityFigure(fit, sorted)];
}

export function residualCorrelograms({ label }: EstimatedStudyFit, { standardised }: Paths): Figure[] {
  const colour = { model: label };
  const squares = standardised.map((z) => z * z);
  return [
    correlogram(standardised, { id: 'residual-correlogram', title: 'Correlogram of the residuals', colour }),
    correlogram(squares, { id: 'squares-correlogram', title: 'Correlogram of their squares', colour }),
  ];
}
