import { type Coverage, isBreach } from '../../../core/backtest/coverage.ts';
import { zoneOf } from '../../../core/backtest/traffic-light.ts';
import { fixed, INTEGER, P_VALUE } from '../../../present/format.ts';
import type { Figure, Section, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { shownUnit } from '../../../present/units.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import type { Book } from '../analysis.ts';
import type { RiskBacktest } from '../api.ts';
import { shown } from '../result.ts';
import { prose } from './words.ts';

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

function coverageTable({ coverage, returns: { length } }: RiskBacktest): Table {
  const cellsOf = ({ level, breaches, kupiec, independence, conditionalCoverage, dynamicQuantile }: Coverage) => [
    ...[levelName(level), breaches, level * length, zoneOf(breaches, length, level)],
    ...[kupiec, independence, conditionalCoverage, dynamicQuantile].map((test) => test?.p ?? null),
  ];
  return {
    kind: 'table',
    id: 'risk-coverage',
    title: 'Tests of the holdings’ value at risk',
    columns: [
      { title: 'Level' },
      { title: 'Breaches', format: INTEGER },
      { title: 'Expected', format: fixed(1) },
      { title: 'Zone' },
      ...['Kupiec', 'Independence', 'Christoffersen', 'Dynamic quantile'].map((title) => ({
        title,
        group: 'p-value',
        format: P_VALUE,
      })),
    ],
    rows: coverage.map((each) => ({ cells: cellsOf(each) })),
  };
}

export function backtestSection(book: Reading, backtest: RiskBacktest): Section {
  return {
    id: 'risk-backtest',
    title: 'Backtest of the holdings',
    blocks: [
      breachFigure(book, backtest),
      coverageTable(backtest),
      prose('risk-backtest-notes', backtest.notes.join(' '), 'muted'),
    ],
  };
}
