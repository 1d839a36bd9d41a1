import { isBreach } from '../../../core/backtest/coverage.ts';
import type { TailTests } from '../../../core/backtest/tail-tests.ts';
import { fixed, formatCount, formatNumber, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Cell, Figure, Prose, Section, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { shownUnit } from '../../../present/units.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import type { Book } from '../analysis.ts';
import type { RiskBacktest } from '../api.ts';
import { shown } from '../result.ts';
import { prose } from './words.ts';

const SIGNIFICANCE = 0.05;

type Reading = Pick<Book, 'unit' | 'base'>;

function breachFigure(book: Reading, { returns, valueAtRisk, dates, start, levels }: RiskBacktest): Figure {
  const x = dates ?? returns.map((_, row) => start + row + 1);
  const y = returns.map((gain) => shown(book, gain));
  const breached = [...returns.keys()].filter((row) => isBreach(returns[row], valueAtRisk[0][row]));
  const limits = valueAtRisk[0].map((loss) => -shown(book, loss));
  return plot(
    { id: 'risk-breaches', title: 'Returns of the holdings against their value at risk' },
    dates ? { label: 'Date', scale: 'time' } : { label: 'Observation' },
    { label: `Return (${shownUnit(book)})` },
    [
      { name: 'Return', mark: 'line', x, y, colour: 'data' },
      modelLine('garch(1,1)', x, limits, `${levelName(levels[0])} VaR`),
      {
        name: 'Breach',
        mark: 'points',
        x: breached.map((row) => x[row]),
        y: breached.map((row) => y[row]),
        colour: 'alert',
      },
    ],
  );
}

const ZONE_TONES = { green: 'good', amber: 'warn', red: 'bad' } as const;

const pCell = (p?: number | null): Cell =>
  typeof p === 'number'
    ? { value: p, tone: p < SIGNIFICANCE ? 'bad' : undefined }
    : { value: null, why: 'There are too few forecasts or breaches for this test.' };

function summary({ coverage }: RiskBacktest): Prose {
  const [{ level, breaches, n, zone, z2P, independence, dynamicQuantile }] = coverage;
  const arePredictable = [independence, dynamicQuantile].some((test) => test && test.p < SIGNIFICANCE);
  const sentences = [
    `The ${levelName(level)} VaR was breached ${formatCount(breaches, 'time')} in ${formatCount(n, 'period')}, where ${formatNumber(level * n, fixed(1))} were expected: the ${zone} zone.`,
    arePredictable && 'The breaches were predictable.',
    z2P !== null && z2P < SIGNIFICANCE && 'The expected shortfall understated the losses.',
  ];
  return prose('risk-backtest-summary', sentences.filter(Boolean).join(' '));
}

function coverageTable({ coverage }: RiskBacktest): Table {
  const cellsOf = ({ level, breaches, n, zone, z2, z2P, ...tests }: TailTests): Cell[] => [
    ...[levelName(level), breaches, level * n, { text: zone, tone: ZONE_TONES[zone] }],
    ...[tests.kupiec, tests.independence, tests.conditionalCoverage, tests.dynamicQuantile].map((test) =>
      pCell(test?.p),
    ),
    ...[z2, pCell(z2P)],
  ];
  return {
    kind: 'table',
    id: 'risk-coverage',
    title: 'Tests of the holdings’ value at risk and expected shortfall',
    columns: [
      { title: 'Level' },
      { title: 'Breaches', format: INTEGER },
      { title: 'Expected', format: fixed(1) },
      { title: 'Zone' },
      ...['Kupiec', 'Independence', 'Christoffersen', 'Dynamic quantile'].map((title) => ({
        title,
        group: 'VaR, p-values',
        format: P_VALUE,
      })),
      { title: 'Z2', group: 'Shortfall', format: fixed(2) },
      { title: 'p', group: 'Shortfall', format: P_VALUE },
    ],
    rows: coverage.map((each) => ({ cells: cellsOf(each) })),
    notes: [
      'A small p-value rejects the forecasts. Z2 is 0 where the expected shortfall is right, and below 0 where it is too low.',
    ],
  };
}

export function backtestSection(book: Reading, backtest: RiskBacktest): Section {
  return {
    id: 'risk-backtest',
    title: 'Backtest of the holdings',
    blocks: [
      summary(backtest),
      breachFigure(book, backtest),
      coverageTable(backtest),
      prose('risk-backtest-notes', backtest.notes.join(' '), 'muted'),
    ],
  };
}
