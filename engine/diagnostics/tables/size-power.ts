import { testInfo } from '../../../core/diagnostics/catalogue.ts';
import type { Replicated } from '../../../core/experiments/replication.ts';
import { LEVELS, type PValues, type Rejections, testedSpec } from '../../../core/experiments/size-power.ts';
import type { Process } from '../../../core/process/process.ts';
import { equations } from '../../../core/spec/equation.ts';
import { familyOf, parseSpec, specLabel } from '../../../core/spec/spec.ts';
import { formatCount, formatNumber, percent } from '../../../present/format.ts';
import type { Figure, Section, Table } from '../../../present/report.ts';
import { failureBlocks } from './failures.ts';
import { levelText, rowsByTopic } from './test-tables.ts';

export interface Experiment {
  process: Process;
  n: number;
  seed: number;
  lags: number;
  outcome: Replicated<PValues>;
  rejections: Rejections;
}

const CHARTED_TESTS = [
  ...['lm-quadratic', 'lm-quadratic-robust', 'lm-logistic', 'lm-logistic-robust', 'sign-bias-robust', 'sign-bias'],
  ...['negative-size-bias', 'positive-size-bias', 'joint-bias', 'ljung-box-squares', 'goodness-of-fit', 'nyblom'],
];

function meaning({ spec }: Process): string {
  const contained =
    ['garch(1,1)', 'arch(1)', 'igarch(1,1)'].includes(spec.model) || ['constant', 'ewma'].includes(familyOf(spec));
  if (!contained) {
    return 'The fitted model is not the true one, so a share is the test’s power against this process: the higher, the better.';
  }
  return spec.dist === 'normal'
    ? 'The fitted model is true, so a share is the test’s size, which should be near the level.'
    : 'The fitted variance equation is true, so a share is the test’s size, which should be near the level. The tests of the distribution show their power.';
}

function ratesTable({ rejections, outcome, lags }: Experiment): Table {
  const margin = (share: number): string =>
    formatNumber(1.96 * Math.sqrt((share * (1 - share)) / outcome.results.length), percent(1));
  return {
    kind: 'table',
    id: 'rejections',
    title: 'How often each test rejects',
    columns: [
      { title: 'Test' },
      { title: 'Null hypothesis' },
      ...LEVELS.map((level) => ({ title: levelText(level), format: percent(1), group: 'At the level of' })),
    ],
    rows: rowsByTopic(Object.keys(rejections), (id) => [
      testInfo(id).nullHypothesis,
      ...LEVELS.map((level) => rejections[id][level]),
    ]),
    notes: [
      `Simulation error (95%) is ±${margin(0.05)} at a share of 5%, and ±${margin(0.5)} at 50%. The tests use ${formatCount(lags, 'lag')}.`,
    ],
  };
}

function ratesFigure({ rejections }: Experiment): Figure {
  const ids = CHARTED_TESTS.filter((id) => id in rejections);
  const rows = ids.map((_, i) => i);
  return {
    kind: 'figure',
    id: 'rejections-chart',
    title: 'Rejections at the 5% level',
    chart: {
      type: 'plot',
      x: { label: 'Replications that reject (%)' },
      y: { label: '', scale: 'category', categories: ids.map((id) => testInfo(id).title) },
      traces: [
        { name: 'Rejections', mark: 'bars', x: ids.map((id) => 100 * rejections[id][0.05]), y: rows, colour: 'data' },
        { name: 'The 5% level', mark: 'dashed', x: rows.map(() => 5), y: rows, colour: 'alert' },
      ],
    },
  };
}

export function sizePowerSections(experiment: Experiment): Section[] {
  const { process, n, seed, outcome } = experiment;
  const samples = formatCount(outcome.results.length + outcome.failures.length, 'sample');
  const fitted = specLabel(parseSpec(testedSpec(process)));
  const noFailure = outcome.failures.length === 0 ? ' No fit failed.' : '';
  const text = `${samples} of ${formatCount(n, 'return')} from the process below (seed ${seed}), each fitted with ${fitted} and tested.${noFailure} ${meaning(process)}`;
  return [
    {
      id: 'size-power',
      title: 'Size and power',
      blocks: [
        { kind: 'prose', id: 'design', text },
        ...failureBlocks(outcome),
        { kind: 'equations', id: 'process', lines: equations(process.spec, process.params) },
        ratesFigure(experiment),
        ratesTable(experiment),
      ],
    },
  ];
}
