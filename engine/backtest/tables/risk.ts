import { type Coverage, DYNAMIC_QUANTILE_LAGS, isBreach } from '../../../core/backtest/coverage.ts';
import type { TestResult } from '../../../core/types.ts';
import { fixed, formatCount, formatNumber, INTEGER, P_VALUE, percent } from '../../../present/format.ts';
import type { Cell, Figure, Prose, Section, Table } from '../../../present/report.ts';
import { levelName } from '../../../present/terms.ts';
import { returnUnit } from '../../../present/units.ts';
import { modelLine, plot } from '../../model/figures/axes.ts';
import type { Backtest, BacktestModel } from '../api.ts';
import { targetAxis } from './rows.ts';

const SIGNIFICANCE = 0.05;
const TESTS = [
  ['kupiec', 'Kupiec'],
  ['independence', 'Independence'],
  ['conditionalCoverage', 'Christoffersen'],
  ['dynamicQuantile', 'Dynamic quantile'],
] as const;

const rejects = (test: TestResult | null): boolean => test !== null && test.p < SIGNIFICANCE;

function verdict({ level, breaches, kupiec, independence, dynamicQuantile }: Coverage, n: number): string {
  if (rejects(kupiec)) return breaches > level * n ? 'too many' : 'too few';
  if (rejects(independence)) return 'about the right number, but one breach foretells the next';
  return `about the right number${rejects(dynamicQuantile) ? ', but they are predictable' : ''}`;
}

function summary({ returns }: Backtest, { label, coverage }: BacktestModel): Prose {
  const sentences = coverage.map((each, i) => {
    const expected = formatNumber(each.level * returns.length, fixed(1));
    const subject = i === 0 ? `The ${levelName(each.level)} VaR of ${label}` : `Its ${levelName(each.level)} VaR`;
    return `${subject} was breached ${formatCount(each.breaches, 'time')} where ${expected} were expected: ${verdict(each, returns.length)}.`;
  });
  return { kind: 'prose', id: 'backtest-risk-summary', text: sentences.join(' ') };
}

function breachFigure(backtest: Backtest, { label, valueAtRisk }: BacktestModel): Figure {
  const { returns, settings, unit } = backtest;
  const { axis, x } = targetAxis(backtest);
  const breached = [...returns.keys()].filter((row) => isBreach(returns[row], valueAtRisk[0][row]));
  const level = levelName(settings.levels[0]);
  const limits = valueAtRisk[0].map((loss) => -loss);
  return plot(
    { id: 'backtest-breaches', title: `Returns against the value at risk of ${label}` },
    axis,
    { label: `Return (${returnUnit({ unit })})` },
    [
      { name: 'Return', mark: 'line', x, y: returns, colour: 'data' },
      modelLine(label, x, limits, `${level} VaR`),
      {
        name: 'Breach',
        mark: 'points',
        x: breached.map((row) => x[row]),
        y: breached.map((row) => returns[row]),
        colour: 'alert',
      },
    ],
  );
}

function testCells(test: TestResult | null): Cell[] {
  if (!test) return [{ value: null, why: 'There are too few forecasts or breaches for this test.' }, null];
  return [test.statistic, { value: test.p, tone: rejects(test) ? 'bad' : undefined }];
}

function coverageTable({ models, returns, settings }: Backtest, levelIndex: number): Table {
  const level = levelName(settings.levels[levelIndex]);
  const source = settings.shocks === 'fitted' ? 'the fitted distribution' : 'filtered historical simulation';
  return {
    kind: 'table',
    id: `backtest-coverage-${levelIndex + 1}`,
    title: `Tests of the ${level} value at risk`,
    columns: [
      { title: 'Model' },
      { title: 'Count', group: 'Breaches', format: INTEGER },
      { title: 'Share', group: 'Breaches', format: percent(2) },
      ...TESTS.flatMap(([, group]) => [
        { title: 'χ²', group, format: fixed(2) },
        { title: 'p', group, format: P_VALUE },
      ]),
    ],
    rows: models.map(({ label, coverage }) => {
      const tests = coverage[levelIndex];
      const counts = [tests.breaches, tests.breaches / returns.length];
      return { cells: [label, ...counts, ...TESTS.flatMap(([name]) => testCells(tests[name]))] };
    }),
    notes: [
      `VaR from ${source}. The null hypotheses are that ${level} of returns are breaches (Kupiec), that one breach does not foretell the next (independence), both of these (Christoffersen), and that neither the last ${DYNAMIC_QUANTILE_LAGS} breaches nor the VaR foretell one (dynamic quantile).`,
    ],
  };
}

export function riskBacktestSection(backtest: Backtest, model: BacktestModel): Section {
  const tables = backtest.settings.levels.map((_, levelIndex) => coverageTable(backtest, levelIndex));
  return {
    id: 'backtest-risk',
    title: 'Value at risk out of sample',
    blocks: [summary(backtest, model), breachFigure(backtest, model), ...tables],
  };
}
