import type { Aspect, LikelihoodRatio, NestedPair } from '../../../core/diagnostics/likelihood-ratio.ts';
import { DEFAULT_LEVEL } from '../../../core/diagnostics/settings.ts';
import { criticalValues } from '../../../core/experiments/bootstrap.ts';
import type { Replicated } from '../../../core/experiments/replication.ts';
import { specLabel } from '../../../core/spec/spec.ts';
import { fixed, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Block, Cell, Figure, Row, Table, TextCell } from '../../../present/report.ts';
import { pText } from '../../../present/terms.ts';
import { failureBlocks } from './failures.ts';

const ASPECTS: Record<Aspect, string> = {
  variance: 'Variance equation',
  distribution: 'Distribution',
  mean: 'Mean equation',
  several: 'Several parts at once',
};

const NULL_DISTRIBUTIONS: Record<LikelihoodRatio['law'], string> = {
  'chi-square': 'χ²',
  'on-bound': 'On a bound',
  unidentified: 'Unidentified',
};

const NULL_DISTRIBUTION_NOTES: Record<LikelihoodRatio['law'], string | null> = {
  'chi-square': null,
  'on-bound':
    'On a bound: the smaller model lies on the edge of the larger, so χ² is the wrong distribution. Its p-value is too high (about double, for one restriction), so a rejection stands. A parametric bootstrap gives the right one.',
  unidentified:
    'Unidentified: a parameter of the larger model has no effect under the smaller, so χ² is the wrong distribution and no p-value is given. A parametric bootstrap gives one.',
};

function chiSquareCell({ p }: LikelihoodRatio): Cell {
  return p ?? { value: null, why: 'χ² is the wrong distribution for this pair.' };
}

function verdict({ p, law }: LikelihoodRatio): TextCell {
  if (p !== null && p < DEFAULT_LEVEL) return { text: 'Rejected' };
  // On a bound the true p-value can be several times smaller, so a near miss decides nothing.
  const decided = law === 'chi-square' || (p !== null && p > 0.5);
  return decided ? { text: 'Not rejected' } : { text: 'Needs the bootstrap', tone: 'warn' };
}

export function likelihoodRatioTable(pairs: NestedPair[]): Table {
  const rows = Object.entries(ASPECTS).flatMap(([aspect, heading]) =>
    pairs
      .filter((pair) => pair.aspect === aspect)
      .map(
        (pair, i): Row => ({
          ...(i === 0 && { heading }),
          cells: [
            ...[specLabel(pair.smaller), specLabel(pair.larger), pair.statistic, pair.df],
            ...[chiSquareCell(pair), NULL_DISTRIBUTIONS[pair.law], verdict(pair)],
          ],
        }),
      ),
  );
  const distributionNotes = [...new Set(pairs.map(({ law }) => NULL_DISTRIBUTION_NOTES[law]))].filter(
    (note) => note !== null,
  );
  const normal = pairs.some(({ larger }) => larger.dist === 'normal')
    ? [
        'The tests assume that the larger model’s distribution is right. Between normal fits to fat-tailed returns they reject too often.',
      ]
    : [];
  return {
    kind: 'table',
    id: 'likelihood-ratios',
    title: 'Likelihood-ratio tests',
    columns: [
      { title: 'Smaller model' },
      { title: 'Larger model' },
      { title: 'LR', format: fixed(2) },
      { title: 'df', format: INTEGER },
      { title: 'p', format: P_VALUE },
      { title: 'Null distribution' },
      { title: 'Verdict' },
    ],
    rows,
    notes: [
      'The null hypothesis is that the smaller model is enough. Verdicts are at the 5% level.',
      ...distributionNotes,
      ...normal,
    ],
  };
}

/** The bootstrap's p-value as a function of the ratio, with the observed ratio where it is near enough to draw. */
function drawsFigure(sorted: Float64Array, statistic: number): Figure {
  const largest = sorted[sorted.length - 1];
  const above = Array.from(sorted, (_, i) => (100 * (sorted.length - i)) / sorted.length);
  const inView = statistic <= 3 * largest;
  return {
    kind: 'figure',
    id: 'bootstrap-draws',
    title: 'Likelihood ratios when the smaller model is true',
    chart: {
      type: 'plot',
      x: { label: 'Likelihood ratio' },
      y: { label: 'Draws at least this large (%)', min: 0, max: 100 },
      traces: [
        { name: 'Bootstrap', mark: 'line', x: sorted, y: above, colour: 'data' },
        ...(inView
          ? [
              {
                name: 'Observed',
                mark: 'dashed' as const,
                x: [statistic, statistic],
                y: [0, 100],
                colour: 'alert' as const,
              },
            ]
          : []),
      ],
    },
    notes: inView ? [] : ['The observed ratio lies far to the right of every draw.'],
  };
}

export function bootstrapBlocks(
  pair: Omit<NestedPair, 'aspect'>,
  draws: Replicated<number>,
  p: number,
  seed: number,
): Block[] {
  const sorted = Float64Array.from(draws.results).sort();
  const [smaller, larger] = [specLabel(pair.smaller), specLabel(pair.larger)];
  const finding =
    p < DEFAULT_LEVEL ? `rejects ${smaller} in favour of ${larger}` : `does not reject ${smaller} against ${larger}`;
  const floor = p === 1 / (sorted.length + 1) ? ', the least that this many draws can give' : '';
  const [critical, pValue] = ['Critical values', 'p'];
  return [
    {
      kind: 'prose',
      id: 'bootstrap-verdict',
      text: `At the 5% level the bootstrap ${finding} (${pText({ p })}${floor}).`,
    },
    ...failureBlocks(draws),
    {
      kind: 'table',
      id: 'bootstrap',
      title: 'Parametric bootstrap of the likelihood ratio',
      columns: [
        { title: 'Pair' },
        { title: 'LR', format: fixed(2) },
        { title: 'Bootstrap', format: P_VALUE, group: pValue },
        { title: 'χ²', format: P_VALUE, group: pValue },
        ...['10%', '5%', '1%'].map((title) => ({ title, format: fixed(2), group: critical })),
        { title: 'Draws', format: INTEGER },
      ],
      rows: [
        {
          cells: [
            ...[`${smaller} in ${larger}`, pair.statistic, p, chiSquareCell(pair)],
            ...Object.values(criticalValues(draws.results)),
            sorted.length,
          ],
        },
      ],
      notes: [`Each draw simulates the fitted smaller model and estimates both models afresh. The seed is ${seed}.`],
    },
    drawsFigure(sorted, pair.statistic),
  ];
}
